package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.evaluation.Evaluation;
import org.switchid.inference.Kind;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.Plant;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.ParameterizedModel;

/** Plants whose state and input decide the mode: two modes against one mode with at least as many weights. */
final class DrivenAccuracy implements Experiment {
    /** Enough hidden units for one mode to have as many weights as two default modes and their gate. */
    private static final int WIDE = 16;

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Table table = new Table(
                "`--goal simulation --states 2`, 2,000 rows",
                "Weights",
                "Modes right from the inputs, %",
                "Free-run BFR",
                "True plant's BFR");
        new TreeMap<>(Map.of("rectifier", DrivenPlants.rectifier(), "friction", DrivenPlants.friction()))
                .forEach((name, plant) -> {
                    addRow(
                            table,
                            name + ", `--modes 1 --hidden " + WIDE + "`",
                            plant,
                            TrainingSettings.builder().modes(1).hidden(WIDE));
                    addRow(
                            table,
                            name + ", `--modes 2`",
                            plant,
                            TrainingSettings.builder().modes(2));
                });
        table.print(out);
    }

    private static void addRow(Table table, String name, Plant plant, TrainingSettings.Builder settings) {
        Dataset fresh = Dataset.of(plant.record(3000, 1000));
        List<SwitchingModel> models = IntStream.rangeClosed(1, SeededFit.SEEDS)
                .mapToObj(seed -> SwitchId.fit(
                                settings.goal(Goal.SIMULATION)
                                        .states(2)
                                        .seed(seed)
                                        .build(),
                                plant.record(2000, seed).withoutModes())
                        .model())
                .toList();
        List<Evaluation> scores =
                models.stream().map(model -> Evaluation.of(model, fresh, 20)).toList();
        table.row(
                name,
                Table.number(Summary.of(models, DrivenAccuracy::weights).highest(), 0),
                Summary.of(
                                scores,
                                one -> 100
                                        * one.modeAgreement(Kind.SIMULATION)
                                                .orElseThrow()
                                                .accuracy())
                        .cell(100, 1),
                Summary.of(scores, DrivenAccuracy::bfr).cell(100, 2),
                Table.number(bfr(Evaluation.of(plant.truth(), fresh, 20)), 2));
    }

    private static double bfr(Evaluation evaluation) {
        return evaluation.scores(Kind.SIMULATION).orElseThrow().bfr();
    }

    private static int weights(SwitchingModel model) {
        return new ParameterizedModel(model, Sharing.NONE).weights.length;
    }
}

package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.inference.Kind;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.search.Search;
import org.switchid.search.SearchSpace;
import org.switchid.training.TrainingSettings;

/** Whether a default search finds the true number of modes, and how its model compares with a default fit that is told it. */
final class SearchForModes implements Experiment {
    private record Outcome(int modes, double seconds, double likelihoodGain, double bfrGain) {}

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Table table = new Table(
                "Plant, 1,000 rows",
                "True modes",
                "Modes found",
                "Seconds",
                "Log-likelihood of a fresh row, less the default fit's",
                "Fitted BFR, less the default fit's");
        addRow(table, "linear", ExamplePlants.linear());
        addRow(table, "nonlinear", ExamplePlants.nonlinear());
        addRow(table, "two-mode", PaperPlants.twoMode());
        addRow(table, "vessel", ExamplePlants.vessel());
        table.print(out);
    }

    private static void addRow(Table table, String name, Plant plant) {
        List<Outcome> outcomes = IntStream.rangeClosed(1, SeededFit.SEEDS)
                .mapToObj(seed -> search(plant, seed))
                .toList();
        table.row(
                name,
                String.valueOf(plant.truth().modes().size()),
                outcomes.stream().map(one -> String.valueOf(one.modes())).collect(Collectors.joining(", ")),
                Summary.of(outcomes, Outcome::seconds).cell(0, 0),
                Summary.of(outcomes, Outcome::likelihoodGain).cell(100, 3),
                Summary.of(outcomes, Outcome::bfrGain).cell(100, 2));
    }

    private static Outcome search(Plant plant, int seed) {
        Recording train = plant.record(1000, seed).withoutModes();
        Recording fresh = plant.record(3000, 1000L + seed);
        TrainingSettings.Builder base = TrainingSettings.builder().seed(seed);
        long begin = System.nanoTime();
        SwitchingModel found = Search.over(SearchSpace.around(base.build()))
                .run(Dataset.of(train))
                .fit()
                .model();
        double seconds = (System.nanoTime() - begin) / 1e9;
        Evaluation searched = SwitchId.evaluate(found, fresh);
        Evaluation told = SwitchId.evaluate(
                SwitchId.fit(base.modes(plant.truth().modes().size()).build(), train)
                        .model(),
                fresh);
        return new Outcome(
                found.modes().size(),
                seconds,
                (searched.logLikelihood() - told.logLikelihood()) / fresh.rows(),
                searched.scores(Kind.FITTED).orElseThrow().bfr()
                        - told.scores(Kind.FITTED).orElseThrow().bfr());
    }
}

package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Kind;
import org.switchid.network.Cell;
import org.switchid.plants.BatteryCell;
import org.switchid.plants.PaperPlants;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** Gated state networks against the default dense one, with 4 states each. */
final class GatedCells implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Table table = new Table(
                "`--states 4 --cell`",
                "Two-mode plant: free-run BFR, modes given",
                "Longest fit, CPU s",
                "Simulated cell, `--goal sensor --modes 1`: mean absolute error, %",
                "Longest fit, CPU s");
        Dataset fresh = Dataset.of(PaperPlants.twoMode().record(3000, 1000));
        List<Recording> coldStarts = BatterySensor.coldStarts(List.of(BatteryCell.record(1500, 2)));
        for (Cell cell : Cell.values()) {
            List<SeededFit> plant = SeededFit.overSeeds(
                    TrainingSettings.builder().states(4).cell(cell),
                    Dataset.of(PaperPlants.twoMode().record(1000, 1).withoutModes()));
            List<SeededFit> sensor = SeededFit.overSeeds(
                    TrainingSettings.builder().states(4).cell(cell).modes(1).goal(Goal.SENSOR),
                    Dataset.of(BatteryCell.record(2000, 1).withoutModes()));
            table.row(
                    cell.name().toLowerCase(Locale.ROOT),
                    Summary.of(
                                    plant,
                                    fit -> Evaluation.of(fit.fit().model(), fresh, 20)
                                            .scores(Kind.SIMULATION_MODES_GIVEN)
                                            .orElseThrow()
                                            .bfr())
                            .cell(100, 2),
                    SeededFit.longest(plant),
                    Summary.of(
                                    sensor,
                                    fit -> 100
                                            * Scores.of(
                                                            coldStarts.stream()
                                                                    .map(run -> fit.inference()
                                                                            .simulate(run, 0))
                                                                    .toList(),
                                                            coldStarts,
                                                            30)
                                                    .outputs()
                                                    .get(0)
                                                    .mae())
                            .cell(0, 3),
                    SeededFit.longest(sensor));
        }
        table.print(out);
    }
}

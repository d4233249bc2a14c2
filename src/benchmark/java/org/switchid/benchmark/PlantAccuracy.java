package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.switchid.inference.Kind;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.training.PlantTrial;

/** How close the default settings come to simulated plants whose truth is known. */
final class PlantAccuracy implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) {
        out.printf(
                "Default settings, 1,000 unlabelled training rows, 3,000 fresh rows. Median (worst) over the seeds.%n%n");
        List<PlantTrial> twoMode = trials(PaperPlants.twoMode(), 20);
        Table plants = new Table(
                "Plant",
                "Seeds",
                "Modes right, %",
                "Free-run BFR below the true plant's, modes given",
                "95% interval covers, %");
        addRow(plants, "two-mode", twoMode);
        addRow(plants, "vessel", trials(ExamplePlants.vessel(), 5));
        addRow(plants, "restless", trials(ExamplePlants.restless(), 5));
        addRow(plants, "bent", trials(ExamplePlants.bent(), 5));
        plants.print(out);

        Table scores = new Table("BFR on the two-mode plant", "Model", "True plant");
        for (Kind kind : List.of(Kind.FITTED, Kind.PREDICTION, Kind.SIMULATION_MODES_GIVEN)) {
            scores.row(
                    kind.label(),
                    cell(twoMode, trial -> trial.bfr(kind), 100),
                    cell(twoMode, trial -> trial.trueBfr(kind), 100));
        }
        scores.print(out);
    }

    private static List<PlantTrial> trials(Plant plant, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> new PlantTrial(plant, seed))
                .toList();
    }

    private static void addRow(Table table, String plant, List<PlantTrial> trials) {
        table.row(
                plant,
                String.valueOf(trials.size()),
                cell(trials, PlantTrial::modesRight, 100),
                cell(trials, PlantTrial::freeRunGap, 0),
                cell(trials, PlantTrial::coverage, 95));
    }

    private static String cell(List<PlantTrial> trials, ToDoubleFunction<PlantTrial> figure, double ideal) {
        return Summary.of(trials, figure).cell(ideal, 2);
    }
}

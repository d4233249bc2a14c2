package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.OnlineFilter;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.training.AdaptiveFilter;
import org.switchid.training.AgeingTrial;
import org.switchid.training.TrainingSettings;

/** Frozen and adapting filters: on a cell that loses 30% of its capacity, and on plants with and without a drift. */
final class Adaptation implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) {
        List<AgeingTrial> trials = IntStream.rangeClosed(1, SeededFit.SEEDS)
                .mapToObj(seed -> new AgeingTrial(TrainingSettings.builder().seed(seed), 3000, 24_000))
                .toList();
        Table table = new Table(
                "Mean absolute error where the charge is not given, %", "First third", "Second third", "Last third");
        for (double memory : new double[] {0, 500, 5000, 50_000}) {
            List<double[]> errors = trials.stream()
                    .map(trial -> memory == 0 ? trial.frozen() : trial.adapting(memory))
                    .toList();
            table.row(
                    memory == 0 ? "Frozen" : "Adapting, memory " + Table.number(memory, 0),
                    Summary.of(errors, one -> one[0]).cell(0, 2),
                    Summary.of(errors, one -> one[1]).cell(0, 2),
                    Summary.of(errors, one -> one[2]).cell(0, 2));
        }
        table.print(out);
        plants().print(out);
    }

    private static Table plants() {
        Map<String, Plant> plants = new TreeMap<>(Map.of(
                "two-mode", PaperPlants.twoMode(),
                "vessel", ExamplePlants.vessel(),
                "restless", ExamplePlants.restless(),
                "bent", ExamplePlants.bent(),
                "rectifier", DrivenPlants.rectifier(),
                "friction", DrivenPlants.friction()));
        Table table = new Table("One-step RMSE over the frozen filter's, memory 1000", "No drift", "With drift");
        plants.forEach((name, plant) -> {
            List<SeededFit> fits = SeededFit.overSeeds(
                    TrainingSettings.builder().modes(plant.truth().modes().size()),
                    Dataset.of(plant.record(1000, 1).withoutModes()));
            Recording fresh = plant.record(6000, 2);
            table.row(
                    name,
                    Summary.of(fits, fit -> ratio(fit, fresh, 0)).cell(0, 2),
                    Summary.of(fits, fit -> ratio(fit, fresh, 0.4)).cell(0, 2));
        });
        return table;
    }

    private static double ratio(SeededFit fit, Recording rows, double drift) {
        return error(new AdaptiveFilter(fit.fit().model(), 1000), rows, drift)
                / error(fit.inference().filter(), rows, drift);
    }

    /** Of the first output, while the logged inputs fall short of the true ones by up to this share. */
    private static double error(OnlineFilter filter, Recording rows, double drift) {
        double squares = 0;
        for (int t = 0; t < rows.rows(); t++) {
            double[] inputs = rows.inputs(t);
            Vectors.scale(inputs, 1 - drift * t / rows.rows());
            filter.update(inputs, rows.outputs(t));
            squares += Math.pow(filter.output(0) - rows.output(t, 0), 2);
        }
        return Math.sqrt(squares);
    }
}

package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.training.AgeingTrial;
import org.switchid.training.TrainingSettings;

/** A sensor trained on a new simulated cell, frozen and adapting, while the cell loses 30% of its capacity. */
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
    }
}

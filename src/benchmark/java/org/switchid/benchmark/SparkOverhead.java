package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.switchid.LocalSpark;
import org.switchid.data.Dataset;
import org.switchid.plants.ExamplePlants;
import org.switchid.search.Search;
import org.switchid.search.SearchSpace;
import org.switchid.search.SparkSearch;
import org.switchid.training.TrainingSettings;

/** What Spark adds to a trial: the same 300 tiny trials on one local thread and on Spark's {@code local[1]}. */
final class SparkOverhead implements Experiment {
    private static final int TRIALS = 300;

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Dataset train = Dataset.of(ExamplePlants.linear().record(120, 1));
        Search search = Search.over(SearchSpace.around(TrainingSettings.builder()
                                .restarts(1)
                                .iterations(1)
                                .epochs(1)
                                .threads(1)
                                .build())
                        .modes(1, 1)
                        .states(1, 1)
                        .hidden(1, 1)
                        .l2(1, 10))
                .trials(TRIALS)
                .halving(false);
        try (JavaSparkContext context = LocalSpark.start("local[1]")) {
            double[] seconds =
                    Stopwatch.medians(1, 3, () -> search.run(train), () -> SparkSearch.run(search, train, context));
            new Table("A tiny trial, ms", "On Spark, ms", "Spark's overhead a task, ms")
                    .row(
                            Table.number(1e3 * seconds[0] / TRIALS, 1),
                            Table.number(1e3 * seconds[1] / TRIALS, 1),
                            Table.number(1e3 * (seconds[1] - seconds[0]) / TRIALS, 1))
                    .print(out);
        }
    }
}

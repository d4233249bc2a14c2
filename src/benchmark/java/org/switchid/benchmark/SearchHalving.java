package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.plants.PaperPlants;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;
import org.switchid.search.Trial;
import org.switchid.training.TrainingSettings;

/** Successive halving against training every candidate in full, on the two-mode plant. */
final class SearchHalving implements Experiment {
    private static final int SEEDS = 3;

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        List<double[]> runs = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> ArrayUtils.addAll(measure(seed, true), measure(seed, false)))
                .toList();
        new Table(
                        "Halving, 3 seeds",
                        "Its time, % of the full search's",
                        "Fitted BFR below the full search's",
                        "A full trial, s")
                .row(
                        "two-mode",
                        Summary.of(runs, run -> 100 * run[0] / run[3]).cell(0, 0),
                        Summary.of(runs, run -> run[4] - run[1]).cell(-100, 2),
                        Summary.of(runs, run -> run[5]).cell(0, 1))
                .print(out);
    }

    /** The seconds, the winner's BFR on fresh data, and a trial's mean seconds. */
    private static double[] measure(int seed, boolean halving) {
        Dataset train = Dataset.of(PaperPlants.twoMode().record(1000, seed).withoutModes());
        Recording fresh = PaperPlants.twoMode().record(3000, 1000L + seed);
        long begin = System.nanoTime();
        SearchResult result = Search.over(
                        SearchSpace.around(TrainingSettings.builder().seed(seed).build()))
                .halving(halving)
                .run(train);
        return new double[] {
            (System.nanoTime() - begin) / 1e9,
            Scores.of(Inference.of(result.fit().model()).segment(fresh), fresh).bfr(),
            result.trials().stream().mapToDouble(Trial::seconds).average().orElseThrow()
        };
    }
}

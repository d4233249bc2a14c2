package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.training.internal.multistart.Alignment;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.sampling.Sample;

/**
 * First guesses of the modes, from switching regressions with 1 to 3 lags, with and without nonlinear features, each tried
 * from random segmentations with short and with long runs.
 */
public final class Segmentations {
    private static final int SAMPLE_ROWS = 4000;
    private static final int FEATURES = 16;
    private static final int[] RUN_LENGTHS = {2, 8, 30, 120};
    private static final int TRIAL_ITERATIONS = 12;
    private static final int FURTHER_ITERATIONS = 40;
    private static final int KEPT = 3;

    /** Two segmentations that agree on more than this share of the rows are the same guess. */
    private static final double SAME = 0.9;

    private final List<Series> data;
    private final int modes;
    private final List<SwitchingRegression> guesses = new ArrayList<>();

    private record Design(Regressors regressors, RegressionTable table) {}

    public Segmentations(List<Series> data, int modes, SplittableRandom random, Workers workers) {
        this.data = data;
        this.modes = modes;
        if (modes > 1
                && data.stream().anyMatch(series -> Arrays.stream(series.known).anyMatch(mode -> mode < 0))) {
            search(Sample.of(data, SAMPLE_ROWS), random, workers);
        }
    }

    private void search(List<Series> sample, SplittableRandom random, Workers workers) {
        List<Design> designs = new ArrayList<>();
        for (int lags = 1; lags <= 3; lags++) {
            for (int features : new int[] {0, FEATURES}) {
                Regressors regressors = new Regressors(
                        sample.get(0).inputs[0].length, sample.get(0).outputs[0].length, lags, features, random);
                designs.add(new Design(regressors, new RegressionTable(regressors, sample)));
            }
        }
        List<Supplier<SwitchingRegression>> searches = new ArrayList<>();
        for (Design design : designs) {
            SplittableRandom own = random.split();
            searches.add(() -> fromRandomPaths(design, own, workers));
        }
        List<SwitchingRegression> found = new ArrayList<>(workers.allRising(searches));
        // A design that is too rich to find the modes from nothing often refines those that another found.
        int[] leader = Collections.max(found, Comparator.comparingDouble(SwitchingRegression::score))
                .path();
        found.addAll(workers.map(designs, design -> fitted(design, leader, TRIAL_ITERATIONS)));
        found.sort(Comparator.comparingDouble(SwitchingRegression::score).reversed());
        for (SwitchingRegression regression : found) {
            if (guesses.size() < KEPT
                    && guesses.stream()
                            .allMatch(kept -> ModeAgreement.of(kept.path(), regression.path())
                                            .accuracy()
                                    <= SAME)) {
                guesses.add(regression);
            }
        }
    }

    private SwitchingRegression fromRandomPaths(Design design, SplittableRandom random, Workers workers) {
        List<SwitchingRegression> trials = new ArrayList<>();
        for (int runLength : RUN_LENGTHS) {
            workers.checkpoint();
            trials.add(fitted(design, randomPath(design.table().rows.length, runLength, random), TRIAL_ITERATIONS));
        }
        SwitchingRegression best = Collections.max(trials, Comparator.comparingDouble(SwitchingRegression::score));
        best.iterate(FURTHER_ITERATIONS);
        return best;
    }

    private SwitchingRegression fitted(Design design, int[] path, int iterations) {
        SwitchingRegression regression = new SwitchingRegression(design.regressors(), design.table(), modes, path);
        regression.iterate(iterations);
        return regression;
    }

    /** The modes take turns in a random order, so that each gets rows even where the runs are long. */
    private int[] randomPath(int rows, int runLength, SplittableRandom random) {
        int longest = 2 * Math.max(1, Math.min(runLength, rows / (2 * modes)));
        int[] path = new int[rows];
        int mode = random.nextInt(modes);
        for (int from = 0; from < rows; ) {
            int to = Math.min(rows, from + 1 + random.nextInt(longest));
            Arrays.fill(path, from, to, mode);
            mode = (mode + 1 + random.nextInt(modes - 1)) % modes;
            from = to;
        }
        return path;
    }

    /**
     * The data with a mode in every row, for one start. Every other pair of starts gets the best guess. Odd starts move the
     * switches one row earlier, because a regression sees a change in the state map one row late.
     */
    public List<Series> forStart(int start) {
        if (guesses.isEmpty()) {
            return data.stream()
                    .map(series -> modes == 1 ? series.along(new int[series.rows()]) : series)
                    .toList();
        }
        int pair = start / 2;
        SwitchingRegression guess = guesses.get(pair % 2 == 0 ? 0 : (1 + pair / 2) % guesses.size());
        return data.stream()
                .map(series -> shifted(series, guess.path(series), alignment(start) == Alignment.EARLIER ? 1 : 0))
                .toList();
    }

    /** Whether any mode had to be guessed. */
    public boolean isGuessing() {
        return !guesses.isEmpty();
    }

    /** Which {@link Alignment} a start gets. */
    public int alignment(int start) {
        return start % 2 == 1 && !guesses.isEmpty() ? Alignment.EARLIER : Alignment.AS_FOUND;
    }

    private static Series shifted(Series series, int[] path, int shift) {
        int[] modes = new int[path.length];
        Arrays.setAll(modes, t -> series.known[t] >= 0 ? series.known[t] : path[Math.min(path.length - 1, t + shift)]);
        return series.along(modes);
    }
}

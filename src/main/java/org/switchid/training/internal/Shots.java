package org.switchid.training.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;

/** Chooses the free runs that a {@link Polish} fits. */
final class Shots {
    private static final int SETTLING_ROWS = 200;
    private static final int SHORT = 30;
    private static final int SHORT_ROWS = 12_000;
    private static final double GROWTH = 1000;
    private static final int BATCH_ROWS = 100;

    private Shots() {}

    /** Runs that all begin in the initial state. */
    static List<Shot> cold(Dynamics dynamics, List<Series> runs) {
        return runs.stream()
                .map(series -> new Shot(dynamics, series, dynamics.initial.mean, false))
                .toList();
    }

    /** One run for each recording, from a state of its own. */
    static List<Shot> whole(Dynamics dynamics, List<Series> data) {
        return data.stream()
                .map(series -> settled(dynamics, series, dynamics.initial.mean))
                .toList();
    }

    /**
     * Whole recordings, and for a drifting plant short runs that count as much. A whole run of such a plant holds few
     * independent errors, and a model can match it for the wrong reasons. Short runs hold it to the local dynamics.
     */
    static List<Shot> ofSeveralLengths(Dynamics dynamics, List<Series> data, SplittableRandom random) {
        List<Shot> shots = new ArrayList<>(whole(dynamics, data));
        shots.removeIf(shot -> !Double.isFinite(shot.squaredError()));
        double error = squaredError(shots);

        List<Series> sample = Sample.of(data, SHORT_ROWS);
        List<double[][]> states =
                sample.stream().map(series -> Filtered.states(dynamics, series)).toList();
        List<Shot> brief = new ArrayList<>();
        for (int s = 0; s < sample.size(); s++) {
            Series series = sample.get(s);
            for (int from = SHORT / 2 + random.nextInt(SHORT); from + SHORT / 2 < series.rows(); from += SHORT) {
                brief.add(settled(
                        dynamics, series.slice(from, Math.min(series.rows(), from + SHORT)), states.get(s)[from]));
            }
        }
        // Unless the error grows much along a run, short runs say little new, and they slow the descent.
        if (weigh(brief, error) * rows(brief) / rows(shots) > GROWTH) {
            shots.addAll(brief);
        }
        return shots;
    }

    /** Drops the runs that diverge, and gives the others the weight at which their squared errors add up to this. */
    private static double weigh(List<Shot> shots, double total) {
        shots.removeIf(shot -> !Double.isFinite(shot.squaredError()));
        double weight = total / (squaredError(shots) + Double.MIN_NORMAL);
        shots.forEach(shot -> shot.weight = weight);
        return weight;
    }

    private static double rows(List<Shot> shots) {
        return shots.stream().mapToInt(shot -> shot.series.rows()).sum();
    }

    /** For how many rows an error lasts, by the method of batch means. At least 1. */
    static double persistence(List<Shot> shots) {
        double ratio = shots.stream()
                        .mapToDouble(shot -> shot.squaredBlockSums(BATCH_ROWS))
                        .sum()
                / squaredError(shots);
        return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
    }

    private static double squaredError(List<Shot> shots) {
        return shots.stream().mapToDouble(Shot::squaredError).sum();
    }

    private static Shot settled(Dynamics dynamics, Series series, double[] guess) {
        Shot shot = new Shot(dynamics, series, guess, true);
        shot.settle(SETTLING_ROWS);
        return shot;
    }
}

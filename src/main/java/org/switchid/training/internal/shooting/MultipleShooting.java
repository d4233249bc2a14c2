package org.switchid.training.internal.shooting;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.scoring.FilteredStates;

/** Chooses the free runs that a {@link LevenbergMarquardt} fits. */
public final class MultipleShooting {
    private static final int SETTLING_ROWS = 200;
    /** A short run has this many rows, or a quarter of those that the outputs need to move. */
    private static final int SHORT = 30;

    private static final double GROWTH = 1000;
    private static final int BATCH_ROWS = 100;

    private MultipleShooting() {}

    /** Runs that all begin in the initial state. */
    public static List<ShootingSegment> cold(Dynamics dynamics, List<Series> runs) {
        return runs.stream()
                .map(series -> new ShootingSegment(dynamics, series, dynamics.initial.mean, false))
                .toList();
    }

    /** One run for each recording, from a state of its own. */
    public static List<ShootingSegment> whole(Dynamics dynamics, List<Series> data) {
        return data.stream()
                .map(series -> settled(dynamics, series, dynamics.initial.mean))
                .toList();
    }

    /**
     * Whole recordings, and for a drifting plant short runs that count as much. A whole run of such a plant holds few
     * independent errors, and a model can match it for the wrong reasons. Short runs hold it to the local dynamics.
     */
    public static List<ShootingSegment> ofSeveralLengths(
            Dynamics dynamics, List<Series> data, SplittableRandom random) {
        List<ShootingSegment> segments = new ArrayList<>(whole(dynamics, data));
        segments.removeIf(segment -> !Double.isFinite(segment.squaredError()));
        int length = shortLength(data);
        List<ShootingSegment> brief = brief(dynamics, data, length, random);
        // Unless the error grows much along a run, short runs say little new, and they slow the descent.
        if (weigh(brief, squaredError(segments)) * rows(brief) / rows(segments) > GROWTH * SHORT / length) {
            segments.addAll(brief);
        }
        return segments;
    }

    private static int shortLength(List<Series> data) {
        return (int) Math.max(SHORT, TimeScale.of(data) / 4);
    }

    /** Short runs alone, each from a state of its own. */
    public static List<ShootingSegment> brief(Dynamics dynamics, List<Series> data, SplittableRandom random) {
        return brief(dynamics, data, shortLength(data), random);
    }

    /** Those that diverge are left out. */
    private static List<ShootingSegment> brief(
            Dynamics dynamics, List<Series> data, int length, SplittableRandom random) {
        List<Series> sample = Sample.of(data, Sample.LARGE);
        List<double[][]> states = sample.stream()
                .map(series -> FilteredStates.states(dynamics, series))
                .toList();
        List<ShootingSegment> brief = new ArrayList<>();
        for (int s = 0; s < sample.size(); s++) {
            Series series = sample.get(s);
            for (int from = length / 2 + random.nextInt(length); from + length / 2 < series.rows(); from += length) {
                brief.add(settled(
                        dynamics, series.slice(from, Math.min(series.rows(), from + length)), states.get(s)[from]));
            }
        }
        brief.removeIf(segment -> !Double.isFinite(segment.squaredError()));
        return brief;
    }

    /** Gives the runs the weight at which their squared errors add up to this. */
    private static double weigh(List<ShootingSegment> segments, double total) {
        double weight = total / (squaredError(segments) + Double.MIN_NORMAL);
        segments.forEach(segment -> segment.weight = weight);
        return weight;
    }

    private static double rows(List<ShootingSegment> segments) {
        return segments.stream().mapToInt(segment -> segment.series.rows()).sum();
    }

    /** For how many rows an error lasts, by the method of batch means. At least 1. */
    static double persistence(List<ShootingSegment> segments) {
        double ratio = segments.stream()
                        .mapToDouble(segment -> segment.squaredBlockSums(BATCH_ROWS))
                        .sum()
                / squaredError(segments);
        return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
    }

    private static double squaredError(List<ShootingSegment> segments) {
        return segments.stream().mapToDouble(ShootingSegment::squaredError).sum();
    }

    private static ShootingSegment settled(Dynamics dynamics, Series series, double[] guess) {
        ShootingSegment segment = new ShootingSegment(dynamics, series, guess, true);
        segment.settle(SETTLING_ROWS);
        return segment;
    }
}

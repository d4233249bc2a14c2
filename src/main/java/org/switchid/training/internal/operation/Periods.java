package org.switchid.training.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.regression.LeastSquares;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.Selection;
import org.switchid.training.internal.sensors.Resolution;
import org.switchid.training.internal.sensors.Spikes;

/**
 * Proposes seasons, and how many knots each gets. A regression on an earlier row leaves errors. If their mean at each time of
 * the period predicts them in cycles that were held out, the outputs follow the clock.
 */
public final class Periods {
    private static final List<Double> USUAL = List.of(WallClock.DAY, 7 * WallClock.DAY);

    /** The rows of a period, or of a week of five minutes, over the knots that are tried. */
    private static final int[] COARSENESS = {288, 96, 48, 24, 12, 6, 4, 3, 2, 1};

    private static final int MOST_KNOTS = 2016;
    private static final int FEWEST_KNOTS = 6;

    /** A season that nobody asked for must have come round so often. One that was asked for needs one cycle less. */
    private static final int FEWEST_CYCLES = 3;

    /** The earlier row lies this part of the shortest period back, since a swing hardly shows from one row of a fast log to the next. */
    private static final int PARTS = 24;

    private final double step;
    private final double[] times;

    /** {@code [output][row]}, of variance 1 at first; NaN where there is none. */
    private final double[][] errors;

    private Periods(List<Recording> recordings, List<Series> data, double step, double shortest) {
        this.step = step;
        int back = (int) Math.max(
                1, Math.min(data.stream().mapToInt(Series::rows).max().orElseThrow() / 4.0, shortest / step / PARTS));
        double share = TermRegression.shareOfRows(data);
        SplittableRandom random = new SplittableRandom(0);
        List<Series> pairs = new ArrayList<>();
        DoubleStream.Builder clock = DoubleStream.builder();
        for (int r = 0; r < data.size(); r++) {
            Series series = data.get(r);
            IntToDoubleFunction time = WallClock.of(recordings.get(r));
            for (int t = back; t < series.rows(); t++) {
                if (random.nextDouble() < share) {
                    clock.add(time.applyAsDouble(t));
                    pairs.add(new Series(
                            new double[][] {series.inputs[t - back], series.inputs[t]},
                            new double[][] {series.outputs[t - back], series.outputs[t]},
                            new int[2]));
                }
            }
        }
        times = clock.build().toArray();
        errors = IntStream.range(0, data.get(0).outputs[0].length)
                .mapToObj(o -> errors(pairs, o))
                .toArray(double[][]::new);
    }

    /**
     * Those that were asked for, or else those of a day and a week that held-out cycles bear out.
     *
     * @param data the same recordings, scaled
     */
    public static List<Period> of(TrainingSettings settings, List<Recording> recordings, List<Series> data) {
        if (settings.periods().isPresent()) {
            return asked(settings.periods().get(), recordings, data);
        }
        if (settings.start() == Start.RANDOM || !recordings.stream().allMatch(WallClock::isDated)) {
            return List.of();
        }
        try {
            double step = step(recordings);
            List<Double> lengths = USUAL.stream()
                    .filter(length -> length >= 2 * step && step * Series.rows(data) >= FEWEST_CYCLES * length)
                    .toList();
            return lengths.isEmpty()
                    ? List.of()
                    : new Periods(recordings, Spikes.without(data), step, lengths.get(0))
                            .chosen(lengths, Selection::beats);
        } catch (BadInputException unreadable) {
            // Times that nobody asked the fit to read must not stop it.
            return List.of();
        }
    }

    private static List<Period> asked(List<Double> lengths, List<Recording> recordings, List<Series> data) {
        if (lengths.isEmpty()) {
            return List.of();
        }
        recordings.forEach(one -> Checks.require(
                !one.times().isEmpty(), "%s needs the times of %s: give %s", Option.PERIOD, one.name(), Option.TIME));
        double step = step(recordings);
        for (double length : lengths) {
            Checks.require(
                    length >= 2 * step && step * Series.rows(data) >= (FEWEST_CYCLES - 1) * length,
                    "a period must span two rows or more, and the data two periods or more: but the period is %.6g, and the data are %d rows at a step of %.6g",
                    length,
                    Series.rows(data),
                    step);
        }
        return new Periods(recordings, Spikes.without(data), step, lengths.get(0))
                .chosen(lengths, (with, without) -> true);
    }

    /** The median of the first steps of the longest recording; NaN if it has none. */
    private static double step(List<Recording> recordings) {
        Recording longest = Collections.max(recordings, Comparator.comparingInt(Recording::rows));
        IntToDoubleFunction time = WallClock.of(longest);
        return longest.step()
                .orElseGet(() -> StatUtils.percentile(
                        IntStream.range(1, Math.min(longest.rows(), 100))
                                .mapToDouble(t -> time.applyAsDouble(t) - time.applyAsDouble(t - 1))
                                .toArray(),
                        50));
    }

    private static double[] errors(List<Series> pairs, int output) {
        List<double[]> rows = pairs.stream()
                .map(pair -> ArrayUtils.addAll(
                        ArrayUtils.addAll(pair.inputs[0], pair.inputs[1]),
                        pair.outputs[0][output],
                        1,
                        pair.outputs[1][output]))
                .toList();
        int target = rows.isEmpty() ? 0 : rows.get(0).length - 1;
        LeastSquares fit = new LeastSquares(target, 1);
        rows.stream().filter(Vectors::allFinite).forEach(row -> fit.add(row, new double[] {row[target]}));
        double[] slopes = fit.solve(1e-9).map(found -> found[0]).orElseGet(() -> new double[target]);
        double[] errors = rows.stream()
                .mapToDouble(row -> row[target] - Vectors.dot(slopes, row, target))
                .toArray();
        double variance = Arrays.stream(errors)
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElse(0);
        return MathArrays.scale(1 / Math.sqrt(variance + Resolution.LEAST_VARIANCE), errors);
    }

    /** Shortest first, each on what those before it have left. */
    private List<Period> chosen(List<Double> lengths, BiPredicate<Score, Score> accepts) {
        List<Period> chosen = new ArrayList<>();
        for (double length : lengths) {
            int finest = (int) Math.min(MOST_KNOTS, Math.round(length / step));
            Map<Period, Score> scores = new LinkedHashMap<>();
            Arrays.stream(COARSENESS)
                    .filter(part -> part == 1 || finest / part >= FEWEST_KNOTS)
                    .mapToObj(part -> new Period(length, times.length == 0 ? 0 : times[0], finest / part))
                    .forEach(period -> scores.put(period, score(heldOut(period))));
            Map.Entry<Period, Score> best = Collections.max(
                    scores.entrySet(),
                    Comparator.comparingDouble(entry -> entry.getValue().mean()));
            if (accepts.test(best.getValue(), score(errors))) {
                chosen.add(best.getKey());
                Arrays.setAll(
                        errors, o -> withoutMeans(errors[o], best.getKey(), t -> true, t -> true, errors[o].clone()));
            }
        }
        return chosen;
    }

    private double[][] heldOut(Period period) {
        double[][] left = Vectors.copy(errors);
        for (int fold = 0; fold < Split.FOLDS; fold++) {
            int own = fold;
            IntPredicate held = t -> Math.floorMod(period.cycle(times[t]), Split.FOLDS) == own;
            Arrays.setAll(left, o -> withoutMeans(errors[o], period, held.negate(), held, left[o]));
        }
        return left;
    }

    /** Takes each knot's mean over some rows off other rows of the result. A knot without rows gets 0. */
    private double[] withoutMeans(
            double[] values, Period period, IntPredicate teaches, IntPredicate changes, double[] result) {
        double[] sums = new double[period.knots()];
        double[] counts = Vectors.filled(period.knots(), Double.MIN_NORMAL);
        for (int t = 0; t < times.length; t++) {
            if (teaches.test(t) && !Double.isNaN(values[t])) {
                int knot = period.nearestKnot(times[t]);
                sums[knot] += values[t];
                counts[knot]++;
            }
        }
        for (int t = 0; t < times.length; t++) {
            if (changes.test(t)) {
                int knot = period.nearestKnot(times[t]);
                result[t] -= sums[knot] / counts[knot];
            }
        }
        return result;
    }

    /** Each row's log-density, but for a constant, under the variances of the errors as they stand. */
    private Score score(double[][] left) {
        double[] densities = new double[times.length];
        for (int o = 0; o < left.length; o++) {
            double variance = Resolution.LEAST_VARIANCE
                    + Arrays.stream(errors[o])
                            .filter(Double::isFinite)
                            .map(error -> error * error)
                            .average()
                            .orElse(0);
            for (int t = 0; t < densities.length; t++) {
                densities[t] -= Double.isNaN(left[o][t]) ? 0 : left[o][t] * left[o][t] / variance / 2;
            }
        }
        return Score.ofRows(densities);
    }
}

package org.switchid.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Interval;
import org.switchid.inference.Trajectory;

/** Charts along the rows. Long runs are cut into columns about a pixel wide, each drawn by its extremes, so no peak is lost. */
final class TimeCharts {
    private static final int COLUMNS = 1000;

    private final Trajectory trajectory;
    /** The first row of each column, and the end. */
    private final int[] edges;

    private final int columns;

    TimeCharts(Trajectory trajectory, int from, int to) {
        Checks.require(
                0 <= from && from < to && to <= trajectory.rows(),
                "rows %d to %d are no part of %d rows",
                from,
                to,
                trajectory.rows());
        this.trajectory = trajectory;
        columns = Math.min(COLUMNS, to - from);
        edges = IntStream.rangeClosed(0, columns)
                .map(column -> from + (int) ((long) column * (to - from) / columns))
                .toArray();
    }

    Chart outputs(Recording measured, int output) {
        Checks.require(
                measured.rows() == trajectory.rows(),
                "the trajectory has %d rows, but %s",
                trajectory.rows(),
                measured);
        List<String> names = trajectory.columns().outputs();
        String name = names.get(Checks.inRange("output", output, 0, names.size() - 1));
        BitSet outliers = new BitSet();
        Arrays.stream(trajectory.outliers(output)).forEach(outliers::set);
        double[] modelled = extremes(t -> trajectory.output(t, output));
        // Outliers and a cold start's first intervals would flatten all the rest.
        DoubleSummaryStatistics range = Arrays.stream(ArrayUtils.addAll(
                        modelled, extremes(t -> outliers.get(t) ? Double.NaN : measured.output(t, output))))
                .filter(Double::isFinite)
                .summaryStatistics();
        for (int column = 0; column < columns && Double.isNaN(measured.output(edges[column], output)); column++) {
            // Where nothing is measured, as in a forecast, the interval is what there is to see.
            Interval interval = trajectory.interval(edges[column], output, 0.95);
            range.accept(interval.lower());
            range.accept(interval.upper());
        }
        double margin = range.getMax() > range.getMin() ? 0.08 * (range.getMax() - range.getMin()) : 1;
        double least = range.getMin() - margin;
        double most = range.getMax() + margin;
        DoubleUnaryOperator clipped = value -> Math.max(least, Math.min(most, value));
        Canvas canvas = new Canvas(
                        Canvas.WIDE, 320, name + ": " + trajectory.kind().label(), "row", name)
                .yRange(least, most)
                .rowsOnX();
        shadeModes(canvas, least, most);
        double[] lower = new double[columns];
        double[] upper = new double[columns];
        for (int column = 0; column < columns; column++) {
            lower[column] = clipped.applyAsDouble(trajectory
                    .interval(farthest(column, output, -1), output, 0.95)
                    .lower());
            upper[column] = clipped.applyAsDouble(trajectory
                    .interval(farthest(column, output, 1), output, 0.95)
                    .upper());
        }
        double[] x =
                IntStream.range(0, 2 * columns).mapToDouble(i -> edges[i / 2]).toArray();
        return canvas.band("95% interval", each(column -> edges[column]), lower, upper, Canvas.faint(Canvas.INK, 50))
                .line(
                        "measured",
                        x,
                        Arrays.stream(extremes(t -> measured.output(t, output)))
                                .map(clipped)
                                .toArray(),
                        Canvas.INK,
                        1.8f)
                .line("modelled", x, modelled, Canvas.colour(5), 1)
                .finish();
    }

    /** The row of a column whose interval reaches farthest to this side. */
    private int farthest(int column, int output, int side) {
        return edges[column]
                + Vectors.argMax(rows(column)
                        .mapToDouble(t -> side * trajectory.output(t, output) + 2 * trajectory.std(t, output))
                        .toArray());
    }

    /** Each column is shared out from bottom to top among the modes of its rows. */
    private void shadeModes(Canvas canvas, double least, double most) {
        if (trajectory.modeCount() > 1) {
            stack(canvas, (t, mode) -> trajectory.mode(t) == mode ? 1 : 0, least, most, 50);
        }
    }

    Chart probabilities() {
        Canvas canvas = new Canvas(
                        Canvas.WIDE,
                        200,
                        "Mode probabilities: " + trajectory.kind().label(),
                        "row",
                        "probability")
                .yRange(0, 1)
                .rowsOnX();
        stack(canvas, trajectory::probability, 0, 1, 220);
        return canvas.finish();
    }

    private void stack(
            Canvas canvas, ToDoubleBiFunction<Integer, Integer> share, double least, double most, int alpha) {
        double[] x = IntStream.range(0, 2 * columns)
                .mapToDouble(i -> Math.max(edges[0], edges[(i + 1) / 2] - 0.5))
                .toArray();
        double[] lower = Vectors.filled(x.length, least);
        for (int k = 0; k < trajectory.modeCount(); k++) {
            int mode = k;
            double[] shares = each(column -> rows(column)
                    .mapToDouble(t -> share.applyAsDouble(t, mode))
                    .average()
                    .orElseThrow());
            double[] below = lower;
            double[] upper = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.min(most, below[i] + (most - least) * shares[i / 2]))
                    .toArray();
            canvas.band("mode " + mode, x, lower, upper, Canvas.faint(Canvas.colour(mode), alpha));
            lower = upper;
        }
    }

    /** The least and the greatest value of each column. */
    private double[] extremes(IntToDoubleFunction value) {
        return IntStream.range(0, columns)
                .mapToObj(column ->
                        rows(column).mapToDouble(value).filter(Double::isFinite).summaryStatistics())
                .flatMapToDouble(seen -> seen.getCount() == 0
                        ? DoubleStream.of(Double.NaN, Double.NaN)
                        : DoubleStream.of(seen.getMin(), seen.getMax()))
                .toArray();
    }

    private double[] each(IntToDoubleFunction ofColumn) {
        return IntStream.range(0, columns).mapToDouble(ofColumn).toArray();
    }

    private IntStream rows(int column) {
        return IntStream.range(edges[column], edges[column + 1]);
    }
}

package org.switchid.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Interval;
import org.switchid.inference.Trajectory;

/** Charts of a trajectory along its rows. */
final class TimeCharts {
    private final Trajectory trajectory;
    private final RowAxis axis;
    private final int columns;

    TimeCharts(Trajectory trajectory, int from, int to) {
        this.trajectory = trajectory;
        axis = new RowAxis(trajectory.rows(), from, to);
        columns = axis.columns();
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
        double[] modelled = axis.extremes(t -> trajectory.output(t, output));
        // Outliers and a cold start's first intervals would flatten all the rest.
        DoubleSummaryStatistics range = Arrays.stream(ArrayUtils.addAll(
                        modelled, axis.extremes(t -> outliers.get(t) ? Double.NaN : measured.output(t, output))))
                .filter(Double::isFinite)
                .summaryStatistics();
        for (int column = 0; column < columns && Double.isNaN(measured.output(axis.edge(column), output)); column++) {
            // Where nothing is measured, as in a forecast, the interval is what there is to see.
            Interval interval = trajectory.interval(axis.edge(column), output, 0.95);
            range.accept(interval.lower());
            range.accept(interval.upper());
        }
        double margin = range.getMax() > range.getMin() ? 0.08 * (range.getMax() - range.getMin()) : 1;
        double least = range.getMin() - margin;
        double most = range.getMax() + margin;
        DoubleUnaryOperator clipped = value -> Math.max(least, Math.min(most, value));
        Canvas canvas = axis.canvas(320, name + ": " + trajectory.kind().label(), name, measured.times())
                .yRange(least, most);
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
        double[] x = axis.placesOfExtremes();
        return canvas.band(
                        "95% interval",
                        axis.each(column -> axis.edge(column)), lower, upper, Canvas.faint(Canvas.INK, 50))
                .line(
                        "measured",
                        x,
                        Arrays.stream(axis.extremes(t -> measured.output(t, output)))
                                .map(clipped)
                                .toArray(),
                        Canvas.INK,
                        1.8f)
                .line("modelled", x, modelled, Canvas.colour(5), 1)
                .finish();
    }

    /** The row of a column whose interval reaches farthest to this side. */
    private int farthest(int column, int output, int side) {
        return axis.edge(column)
                + Vectors.argMax(axis.rows(column)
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
        Canvas canvas = axis.canvas(
                        200, "Mode probabilities: " + trajectory.kind().label(), "probability", List.of())
                .yRange(0, 1);
        stack(canvas, trajectory::probability, 0, 1, 220);
        return canvas.finish();
    }

    private void stack(
            Canvas canvas, ToDoubleBiFunction<Integer, Integer> share, double least, double most, int alpha) {
        double[] x = IntStream.range(0, 2 * columns)
                .mapToDouble(i -> Math.max(axis.edge(0), axis.edge((i + 1) / 2) - 0.5))
                .toArray();
        double[] lower = Vectors.filled(x.length, least);
        for (int k = 0; k < trajectory.modeCount(); k++) {
            int mode = k;
            double[] shares = axis.each(column -> axis.rows(column)
                    .mapToDouble(t -> share.applyAsDouble(t, mode))
                    .average()
                    .orElseThrow());
            double[] below = lower;
            double[] upper = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.min(most, below[i] + (most - least) * shares[i / 2]))
                    .toArray();
            canvas.band(
                    Phrases.mode(trajectory.modeNames(), mode),
                    x,
                    lower,
                    upper,
                    Canvas.faint(Canvas.colour(mode), alpha));
            lower = upper;
        }
    }
}

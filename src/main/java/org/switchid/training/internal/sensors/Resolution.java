package org.switchid.training.internal.sensors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;

/**
 * The least noise that each output can be said to have. A sensor that is rounded, or slower than the log, repeats its reading
 * exactly. Without a floor, a mode that says "no change" would have no noise, and so beat every mode that means something.
 */
public final class Resolution {
    /** Below this share of an output's variance, a likelihood measures rounding errors. */
    public static final double LEAST_VARIANCE = 1e-9;

    private Resolution() {}

    /** For each output, the variance of rounding to its step, which is the step's square over 12. */
    public static double[] noiseFloors(List<Series> data) {
        return IntStream.range(0, data.get(0).outputs[0].length)
                .mapToDouble(o -> Math.max(LEAST_VARIANCE, Math.pow(step(changes(data, o)), 2) / 12))
                .toArray();
    }

    /** The smallest change if no reading repeats, and up to the median change the more of them do. */
    private static double step(double[] changes) {
        double[] moves =
                Arrays.stream(changes).filter(change -> change > 0).sorted().toArray();
        double repeats = 1 - (double) moves.length / changes.length;
        return moves.length == 0 ? 0 : moves[(int) (repeats / 2 * moves.length)];
    }

    /** The size of each change from one measured value to the next. */
    static double[] changes(List<Series> data, int output) {
        DoubleStream.Builder changes = DoubleStream.builder();
        for (Series series : data) {
            double last = Double.NaN;
            for (double[] row : series.outputs) {
                if (!Double.isNaN(row[output])) {
                    if (!Double.isNaN(last)) {
                        changes.add(Math.abs(row[output] - last));
                    }
                    last = row[output];
                }
            }
        }
        return changes.build().toArray();
    }
}

package org.switchid.training.internal.scoring;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;

/** How far each output of a series lay from the filter's prediction, and which surprises left no trace. */
final class Innovations {
    /** A surprise left no trace if the next error is this many times smaller. */
    private static final double CONTRAST = 4;

    /** In standard deviations of the likeliest mode, {@code [output][row]}; NaN where not measured. */
    final double[][] sizes;

    /** For each output, the rows that were passed over, and rightly so. */
    final BitSet[] lone;

    /** Filters with this outlier threshold. */
    Innovations(SwitchingModel model, Series series, double threshold) {
        Dynamics dynamics = Dynamics.pruned(model);
        dynamics.setOutlierThreshold(threshold);
        ModeFilter filter = new ModeFilter(dynamics);
        sizes = new double[dynamics.outputs][series.rows()];
        lone = Stream.generate(BitSet::new).limit(dynamics.outputs).toArray(BitSet[]::new);
        int[] burstStarts = new int[dynamics.outputs];
        double[] burstErrors = Vectors.filled(dynamics.outputs, Double.POSITIVE_INFINITY);
        for (int t = 0; t < series.rows(); t++) {
            filter.step(series.inputs[t], series.outputs[t], series.known[t]);
            for (int o = 0; o < sizes.length; o++) {
                sizes[o][t] = filter.surprises[o];
                double error = Math.abs(series.outputs[t][o] - filter.prediction.mean(o));
                if (filter.passedOver[o] && t > 0) {
                    lone[o].set(t);
                    burstErrors[o] = Math.min(burstErrors[o], error);
                } else if (!Double.isNaN(error)) {
                    // The filter's doubt grows in a burst, so only the error itself shows that a change was real.
                    if (CONTRAST * error > burstErrors[o]) {
                        lone[o].clear(burstStarts[o], t);
                    }
                    burstStarts[o] = t;
                    burstErrors[o] = Double.POSITIVE_INFINITY;
                }
            }
        }
    }

    double[] all() {
        return Arrays.stream(sizes).flatMapToDouble(Arrays::stream).toArray();
    }

    boolean anyLone() {
        return !Arrays.stream(lone).allMatch(BitSet::isEmpty);
    }

    /** The largest size that is no lone surprise's. */
    double largestLasting() {
        double largest = 0;
        for (int o = 0; o < sizes.length; o++) {
            for (int t = 0; t < sizes[o].length; t++) {
                if (sizes[o][t] > largest && Double.isFinite(sizes[o][t]) && !lone[o].get(t)) {
                    largest = sizes[o][t];
                }
            }
        }
        return largest;
    }

    /** All sizes but those of lone surprises. */
    double[] lasting() {
        return IntStream.range(0, sizes.length)
                .boxed()
                .flatMapToDouble(o -> IntStream.range(0, sizes[o].length)
                        .filter(t -> !lone[o].get(t))
                        .mapToDouble(t -> sizes[o][t]))
                .toArray();
    }
}

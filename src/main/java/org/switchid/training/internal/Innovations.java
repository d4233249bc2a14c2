package org.switchid.training.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.OutlierRule;
import org.switchid.model.SwitchingModel;

/** How far each output of a series lay from the filter's prediction in the likeliest mode. */
final class Innovations {
    /** In standard deviations, {@code [output][row]}; NaN where not measured. */
    final double[][] sizes;

    private final double threshold;

    /** Filters with this outlier threshold. */
    Innovations(SwitchingModel model, Series series, double threshold) {
        this.threshold = threshold;
        Dynamics dynamics = Dynamics.of(model);
        dynamics.outlierThreshold = threshold;
        ModeFilter filter = new ModeFilter(dynamics);
        sizes = new double[dynamics.outputs][series.rows()];
        for (int t = 0; t < series.rows(); t++) {
            filter.step(series.inputs[t], series.outputs[t], series.known[t]);
            for (int o = 0; o < sizes.length; o++) {
                sizes[o][t] = filter.surprises[o];
            }
        }
    }

    double[] all() {
        return Arrays.stream(sizes).flatMapToDouble(Arrays::stream).toArray();
    }

    /** All sizes but those of {@link #lone} surprises. */
    double[] lasting() {
        double[][] kept = Vectors.copy(sizes);
        for (int o = 0; o < kept.length; o++) {
            for (int t : lone(o)) {
                kept[o][t] = Double.NaN;
            }
        }
        return Arrays.stream(kept).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The rows of the short bursts beyond the threshold that have ordinary rows before them and, unless the series ends, after them. */
    List<Integer> lone(int output) {
        double[] size = sizes[output];
        int[] measured = IntStream.range(0, size.length)
                .filter(t -> !Double.isNaN(size[t]))
                .toArray();
        List<Integer> rows = new ArrayList<>();
        int calm = -1;
        for (int i = 0; i <= measured.length; i++) {
            if (i == measured.length || size[measured[i]] <= threshold / 2) {
                for (int burst = calm + 1;
                        calm >= 0 && i - calm - 1 <= OutlierRule.LONGEST_BURST && burst < i;
                        burst++) {
                    if (size[measured[burst]] > threshold) {
                        rows.add(measured[burst]);
                    }
                }
                calm = i;
            }
        }
        return rows;
    }
}

package org.switchid.training.internal.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.OutlierRule;

/** The measured values of one scaled signal, and how far each stands out from those around it. */
final class Column {
    private final double[][] rows;
    private final int column;
    private final int[] measured;

    Column(double[][] rows, int column) {
        this.rows = rows;
        this.column = column;
        measured = IntStream.range(0, rows.length)
                .filter(t -> !Double.isNaN(rows[t][column]))
                .toArray();
    }

    /** Each row's distance from the median of the values around it, which no burst of this length moves; NaN where there is none. */
    double[] heights(int burst) {
        double[] heights = Vectors.filled(rows.length, Double.NaN);
        double[] window = new double[2 * burst + 1];
        for (int i = 0; i < measured.length; i++) {
            heights[measured[i]] = height(i, window);
        }
        return heights;
    }

    private double height(int index, double[] window) {
        if (measured.length < window.length) {
            return Double.NaN;
        }
        int first = Math.max(0, Math.min(measured.length - window.length, index - window.length / 2));
        Arrays.setAll(window, k -> rows[measured[first + k]][column]);
        Arrays.sort(window);
        return Math.abs(rows[measured[index]][column] - window[window.length / 2]);
    }

    /** The rows of each short run of values that lie this far both from the mean and from those around them. */
    List<int[]> bursts(double limit) {
        double[] window = new double[2 * OutlierRule.LONGEST_WILD_BURST + 1];
        List<int[]> bursts = new ArrayList<>();
        for (int first = 0, end = 0; end <= measured.length; end++) {
            if (!(end < measured.length
                    && Math.abs(rows[measured[end]][column]) > limit
                    && height(end, window) > limit)) {
                if (end > first) {
                    bursts.add(Arrays.copyOfRange(measured, first, end));
                }
                first = end + 1;
            }
        }
        return bursts;
    }
}

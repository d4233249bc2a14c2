package org.switchid.evaluation;

import java.util.List;
import java.util.SplittableRandom;
import org.switchid.data.Recording;
import org.switchid.inference.Trajectory;

/** The share of measured values that lie inside their 95% intervals. */
final class Coverage {
    /** Long data is sampled: this many values give the share to about half a point. */
    private static final int MOST_VALUES = 2000;

    /** The same for each of very many outputs, to about one point. */
    private static final int FEWEST_VALUES = 500;

    private Coverage() {}

    /** For one output, of which {@code scored} values are scored; NaN if none is. */
    static double of(List<Trajectory> modelled, List<Recording> data, int warmup, int output, int scored) {
        int outputs = modelled.get(0).columns().outputs().size();
        int sample = Math.min(scored, Math.max(FEWEST_VALUES, Math.min(MOST_VALUES, 2 * MOST_VALUES / outputs)));
        // Every n-th row could keep step with a cycle in the data.
        SplittableRandom random = new SplittableRandom(0);
        int left = scored;
        int wanted = sample;
        int inside = 0;
        for (int r = 0; r < data.size(); r++) {
            for (int row = warmup; row < data.get(r).rows(); row++) {
                double value = data.get(r).output(row, output);
                if (!Double.isNaN(value) && random.nextInt(left--) < wanted) {
                    wanted--;
                    inside += Math.abs(modelled.get(r).probabilityBelow(row, output, value) - 0.5) <= 0.475 ? 1 : 0;
                }
            }
        }
        return (double) inside / sample;
    }
}

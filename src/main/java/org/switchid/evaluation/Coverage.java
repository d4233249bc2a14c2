package org.switchid.evaluation;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.inference.Trajectory;

/** The share of one output's measured values that lie inside their 95% intervals. */
final class Coverage implements Serializable {

    private static final long serialVersionUID = 1;

    /** Long pieces are sampled: this many values give the share to about half a point. */
    private static final int MOST_VALUES = 2000;

    /** The same for each of very many outputs, to about one point. */
    private static final int FEWEST_VALUES = 500;

    private double inside;
    private double scored;

    void add(Recording measured, Trajectory modelled, int output, int from) {
        int left = (int) IntStream.range(from, measured.rows())
                .filter(row -> !Double.isNaN(measured.output(row, output)))
                .count();
        int wanted = Math.min(
                left,
                Math.max(
                        FEWEST_VALUES,
                        Math.min(
                                MOST_VALUES,
                                2 * MOST_VALUES / modelled.columns().outputs().size())));
        double weight = (double) left / wanted;
        scored += left;
        // Every n-th row could keep step with a cycle in the data.
        SplittableRandom random = new SplittableRandom(0);
        for (int row = from; row < measured.rows(); row++) {
            double value = measured.output(row, output);
            if (!Double.isNaN(value) && random.nextInt(left--) < wanted) {
                wanted--;
                inside += Math.abs(modelled.probabilityBelow(row, output, value) - 0.5) <= 0.475 ? weight : 0;
            }
        }
    }

    void add(Coverage later) {
        inside += later.inside;
        scored += later.scored;
    }

    /** NaN if no value was scored. */
    double share() {
        return Math.min(1, inside / scored);
    }
}

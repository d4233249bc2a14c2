package org.switchid.evaluation;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;

/** One output's errors on the scored values, in the order of the recordings and their rows. */
final class Errors implements Serializable {

    private static final long serialVersionUID = 1;

    /** Errors last, so whole stretches count as the independent cases. */
    static final int STRETCHES = 20;

    /** Ratios of RMSEs: a smaller loss than the first does not matter, and one above the second is no accident. */
    private static final double SLIGHT = 1.05;

    private static final double GROSS = 2;

    private static final int SIZES = 0;
    private static final int SQUARES = 1;

    private final Blocks blocks = new Blocks();

    /** Of the measured values: their mean, and the sum of their squares about it. */
    private double mean;

    private double scatter;

    /** Scores the measured values of an output from this row on against what something says of them. */
    void add(Recording measured, int output, int from, IntToDoubleFunction guess) {
        for (int row = from; row < measured.rows(); row++) {
            double value = measured.output(row, output);
            if (!Double.isNaN(value)) {
                double error = value - guess.applyAsDouble(row);
                blocks.next();
                blocks.add(SQUARES, error * error);
                blocks.add(SIZES, Math.abs(error));
                pool(1, value, 0);
            }
        }
    }

    void add(Errors later) {
        blocks.add(later.blocks);
        pool(later.blocks.rows(), later.mean, later.scatter);
    }

    /** Takes in the moments of so many values, which have been counted already. */
    private void pool(long count, double otherMean, double otherScatter) {
        if (count > 0) {
            double share = (double) count / blocks.rows();
            double distance = otherMean - mean;
            scatter += otherScatter + distance * distance * share * (double) (blocks.rows() - count);
            mean += share * distance;
        }
    }

    private double average(int sum) {
        return blocks.rows() == 0 ? Double.NaN : blocks.totals()[sum] / blocks.rows();
    }

    double rmse() {
        return Math.sqrt(average(SQUARES));
    }

    Scores.Output scores(String name) {
        return new Scores.Output(
                name,
                (int) Math.min(Integer.MAX_VALUE, blocks.rows()),
                average(SQUARES),
                average(SIZES),
                scatter / blocks.rows());
    }

    /** Whether these are larger than a rival's on the same values, by more than noise. */
    boolean clearlyExceed(Errors rival) {
        return blocks.rows() >= STRETCHES && clearlyExceed(squares(), rival.squares());
    }

    private double[] squares() {
        return blocks.stretches(STRETCHES, sum -> sum == SQUARES ? 1 : 0);
    }

    /** The same for the sums of squares of the same stretches. */
    static boolean clearlyExceed(double[] own, double[] rival) {
        double ratio = Math.sqrt(Vectors.sum(own) / Vectors.sum(rival));
        double[] losses = MathArrays.ebeSubtract(own, rival);
        return ratio > GROSS
                || (ratio > SLIGHT && StatUtils.mean(losses) > 2 * Math.sqrt(StatUtils.variance(losses) / STRETCHES));
    }
}

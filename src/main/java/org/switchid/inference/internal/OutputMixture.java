package org.switchid.inference.internal;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.switchid.data.Scale;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Interval;

/** The distribution of one row's outputs: one Gaussian for each mode, with the mode's probability as its weight. */
public final class OutputMixture {
    /** Each mode's weight. */
    public final double[] weights;

    /** {@code [output][mode]}. */
    public final double[][] means;

    /** {@code [output][mode]}. */
    public final double[][] variances;

    /** An empty mixture. */
    public OutputMixture(int modes, int outputs) {
        weights = new double[modes];
        means = new double[outputs][modes];
        variances = new double[outputs][modes];
    }

    /** Empties the mixture. */
    void clear() {
        Arrays.fill(weights, 0);
        Vectors.clear(means);
        Vectors.clear(variances);
    }

    /** Merges into a mode's Gaussian what the filter has just predicted in that mode. */
    void add(int mode, double weight, StateEkf ekf) {
        if (weight == 0) {
            return;
        }
        weights[mode] += weight;
        double share = weight / weights[mode];
        for (int o = 0; o < means.length; o++) {
            double distance = ekf.predictedMean(mode, o) - means[o][mode];
            means[o][mode] += share * distance;
            variances[o][mode] = (1 - share) * (variances[o][mode] + share * distance * distance)
                    + share * ekf.predictedVariance(mode, o);
        }
    }

    /** Makes the weights sum to 1, and says whether the result is a distribution of finite numbers with means within the limit. */
    boolean finish(double limit) {
        boolean finite = Vectors.normalise(weights) > 0;
        for (int o = 0; o < means.length; o++) {
            finite &= Math.abs(mean(o)) <= limit && Vectors.allFinite(variances[o]);
        }
        return finite;
    }

    void copy(StateCopier copier) {
        copier.copy(weights);
        copier.copy(means);
        copier.copy(variances);
    }

    /** The central interval that holds an output with this probability, in the units of this scale. */
    public Interval interval(int output, double probability, StudentT tails, Scale scale) {
        Checks.require(
                probability > 0 && probability < 1,
                "an interval's probability must lie between 0 and 1, but is %s",
                probability);
        double tail = (1 - probability) / 2;
        return new Interval(scale.undo(quantile(output, tail, tails)), scale.undo(quantile(output, 1 - tail, tails)));
    }

    private double quantile(int output, double level, StudentT tails) {
        double mean = mean(output);
        double std = Math.sqrt(variance(output));
        // Chebyshev's inequality brackets the quantile.
        double reach = 1 + 1 / Math.sqrt(Math.min(level, 1 - level));
        try {
            return mean
                    + std
                            * new BrentSolver(1e-9)
                                    .solve(1000, z -> below(output, mean + std * z, tails) - level, -reach, reach);
        } catch (NoBracketingException e) {
            // Rounding or overflow has flattened the distribution, as in a run about to diverge. The bound still holds.
            return mean + std * Math.copySign(reach, level - 0.5);
        }
    }

    /** The probability that an output lies below this scaled value. */
    public double below(int output, double value, StudentT tails) {
        double probability = 0;
        for (int mode = 0; mode < weights.length; mode++) {
            if (weights[mode] > 0) {
                probability += weights[mode] * tails.below(value - means[output][mode], variances[output][mode]);
            }
        }
        return probability;
    }

    /** The mean of an output. */
    public double mean(int output) {
        return Vectors.dot(weights, means[output], weights.length);
    }

    /** The variance of an output, the spread between the modes included. */
    public double variance(int output) {
        double mean = mean(output);
        double variance = 0;
        for (int mode = 0; mode < weights.length; mode++) {
            double distance = means[output][mode] - mean;
            variance += weights[mode] * (variances[output][mode] + distance * distance);
        }
        return variance;
    }
}

package org.switchid.inference.internal;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * Student's t distribution with a variance of 1, for the standardised innovations of one row together. With infinitely many
 * degrees of freedom it is the Gaussian.
 */
public final class StudentT {
    private final double freedom;
    private final double[] logConstants;

    /** For up to this many values at once. */
    public StudentT(double degreesOfFreedom, int mostValues) {
        freedom = degreesOfFreedom;
        logConstants = new double[mostValues + 1];
        Arrays.setAll(
                logConstants,
                count -> isGaussian()
                        ? -0.5 * count * Math.log(2 * Math.PI)
                        : Gamma.logGamma((freedom + count) / 2)
                                - Gamma.logGamma(freedom / 2)
                                - 0.5 * count * Math.log((freedom - 2) * Math.PI));
    }

    /** Whether the tails are no heavier than a Gaussian's. */
    public boolean isGaussian() {
        return freedom == Double.POSITIVE_INFINITY;
    }

    /** The log-density of this many values whose squares have this sum. */
    public double logDensity(int count, double squares) {
        return logConstants[count]
                - (isGaussian() ? 0.5 * squares : 0.5 * (freedom + count) * Math.log(1 + squares / (freedom - 2)));
    }

    /** How much such values count in a fit of the mean and the variance: little if they lie far out. */
    public double weight(int count, double squares) {
        return isGaussian() ? 1 : (freedom + count) / (freedom - 2 + squares);
    }

    /** The probability that one value lies below this distance from its mean, if it has this variance. */
    public double below(double distance, double variance) {
        if (isGaussian()) {
            return 0.5 * Erf.erfc(-distance / Math.sqrt(2 * variance));
        }
        double square = distance * distance / variance;
        // Near the mean the second form's argument rounds to 1, and half of the digits would be lost.
        double tail = square < 1
                ? 0.5 - 0.5 * Beta.regularizedBeta(square / (freedom - 2 + square), 0.5, freedom / 2)
                : 0.5 * Beta.regularizedBeta((freedom - 2) / (freedom - 2 + square), freedom / 2, 0.5);
        return distance < 0 ? tail : 1 - tail;
    }
}

package org.switchid.training.internal.hmm;

import org.switchid.data.internal.Vectors;

/** The covariance of one mode's errors, as L Lᵀ with L lower triangular. */
final class ModeNoise {
    /** L. Its diagonal holds each output's standard deviation given the outputs before it. */
    final double[][] factor;

    /** The logarithm of L's determinant. */
    final double logVolume;

    private final double[][] covariance;

    /** Cholesky's factorisation, in which no output's variance given those before it falls below its floor. */
    ModeNoise(double[][] estimate, double[] floors) {
        int size = floors.length;
        covariance = Vectors.copy(estimate);
        factor = new double[size][size];
        double logs = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                factor[i][j] = (estimate[i][j] - Vectors.dot(factor[i], factor[j], j)) / factor[j][j];
            }
            double explained = Vectors.dot(factor[i], factor[i], i);
            double own = Math.max(floors[i], estimate[i][i] - explained);
            covariance[i][i] = explained + own;
            factor[i][i] = Math.sqrt(own);
            logs += Math.log(factor[i][i]);
        }
        logVolume = logs;
    }

    double variance(int output) {
        return covariance[output][output];
    }

    /**
     * What the measured errors of a row say, where others are NaN.
     *
     * @param squares the sum of the measured errors' standardised squares
     * @param logVolume half the logarithm of their covariance's determinant
     * @param means the expected value of each missing error, and the measured ones as they are
     * @param covariance of the missing errors, and 0 elsewhere
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Conditional(double squares, double logVolume, double[] means, double[][] covariance) {}

    /** Conditions on the measured errors, one at a time. */
    Conditional given(double[] errors) {
        double[][] left = Vectors.copy(covariance);
        double[] means = new double[errors.length];
        double squares = 0;
        double volume = 1;
        for (int o = 0; o < errors.length; o++) {
            if (!Double.isNaN(errors[o])) {
                double[] cross = left[o].clone();
                double innovation = errors[o] - means[o];
                squares += innovation * innovation / cross[o];
                volume *= Math.sqrt(cross[o]);
                Vectors.addScaled(means, innovation / cross[o], cross);
                for (int i = 0; i < errors.length; i++) {
                    Vectors.addScaled(left[i], -cross[i] / cross[o], cross);
                }
            }
        }
        return new Conditional(squares, Math.log(Math.max(Double.MIN_NORMAL, volume)), means, left);
    }
}

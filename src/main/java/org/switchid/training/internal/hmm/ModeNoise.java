package org.switchid.training.internal.hmm;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;

/** The covariance of one mode's errors, as L Lᵀ with L lower triangular. */
final class ModeNoise {
    /** L. Its diagonal holds each output's standard deviation given the outputs before it. */
    final double[][] factor;

    /** The logarithm of L's determinant. */
    final double logVolume;

    private final double[] variances;

    /** L⁻¹. */
    private final double[][] whitening;

    /** The covariance's inverse. */
    private final double[][] precision;

    /** Cholesky's factorisation, in which no output's variance given those before it falls below its floor. */
    ModeNoise(double[][] estimate, double[] floors) {
        int size = floors.length;
        variances = new double[size];
        factor = new double[size][size];
        double logs = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                factor[i][j] = (estimate[i][j] - Vectors.dot(factor[i], factor[j], j)) / factor[j][j];
            }
            double explained = Vectors.dot(factor[i], factor[i], i);
            double own = Math.max(floors[i], estimate[i][i] - explained);
            variances[i] = explained + own;
            factor[i][i] = Math.sqrt(own);
            logs += Math.log(factor[i][i]);
        }
        logVolume = logs;
        whitening = new double[size][size];
        precision = new double[size][size];
        for (int i = 0; i < size; i++) {
            whitening[i][i] = 1;
            for (int before = 0; before < i; before++) {
                Vectors.addScaled(whitening[i], -factor[i][before], whitening[before]);
            }
            Vectors.scale(whitening[i], 1 / factor[i][i]);
            for (int j = 0; j <= i; j++) {
                Vectors.addScaled(precision[j], whitening[i][j], whitening[i]);
            }
        }
    }

    double variance(int output) {
        return variances[output];
    }

    /**
     * What the measured errors of a row say, where others are NaN.
     *
     * @param squares the sum of the measured errors' standardised squares
     * @param logVolume half the logarithm of their covariance's determinant
     * @param means the expected value of each missing error, and the measured ones as they are
     * @param missing the outputs that were not measured
     * @param covariance of their errors
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Conditional(double squares, double logVolume, double[] means, int[] missing, double[][] covariance) {}

    /** Conditions on the measured errors. The precision's block for the missing ones is the only matrix to invert. */
    Conditional given(double[] errors) {
        double[] means = errors.clone();
        int[] missing = new int[errors.length];
        int count = 0;
        for (int o = 0; o < errors.length; o++) {
            if (Double.isNaN(errors[o])) {
                means[o] = 0;
                missing[count++] = o;
            }
        }
        double[][] block = new double[count][count];
        double[] pulls = new double[count];
        for (int i = 0; i < count; i++) {
            pulls[i] = Vectors.dot(precision[missing[i]], means, means.length);
            for (int j = 0; j < count; j++) {
                block[i][j] = precision[missing[i]][missing[j]];
            }
        }
        ModeNoise inverse = new ModeNoise(block, Vectors.filled(count, Double.MIN_NORMAL));
        for (int i = 0; i < count; i++) {
            means[missing[i]] = -Vectors.dot(inverse.precision[i], pulls, count);
        }
        double squares = 0;
        for (int o = 0; o < means.length; o++) {
            double white = Vectors.dot(whitening[o], means, o + 1);
            squares += white * white;
        }
        return new Conditional(
                squares, logVolume + inverse.logVolume, means, Arrays.copyOf(missing, count), inverse.precision);
    }
}

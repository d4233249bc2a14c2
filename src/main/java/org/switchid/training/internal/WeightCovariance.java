package org.switchid.training.internal;

import org.switchid.data.internal.Vectors;

/**
 * The covariance P of a run of weights, which is all the O(n²) work of a step. Rank-1 downdates wait until four can be
 * made in one pass over the matrix; until then products correct for them. Rows are whole, not a triangle, so that every
 * loop is a vectorised row addition and P stays exactly symmetric.
 */
final class WeightCovariance {
    private static final int BATCH = 4;

    /** The index of this run's first weight in the whole vector. */
    final int start;

    final int size;

    private final double[][] rows;
    private final double[][] waiting;
    private int waitingCount;
    private double waitingNoise;

    WeightCovariance(int start, int size, double variance) {
        this.start = start;
        this.size = size;
        rows = Vectors.diagonal(Vectors.filled(size, variance));
        waiting = new double[BATCH][size];
    }

    /** P becomes diagonal, with its part of these variances of the whole vector. */
    void reset(double[] variances) {
        Vectors.clear(rows);
        Vectors.clear(waiting);
        waitingCount = 0;
        waitingNoise = 0;
        for (int i = 0; i < size; i++) {
            rows[i][i] = variances[start + i];
        }
    }

    /** Adds row i of J P to {@code results[i]}, where J is zero outside the {@code count} weights from {@code offset} on. */
    void addProducts(double[][] jacobian, int offset, int count, double[][] results) {
        int first = offset - start;
        int k = 0;
        for (; k + BATCH <= count; k += BATCH) {
            for (int i = 0; i < jacobian.length; i++) {
                double[] j = jacobian[i];
                if (j[k] != 0 || j[k + 1] != 0 || j[k + 2] != 0 || j[k + 3] != 0) {
                    Vectors.addFour(results[i], j[k], j[k + 1], j[k + 2], j[k + 3], rows, first + k);
                }
            }
        }
        for (int i = 0; i < jacobian.length; i++) {
            for (int rest = k; rest < count; rest++) {
                if (jacobian[i][rest] != 0) {
                    Vectors.addScaled(results[i], jacobian[i][rest], rows[first + rest]);
                }
            }
            correctForWaiting(jacobian[i], first, count, results[i]);
        }
    }

    private void correctForWaiting(double[] gradient, int first, int count, double[] result) {
        double[] v0 = waiting[0];
        double[] v1 = waiting[1];
        double[] v2 = waiting[2];
        double a0 = 0;
        double a1 = 0;
        double a2 = 0;
        for (int k = 0; k < count; k++) {
            double slope = gradient[k];
            result[first + k] += waitingNoise * slope;
            a0 -= slope * v0[first + k];
            a1 -= slope * v1[first + k];
            a2 -= slope * v2[first + k];
        }
        if (waitingCount > 0) {
            Vectors.addFour(result, a0, waitingCount > 1 ? a1 : 0, waitingCount > 2 ? a2 : 0, 0, waiting, 0);
        }
    }

    /** P -= precision × c cᵀ. */
    void downdate(double[] cross, double precision) {
        double root = Math.sqrt(precision);
        double[] slot = waiting[waitingCount++];
        for (int i = 0; i < size; i++) {
            slot[i] = root * cross[i];
        }
        if (waitingCount == BATCH) {
            for (int i = 0; i < size; i++) {
                Vectors.addFour(rows[i], -waiting[0][i], -waiting[1][i], -waiting[2][i], -waiting[3][i], waiting, 0);
                rows[i][i] += waitingNoise;
            }
            waitingCount = 0;
            waitingNoise = 0;
        }
    }

    /** P += variance × I. */
    void addNoise(double variance) {
        waitingNoise += variance;
    }

    /** Writes the row of P that belongs to a weight of the whole vector. */
    void row(int weight, double[] result) {
        int i = weight - start;
        Vectors.copyInto(rows[i], result);
        result[i] += waitingNoise;
        for (int k = 0; k < waitingCount; k++) {
            Vectors.addScaled(result, -waiting[k][i], waiting[k]);
        }
    }
}

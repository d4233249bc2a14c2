package org.switchid.training.internal.ekf;

import java.util.function.IntToDoubleFunction;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StateCopier;

/**
 * The covariance P of a run of weights, which is all the O(n²) work of a step. Rank-1 downdates wait until four can be made
 * in one pass over the matrix; until then products correct for them. Rows are whole, not a triangle, so that every loop is
 * a vectorised row addition and P stays exactly symmetric.
 */
final class CovarianceBlock {
    private static final int BATCH = 4;

    /** The index of this block's first weight in the vectors that it is given. */
    final int start;

    final int size;
    private final double[][] rows;
    private final double[][] waiting;
    private final double[] factors;
    private final double[] product;
    private int waitingCount;
    private double waitingNoise;

    CovarianceBlock(int start, int size) {
        this.start = start;
        this.size = size;
        rows = new double[size][size];
        waiting = new double[BATCH][size];
        factors = new double[size];
        product = new double[size];
    }

    /** P becomes diagonal. */
    void reset(IntToDoubleFunction variance) {
        Vectors.clear(rows);
        Vectors.clear(waiting);
        waitingCount = 0;
        waitingNoise = 0;
        for (int i = 0; i < size; i++) {
            rows[i][i] = variance.applyAsDouble(start + i);
        }
    }

    /** Writes this block's part of P v. */
    void multiply(double[] vector, double[] result) {
        System.arraycopy(vector, start, factors, 0, size);
        double[] first = waiting[0];
        double[] second = waiting[1];
        double[] third = waiting[2];
        double a = 0;
        double b = 0;
        double c = 0;
        for (int i = 0; i < size; i++) {
            double factor = factors[i];
            product[i] = waitingNoise * factor;
            a -= factor * first[i];
            b -= factor * second[i];
            c -= factor * third[i];
        }
        if (waitingCount > 0) {
            Vectors.addFour(product, a, waitingCount > 1 ? b : 0, waitingCount > 2 ? c : 0, 0, waiting, 0);
        }
        Vectors.addRows(product, factors, rows);
        System.arraycopy(product, 0, result, start, size);
    }

    /** P -= precision × c cᵀ, for this block's part of c. */
    void downdate(double[] cross, double precision) {
        double[] slot = waiting[waitingCount++];
        System.arraycopy(cross, start, slot, 0, size);
        Vectors.scale(slot, Math.sqrt(precision));
        if (waitingCount == BATCH) {
            for (int i = 0; i < size; i++) {
                Vectors.addFour(rows[i], -waiting[0][i], -waiting[1][i], -waiting[2][i], -waiting[3][i], waiting, 0);
                rows[i][i] += waitingNoise;
            }
            waitingCount = 0;
            waitingNoise = 0;
        }
    }

    /** P = kept × P + (1 - kept) × the variances. */
    void forget(double kept, double[] variances) {
        for (int i = 0; i < size; i++) {
            Vectors.scale(rows[i], kept);
            rows[i][i] += (1 - kept) * variances[start + i];
        }
        for (double[] slot : waiting) {
            Vectors.scale(slot, Math.sqrt(kept));
        }
        waitingNoise *= kept;
    }

    void copy(StateCopier copier) {
        copier.copy(rows);
        copier.copy(waiting);
        waitingCount = copier.index(waitingCount, BATCH);
        waitingNoise = copier.copy(waitingNoise);
    }

    /** P += variance × I. */
    void addNoise(double variance) {
        waitingNoise += variance;
    }

    /** Writes this block's part of a weight's row of P. */
    void row(int weight, double[] result) {
        int i = weight - start;
        Vectors.copyInto(rows[i], product);
        product[i] += waitingNoise;
        for (int k = 0; k < waitingCount; k++) {
            Vectors.addScaled(product, -waiting[k][i], waiting[k]);
        }
        System.arraycopy(product, 0, result, start, size);
    }
}

package org.switchid.training.internal.ekf;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.switchid.inference.internal.StateCopier;
import org.switchid.training.Covariance;
import org.switchid.training.EkfSettings;

/** The covariance P of the weights that learn from a row together: one full block, or decoupled into several on the diagonal. */
public final class WeightCovariance {
    /** Above this many weights a full covariance outgrows the processor's caches, and costs far more time than its better steps save. */
    private static final int MOST_COUPLED = 1000;

    private static final int DECOUPLED_BLOCK = 256;

    /** The index of the first weight in the whole vector. */
    final int start;

    final int size;
    private final CovarianceBlock[] blocks;

    WeightCovariance(int start, int size, EkfSettings settings) {
        this.start = start;
        this.size = size;
        int count = decouples(settings.covariance(), size)
                ? Math.max(2, (size + DECOUPLED_BLOCK - 1) / DECOUPLED_BLOCK)
                : 1;
        blocks = new CovarianceBlock[count];
        Arrays.setAll(blocks, b -> new CovarianceBlock(size * b / count, size * (b + 1) / count - size * b / count));
        reset(weight -> settings.weightVariance());
    }

    public static boolean decouples(Covariance kind, int weights) {
        return kind == Covariance.DECOUPLED || (kind == Covariance.AUTO && weights > MOST_COUPLED);
    }

    /** P becomes diagonal, with the variance of each weight of the whole vector. */
    void reset(IntToDoubleFunction variance) {
        for (CovarianceBlock block : blocks) {
            block.reset(i -> variance.applyAsDouble(start + i));
        }
    }

    /** Writes P v. */
    void multiply(double[] vector, double[] result) {
        for (CovarianceBlock block : blocks) {
            block.multiply(vector, result);
        }
    }

    /** P -= precision × c cᵀ, within the blocks. */
    void downdate(double[] cross, double precision) {
        for (CovarianceBlock block : blocks) {
            block.downdate(cross, precision);
        }
    }

    /** P = kept × P + (1 - kept) × the variances of the whole vector. */
    void forget(double kept, double[] variances) {
        for (CovarianceBlock block : blocks) {
            block.forget(kept, variances, start);
        }
    }

    /** P += variance × I. */
    void addNoise(double variance) {
        for (CovarianceBlock block : blocks) {
            block.addNoise(variance);
        }
    }

    /** Measures each weight that is free to move as the prior's centre, with the variance scale² / strength. */
    void pull(double[] weights, WeightPrior prior, double strength) {
        double[] row = new double[size];
        for (CovarianceBlock block : blocks) {
            for (int k = block.start; k < block.start + block.size; k++) {
                double scale = prior.scales()[start + k];
                if (scale != 0) {
                    block.row(k, row);
                    double precision = 1 / (row[k] + scale * scale / strength);
                    double step = precision * (prior.centre()[start + k] - weights[start + k]);
                    for (int i = block.start; i < block.start + block.size; i++) {
                        weights[start + i] += step * row[i];
                    }
                    block.downdate(row, precision);
                }
            }
        }
    }

    void copy(StateCopier copier) {
        for (CovarianceBlock block : blocks) {
            block.copy(copier);
        }
    }

    /** A copy of the whole matrix. */
    double[][] matrix() {
        double[][] matrix = new double[size][size];
        for (CovarianceBlock block : blocks) {
            for (int k = block.start; k < block.start + block.size; k++) {
                block.row(k, matrix[k]);
            }
        }
        return matrix;
    }
}

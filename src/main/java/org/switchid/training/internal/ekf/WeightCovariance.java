package org.switchid.training.internal.ekf;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
    /** Counted from the start, the weights that learn. The blocks hold those alone. */
    private final int[] learning;

    private final CovarianceBlock[] blocks;

    /** Work space, as long as the weights that learn. */
    private final double[] packed;

    private final double[] product;

    WeightCovariance(int start, int size, EkfSettings settings, IntPredicate learns) {
        this.start = start;
        this.size = size;
        learning = IntStream.range(0, size)
                .filter(weight -> learns.test(start + weight))
                .toArray();
        int held = learning.length;
        int count = decouples(settings.covariance(), held)
                ? Math.max(2, (held + DECOUPLED_BLOCK - 1) / DECOUPLED_BLOCK)
                : 1;
        blocks = new CovarianceBlock[count];
        Arrays.setAll(blocks, b -> new CovarianceBlock(held * b / count, held * (b + 1) / count - held * b / count));
        packed = new double[held];
        product = new double[held];
        reset(weight -> settings.weightVariance());
    }

    /** The entries of the weights that learn, from a vector whose own begin at this offset. */
    private double[] packed(double[] vector, int offset) {
        if (learning.length == size && offset == 0) {
            return vector;
        }
        for (int i = 0; i < learning.length; i++) {
            packed[i] = vector[offset + learning[i]];
        }
        return packed;
    }

    private void unpack(double[] values, double[] result) {
        Arrays.fill(result, 0);
        for (int i = 0; i < learning.length; i++) {
            result[learning[i]] = values[i];
        }
    }

    public static boolean decouples(Covariance kind, int weights) {
        return kind == Covariance.DECOUPLED || (kind == Covariance.AUTO && weights > MOST_COUPLED);
    }

    /** P becomes diagonal, with the variance of each weight of the whole vector. */
    void reset(IntToDoubleFunction variance) {
        for (CovarianceBlock block : blocks) {
            block.reset(i -> variance.applyAsDouble(start + learning[i]));
        }
    }

    /** Writes P v. */
    void multiply(double[] vector, double[] result) {
        double[] factors = packed(vector, 0);
        for (CovarianceBlock block : blocks) {
            block.multiply(factors, learning.length == size ? result : product);
        }
        if (learning.length < size) {
            unpack(product, result);
        }
    }

    /** P -= precision × c cᵀ, within the blocks. */
    void downdate(double[] cross, double precision) {
        double[] own = packed(cross, 0);
        for (CovarianceBlock block : blocks) {
            block.downdate(own, precision);
        }
    }

    /** P = kept × P + (1 - kept) × the variances of the whole vector. */
    void forget(double kept, double[] variances) {
        double[] own = packed(variances, start);
        for (CovarianceBlock block : blocks) {
            block.forget(kept, own);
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
        double[] row = product;
        for (CovarianceBlock block : blocks) {
            for (int k = block.start; k < block.start + block.size; k++) {
                double scale = prior.scales()[start + learning[k]];
                if (scale != 0) {
                    block.row(k, row);
                    double precision = 1 / (row[k] + scale * scale / strength);
                    double step = precision * (prior.centre()[start + learning[k]] - weights[start + learning[k]]);
                    for (int i = block.start; i < block.start + block.size; i++) {
                        weights[start + learning[i]] += step * row[i];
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

    /** Writes one row of P. */
    void row(int weight, double[] result) {
        int place = Arrays.binarySearch(learning, weight);
        Arrays.fill(product, 0);
        for (CovarianceBlock block : blocks) {
            if (place >= block.start && place < block.start + block.size) {
                block.row(place, product);
            }
        }
        unpack(product, result);
    }

    /** A copy of the whole matrix. */
    double[][] matrix() {
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            row(k, matrix[k]);
        }
        return matrix;
    }
}

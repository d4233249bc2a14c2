package org.switchid.training.internal.regression;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Gaussian;

/** Running first and second moments of vectors. */
public final class Moments {
    private final double[] sums;
    private final double[][] products;
    private long count;

    public Moments(int size) {
        sums = new double[size];
        products = new double[size][size];
    }

    /** Counts the first entries of this vector. */
    public void add(double[] vector) {
        count++;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += vector[i];
            Vectors.addScaled(products[i], vector[i], vector);
        }
    }

    public double[] mean() {
        return Arrays.stream(sums).map(sum -> sum / count).toArray();
    }

    /** Writes this centre, and the mean square distance from it, kept positive definite. */
    public void about(double[] centre, Gaussian result) {
        double[] mean = mean();
        for (int i = 0; i < sums.length; i++) {
            result.mean[i] = centre[i];
            for (int j = 0; j < sums.length; j++) {
                result.covariance[i][j] =
                        products[i][j] / count - mean[i] * mean[j] + (mean[i] - centre[i]) * (mean[j] - centre[j]);
            }
            result.covariance[i][i] = Math.max(0, result.covariance[i][i]) + 1e-6;
            if (!Vectors.allFinite(result.covariance[i])) {
                throw new DivergenceException(0);
            }
        }
    }
}

package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;

/** A belief about the state, changed in place. */
public final class Gaussian {
    /** The mean. */
    public final double[] mean;

    /** The covariance. */
    public final double[][] covariance;

    /** What the outputs so far say of outliers. */
    public final OutlierRule outliers = new OutlierRule();

    /** Mean and covariance 0. */
    public Gaussian(int states) {
        mean = new double[states];
        covariance = new double[states][states];
    }

    /** An array of new beliefs. */
    static Gaussian[] array(int length, int states) {
        return IntStream.range(0, length).mapToObj(i -> new Gaussian(states)).toArray(Gaussian[]::new);
    }

    /** Becomes a copy of the other. */
    public void set(Gaussian other) {
        outliers.set(other.outliers);
        for (int i = 0; i < mean.length; i++) {
            mean[i] = other.mean[i];
            double[] row = covariance[i];
            double[] source = other.covariance[i];
            for (int j = 0; j < row.length; j++) {
                row[j] = source[j];
            }
        }
    }

    /** Along a bounded but chaotic free run the linearised covariance grows without end. This keeps it from overflowing. */
    void bound() {
        double largest = 0;
        for (int i = 0; i < mean.length; i++) {
            largest = covariance[i][i] > largest ? covariance[i][i] : largest;
        }
        for (int i = 0; largest > 1e100 && i < mean.length; i++) {
            Vectors.scale(covariance[i], 1e100 / largest);
        }
    }

    /** Takes the mean and covariance of a mixture whose weights sum to 1. Parts of weight 0 are not read. */
    void collapse(Gaussian[] parts, double[] weights) {
        outliers.set(parts[Vectors.argMax(weights)].outliers);
        Arrays.fill(mean, 0);
        Vectors.clear(covariance);
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                Vectors.addScaled(mean, weights[k], parts[k].mean);
            }
        }
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                Gaussian part = parts[k];
                for (int i = 0; i < mean.length; i++) {
                    for (int j = 0; j < mean.length; j++) {
                        covariance[i][j] += weights[k]
                                * (part.covariance[i][j] + (part.mean[i] - mean[i]) * (part.mean[j] - mean[j]));
                    }
                }
            }
        }
    }
}

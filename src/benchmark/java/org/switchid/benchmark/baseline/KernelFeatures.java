package org.switchid.benchmark.baseline;

import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;

/**
 * A linear plus a Gaussian kernel on the regressor [y(t-1) .. y(t-L), u(t) .. u(t-L)]. The Gaussian part is expanded on
 * some of the training rows (subset of regressors), which makes many refits affordable.
 */
final class KernelFeatures {
    private static final int CENTRES = 50;
    private static final double JITTER = 1e-6;

    final int lags;
    private final Scaling scaling;
    private final double width;
    private final double[][] centres;

    /** The width is in standard deviations of each of the regressor's entries. */
    KernelFeatures(Recording training, Scaling scaling, int lags, double width) {
        this.scaling = scaling;
        this.lags = lags;
        this.width = width;
        centres = IntStream.range(0, CENTRES)
                .mapToObj(i -> regressor(training, lags + i * (training.rows() - lags) / CENTRES))
                .toArray(double[][]::new);
    }

    /** {@code [row][feature]}: the kernel at each centre, the regressor, and 1. */
    double[][] of(Recording recording) {
        double[][] features = new double[recording.rows()][count()];
        for (int t = 0; t < features.length; t++) {
            double[] regressor = regressor(recording, t);
            for (int i = 0; i < CENTRES; i++) {
                features[t][i] = kernel(regressor, centres[i]);
            }
            System.arraycopy(regressor, 0, features[t], CENTRES, regressor.length);
            features[t][count() - 1] = 1;
        }
        return features;
    }

    /** The matrix whose quadratic form in the coefficients is the function's squared norm under the kernel. */
    SimpleMatrix norm() {
        SimpleMatrix norm = SimpleMatrix.identity(count());
        for (int i = 0; i < CENTRES; i++) {
            for (int j = 0; j < CENTRES; j++) {
                norm.set(i, j, kernel(centres[i], centres[j]) + (i == j ? JITTER : 0));
            }
        }
        return norm;
    }

    private int count() {
        return CENTRES + centres[0].length + 1;
    }

    /** The first row stands in for those before it, and the mean for their outputs. */
    private double[] regressor(Recording recording, int t) {
        int inputs = scaling.inputs().size();
        double[] regressor = new double[lags + (lags + 1) * inputs];
        for (int lag = 0; lag <= lags; lag++) {
            if (lag > 0 && lag <= t) {
                regressor[lag - 1] = scaling.outputs().get(0).apply(recording.output(t - lag, 0));
            }
            for (int i = 0; i < inputs; i++) {
                regressor[lags + lag * inputs + i] =
                        scaling.inputs().get(i).apply(recording.input(Math.max(0, t - lag), i));
            }
        }
        return regressor;
    }

    private double kernel(double[] a, double[] b) {
        double squares = 0;
        for (int i = 0; i < a.length; i++) {
            squares += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.exp(-squares / (2 * width * width * a.length));
    }
}

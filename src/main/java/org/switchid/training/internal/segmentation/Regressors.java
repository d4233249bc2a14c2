package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.Activations;

/**
 * The design of a switching regression: 1, the inputs now and at each lag, the outputs at each lag, and random tanh
 * features of those, which let modes differ in their nonlinearity alone.
 */
final class Regressors {
    private final int lags;
    private final int inputs;
    private final int outputs;
    private final int linearCount;
    private final double[][] projections;

    Regressors(int inputs, int outputs, int lags, int features, SplittableRandom random) {
        this.lags = lags;
        this.inputs = inputs;
        this.outputs = outputs;
        linearCount = 1 + inputs + lags * (inputs + outputs);
        projections = new double[features][linearCount];
        int recent = 2 * inputs + outputs;
        for (int f = 0; f < features; f++) {
            projections[f][0] = random.nextGaussian();
            if (f % 2 == 0) {
                // Half of the features bend one recent variable each, which is how most plants are nonlinear.
                projections[f][1 + f / 2 % recent] = 1.5;
            } else {
                for (int i = 1; i < linearCount; i++) {
                    projections[f][i] = random.nextGaussian() / Math.sqrt(linearCount - 1);
                }
            }
        }
    }

    int count() {
        return linearCount + projections.length;
    }

    /** {@code [regressor][row]}. Before the first row, and where an output is missing, its last value stands in. */
    double[][] columns(Series series) {
        double[][] columns = new double[count()][series.rows()];
        Arrays.fill(columns[0], 1);
        int next = 1;
        for (int lag = 0; lag <= lags; lag++) {
            for (int i = 0; i < inputs; i++) {
                delay(series.inputs, i, lag, columns[next++]);
            }
            for (int o = 0; lag > 0 && o < outputs; o++) {
                delay(series.outputs, o, lag, columns[next++]);
            }
        }
        for (double[] projection : projections) {
            double[] feature = columns[next++];
            for (int i = 0; i < linearCount; i++) {
                Vectors.addScaled(feature, projection[i], columns[i]);
            }
            Arrays.setAll(feature, t -> Activations.tanh(feature[t]));
        }
        return columns;
    }

    private static void delay(double[][] rows, int column, int lag, double[] result) {
        double held = 0;
        for (int t = 0; t < result.length; t++) {
            double value = rows[Math.max(0, t - lag)][column];
            held = Double.isNaN(value) ? held : value;
            result[t] = held;
        }
    }

    /** Whether a row can be regressed: its lags exist, and the outputs just before it were not all missing. */
    boolean usable(Series series, int row) {
        return row >= lags && Vectors.anyMeasured(series.outputs[row - 1]);
    }
}

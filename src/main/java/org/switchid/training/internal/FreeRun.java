package org.switchid.training.internal;

import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;

/** Runs a model from its inputs alone, along given modes, with no covariance. */
final class FreeRun {
    /** An output this many standard deviations from the mean has left all that the data could mean. */
    private static final double DIVERGED = 1e3;

    private FreeRun() {}

    /** The mean squared error over all measured outputs; infinite if a run diverges. */
    static double meanSquaredError(Dynamics dynamics, List<Series> paths) {
        double squares = 0;
        long count = 0;
        for (Series series : paths) {
            double[] state = dynamics.initial.mean.clone();
            for (int t = 0; t < series.rows(); t++) {
                double[] modelled = dynamics.outputMaps[series.known[t]].evaluate(state, series.inputs[t]);
                for (int o = 0; o < modelled.length; o++) {
                    if (!(Math.abs(modelled[o]) < DIVERGED)) {
                        return Double.POSITIVE_INFINITY;
                    }
                    double error = series.outputs[t][o] - modelled[o];
                    if (!Double.isNaN(error)) {
                        squares += error * error;
                        count++;
                    }
                }
                Vectors.copyInto(dynamics.stateMaps[series.known[t]].evaluate(state, series.inputs[t]), state);
            }
        }
        return squares / count + Double.MIN_NORMAL;
    }
}

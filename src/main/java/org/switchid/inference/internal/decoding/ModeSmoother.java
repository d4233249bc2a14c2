package org.switchid.inference.internal.decoding;

import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;

/**
 * Mode probabilities given a whole recording. After the filter, the backward pass is P(i at t - 1) = sum over j of
 * P(i at t - 1 | j at t, outputs up to t) P(j at t). It is exact where the output does not depend on the state.
 */
public final class ModeSmoother {
    /** {@code [row][mode]}. */
    public final double[][] probabilities;

    /** The recording's log-likelihood. */
    public final double logLikelihood;

    /** Smooths one recording. */
    public ModeSmoother(Dynamics dynamics, Series series) {
        int modes = dynamics.modes;
        int rows = series.rows();
        ModeFilter filter = new ModeFilter(dynamics);
        double[][] origins = new double[rows][modes * modes];
        double sum = 0;
        for (int t = 0; t < rows; t++) {
            sum += filter.step(series.inputs[t], series.outputs[t], series.known[t]);
            for (int to = 0; to < modes; to++) {
                System.arraycopy(filter.origins[to], 0, origins[t], to * modes, modes);
            }
        }
        logLikelihood = sum;
        probabilities = new double[rows][modes];
        Vectors.copyInto(filter.probabilities, probabilities[rows - 1]);
        for (int t = rows - 1; t > 0; t--) {
            for (int to = 0; to < modes; to++) {
                for (int from = 0; from < modes; from++) {
                    probabilities[t - 1][from] += origins[t][to * modes + from] * probabilities[t][to];
                }
            }
            Vectors.normalise(probabilities[t - 1]);
        }
    }
}

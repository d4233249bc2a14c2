package org.switchid.training.internal;

import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;

/** Runs the causal filter over a series, for what training needs of it. */
final class Filtered {
    private Filtered() {}

    /** Each row's mean state, given the outputs before it. */
    static double[][] states(Dynamics dynamics, Series series) {
        ModeFilter filter = new ModeFilter(dynamics);
        double[][] states = new double[series.rows()][];
        for (int t = 0; t < states.length; t++) {
            states[t] = filter.nextState();
            filter.step(series.inputs[t], series.outputs[t], series.known[t]);
        }
        return states;
    }
}

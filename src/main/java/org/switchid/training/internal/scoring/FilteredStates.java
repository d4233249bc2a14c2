package org.switchid.training.internal.scoring;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;

/** Runs the causal filter over a series, for what training needs of it. */
public final class FilteredStates {
    /** The name of the {@link #moves} on the training data, among a model's statistics. */
    public static final String MOVES = "states.moves";

    private FilteredStates() {}

    /** Each row's mean state, given the outputs before it. */
    public static double[][] states(Dynamics dynamics, Series series) {
        ModeFilter filter = new ModeFilter(dynamics);
        double[][] states = new double[series.rows()][];
        for (int t = 0; t < states.length; t++) {
            states[t] = filter.nextState();
            filter.step(series.inputs[t], series.outputs[t], series.known[t]);
        }
        return states;
    }

    /** The root mean square of each state's change from row to row. */
    public static double[] moves(Dynamics dynamics, List<Series> data) {
        double[] squares = new double[dynamics.states];
        for (Series series : data) {
            double[][] states = states(dynamics, series);
            for (int t = 2; t < states.length; t++) {
                double[] move = MathArrays.ebeSubtract(states[t], states[t - 1]);
                Vectors.addScaled(squares, 1.0 / Series.rows(data), MathArrays.ebeMultiply(move, move));
            }
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }
}

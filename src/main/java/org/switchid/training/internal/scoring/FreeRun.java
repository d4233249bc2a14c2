package org.switchid.training.internal.scoring;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;

/** Runs a model from its inputs alone, with no covariance. Known modes are imposed, and the model decides the others. */
public final class FreeRun {
    /** An output this many standard deviations from the mean has left all that the data could mean. */
    private static final double DIVERGED = 1e3;

    /** Inputs beyond the training range are so many times as large as the real ones. */
    public static final double FARTHER = 3;

    /** In standard deviations: several times what a linear model would reach. */
    private static final double ASTRAY = 50;

    /** The last row's mean output. */
    public final double[] output;
    /** The coming row's mean state. */
    final double[] state;

    private final Dynamics dynamics;
    private final double[] probabilities;
    private final double[] nextProbabilities;
    /** For each mode of the row before, the state that it led to. */
    private final double[][] states;
    /** For each mode of this row, the state that it begins in. */
    private final double[][] merged;

    private boolean first = true;

    public FreeRun(Dynamics dynamics, double[] start) {
        this.dynamics = dynamics;
        output = new double[dynamics.outputs];
        state = start.clone();
        probabilities = new double[dynamics.modes];
        nextProbabilities = new double[dynamics.modes];
        states = new double[dynamics.modes][dynamics.states];
        merged = new double[dynamics.modes][dynamics.states];
        probabilities[0] = 1;
        Vectors.copyInto(start, states[0]);
    }

    /** Whether the model stays in bounds on all these inputs, from its initial state. */
    public static boolean isStable(Dynamics dynamics, List<Series> data) {
        return data.stream()
                .allMatch(series -> Double.isFinite(new FreeRun(dynamics, dynamics.initial.mean).squaredError(series)));
    }

    /**
     * Whether the model keeps to a straight course from a far state, on inputs several times as large as these. Its hidden units
     * saturate there, so that this holds if its linear part is stable and of a sensible gain.
     */
    public static boolean extrapolates(Dynamics dynamics, List<Series> data) {
        for (Series series : data) {
            for (double factor : new double[] {FARTHER, -FARTHER}) {
                FreeRun run = new FreeRun(dynamics, Vectors.filled(dynamics.states, FARTHER * factor));
                for (int t = 0; t < series.rows(); t++) {
                    run.step(MathArrays.scale(factor, series.inputs[t]), Recording.UNKNOWN_MODE);
                    if (2 * t > series.rows()
                            && !(MathArrays.safeNorm(run.output) < ASTRAY * Math.sqrt(run.output.length))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The state in every row of a run from this one. */
    public static double[][] states(Dynamics dynamics, Series series, double[] start) {
        FreeRun run = new FreeRun(dynamics, start);
        double[][] states = new double[series.rows()][];
        for (int t = 0; t < states.length; t++) {
            states[t] = run.state.clone();
            run.step(series.inputs[t], series.known[t]);
        }
        return states;
    }

    /** The sum over all measured outputs; infinite if the run diverges. */
    public double squaredError(Series series) {
        return squaredError(series, 0, series.rows());
    }

    /** The same over these rows, from wherever the run stands. */
    double squaredError(Series series, int from, int to) {
        double squares = 0;
        for (int t = from; t < to; t++) {
            step(series.inputs[t], series.known[t]);
            for (int o = 0; o < output.length; o++) {
                if (Double.isNaN(output[o]) || Math.abs(output[o]) > DIVERGED) {
                    return Double.POSITIVE_INFINITY;
                }
                double error = series.outputs[t][o] - output[o];
                squares += Double.isNaN(error) ? 0 : error * error;
            }
        }
        return squares;
    }

    /** The means that the filter gives where no output is measured. */
    public void step(double[] input, int known) {
        if (dynamics.modes == 1) {
            dynamics.select(known);
            Vectors.copyInto(dynamics.outputMap(0).evaluate(state, input), output);
            Vectors.copyInto(dynamics.stateMap(0).evaluate(state, input), state);
            return;
        }
        Arrays.fill(output, 0);
        Arrays.fill(nextProbabilities, 0);
        Vectors.clear(merged);
        for (int from = 0; from < dynamics.modes; from++) {
            if (probabilities[from] > 0) {
                branch(from, input, known);
            }
        }
        Arrays.fill(state, 0);
        for (int mode = 0; mode < dynamics.modes; mode++) {
            probabilities[mode] = nextProbabilities[mode] > Double.MIN_NORMAL ? nextProbabilities[mode] : 0;
            if (probabilities[mode] > 0) {
                Vectors.scale(merged[mode], 1 / probabilities[mode]);
                Vectors.copyInto(dynamics.stateMap(mode).evaluate(merged[mode], input), states[mode]);
                Vectors.addScaled(state, probabilities[mode], states[mode]);
            }
        }
        first = false;
    }

    private void branch(int from, double[] input, int known) {
        double[] switches = dynamics.switcher.logProbabilities(
                first ? dynamics.switcher.start() : from, states[from], input, known);
        for (int to = 0; to < dynamics.modes; to++) {
            double weight = probabilities[from] * Math.exp(switches[to]);
            if (weight != 0) {
                nextProbabilities[to] += weight;
                Vectors.addScaled(merged[to], weight, states[from]);
                Vectors.addScaled(output, weight, dynamics.outputMap(to).evaluate(states[from], input));
            }
        }
    }
}

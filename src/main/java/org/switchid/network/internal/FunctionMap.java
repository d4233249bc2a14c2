package org.switchid.network.internal;

import java.util.function.BinaryOperator;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Vectors;

/** A Java function of (state, input), differentiated by central differences. It has no weights. */
public final class FunctionMap extends DifferentiableMap {
    /** Near the cube root of the machine's precision, which balances rounding against truncation. */
    private static final double RELATIVE_STEP = 6e-6;

    private final BinaryOperator<double[]> function;
    private final double[] state;
    private final double[] input;

    /** Wraps a function that returns {@code outputs} values. */
    public FunctionMap(BinaryOperator<double[]> function, int states, int inputs, int outputs) {
        super(states + inputs, outputs, 0, 0);
        this.function = function;
        state = new double[states];
        input = new double[inputs];
    }

    @Override
    public double[] evaluate(double[] state, double[] input) {
        Vectors.copyInto(state, this.state);
        Vectors.copyInto(input, this.input);
        Vectors.copyInto(call(), value);
        return value;
    }

    @Override
    public void differentiate(boolean withWeights) {
        for (int i = 0; i < state.length; i++) {
            double centre = state[i];
            double step = RELATIVE_STEP * Math.max(1, Math.abs(centre));
            state[i] = centre + step;
            double[] above = call().clone();
            state[i] = centre - step;
            double[] below = call();
            state[i] = centre;
            for (int output = 0; output < value.length; output++) {
                byArgument[output][i] = (above[output] - below[output]) / (2 * step);
            }
        }
    }

    private double[] call() {
        // Copies, because the function may write to its arguments.
        double[] result = function.apply(state.clone(), input.clone());
        if (result.length != value.length) {
            throw new BadInputException("a mode's function returned " + result.length + " values, not " + value.length);
        }
        return result;
    }
}

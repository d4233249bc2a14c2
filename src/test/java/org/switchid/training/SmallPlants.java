package org.switchid.training;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import org.switchid.data.Columns;
import org.switchid.data.Recording;

/** Plants of one input and two states, of which the first is measured. */
public final class SmallPlants {
    /** A position that adds up a speed. */
    public static final BiFunction<double[], Double, double[]> MOTOR =
            (x, u) -> new double[] {x[0] + 0.1 * x[1], 0.7 * x[1] + u};

    /** A lightly damped pair of poles. */
    public static final BiFunction<double[], Double, double[]> SPRING =
            (x, u) -> new double[] {1.5 * x[0] - 0.8 * x[1] + u, x[0]};

    /** A lag behind a bend of the input. */
    public static final BiFunction<double[], Double, double[]> BENT =
            (x, u) -> new double[] {0.6 * x[0] + u + 0.3 * Math.sin(3 * u), 0};

    private SmallPlants() {}

    /** Random inputs of this size that hold for three rows. */
    public static double[] steps(int rows, double size, Random random) {
        double[] inputs = new double[rows];
        Arrays.setAll(inputs, t -> t % 3 == 0 ? size * (2 * random.nextDouble() - 1) : inputs[t - 1]);
        return inputs;
    }

    /** 1,200 rows from rest, on inputs of this size, read with this much noise. */
    public static Recording run(BiFunction<double[], Double, double[]> next, double size, double noise, long seed) {
        Random random = new Random(seed);
        double[] inputs = steps(1200, size, random);
        double[] outputs = new double[inputs.length];
        double[] state = new double[2];
        for (int t = 0; t < outputs.length; t++) {
            outputs[t] = state[0] + noise * random.nextGaussian();
            state = next.apply(state, inputs[t]);
        }
        return Recording.ofColumns(Columns.numbered(1, 1), new double[][] {inputs}, new double[][] {outputs});
    }

    /** x' = 0.8 x + u0 seven rows ago - u1, and y = x + noise. */
    public static Recording delayed(long seed) {
        Random random = new Random(seed);
        double[][] inputs = {steps(900, 1, random), steps(900, 1, random)};
        double[] outputs = new double[900];
        double state = 0;
        for (int t = 0; t < outputs.length; t++) {
            outputs[t] = state + 0.05 * random.nextGaussian();
            state = 0.8 * state + (t < 7 ? 0 : inputs[0][t - 7]) - inputs[1][t];
        }
        return Recording.ofColumns(Columns.numbered(2, 1), inputs, new double[][] {outputs});
    }
}

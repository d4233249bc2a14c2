package org.switchid.plants;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Columns;
import org.switchid.data.Recording;

/** A draw of a plant with one input, one output, one mode and no process noise, so that its noise-free output is the limit. */
public final class OneModePlant {
    /** From the state and the input to the next state. The first state is the output. */
    private final BiFunction<double[], Double, double[]> step;

    private final int longestHold;
    private final double noise;
    private final long stream;

    /** A run as it was logged, and its output without the noise. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Run(Recording measured, double[] noiseFree) {}

    private OneModePlant(BiFunction<double[], Double, double[]> step, int longestHold, double noise, long stream) {
        this.step = step;
        this.longestHold = longestHold;
        this.noise = noise;
        this.stream = stream;
    }

    /** A stable lag with this pole, behind an input that steps seldom, in noise of 0.3 to 3% of the output's spread. */
    public static OneModePlant lag(double pole, long seed) {
        Random random = new Random(new SplittableRandom(seed + Double.hashCode(pole)).nextLong());
        return new OneModePlant(
                (x, u) -> new double[] {pole * x[0] + (1 - pole) * u, 0},
                100 + random.nextInt(200),
                0.003 * Math.pow(10, random.nextDouble()),
                random.nextLong());
    }

    /** Two states with strong bends of the state and of a white input, in noise of 3 to 8% of the output's spread. */
    public static OneModePlant bent(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<DoubleUnaryOperator> bends = List.of(
                Math::sin,
                Math::tanh,
                z -> z / (1 + z * z),
                z -> Math.exp(-z * z),
                z -> Math.abs(z) / (1 + Math.abs(z)));
        DoubleUnaryOperator ofState = bends.get(random.nextInt(bends.size()));
        DoubleUnaryOperator ofInput = bends.get(random.nextInt(bends.size()));
        double slope = 2 + 3 * random.nextDouble();
        double kept = 0.2 + 0.4 * random.nextDouble();
        double feedback = (random.nextBoolean() ? 1 : -1) * (0.15 + 0.2 * random.nextDouble());
        double product = 0.3 * random.nextDouble();
        return new OneModePlant(
                (x, u) -> new double[] {
                    kept * x[0]
                            + feedback * ofState.applyAsDouble(2 * x[1])
                            + ofInput.applyAsDouble(slope * u)
                            + product * u * Math.tanh(x[0]),
                    x[0]
                },
                1,
                0.03 + 0.05 * random.nextDouble(),
                random.nextLong());
    }

    /** A new run from rest. */
    public Run run(int rows, long seed) {
        Random random = new Random(new SplittableRandom(stream + seed).nextLong());
        double[] inputs = new double[rows];
        double[] clean = new double[rows];
        double[] state = new double[2];
        for (int t = 0, left = 0; t < rows; t++, left--) {
            inputs[t] = left == 0 ? 2 * random.nextDouble() - 1 : inputs[t - 1];
            left = left == 0 ? 1 + random.nextInt(longestHold) : left;
            clean[t] = state[0];
            state = step.apply(state, inputs[t]);
        }
        double size = noise * Math.sqrt(StatUtils.variance(clean));
        double[] outputs = Arrays.stream(clean)
                .map(value -> value + size * random.nextGaussian())
                .toArray();
        return new Run(
                Recording.ofColumns(
                        new Columns(List.of("u"), List.of("y")), new double[][] {inputs}, new double[][] {outputs}),
                clean);
    }
}

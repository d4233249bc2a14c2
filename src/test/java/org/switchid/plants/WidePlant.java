package org.switchid.plants;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;

/** A linear plant of three states, seen by many noisy sensors. Its modes differ in their dynamics and gains, and stay for about 100 rows. */
public final class WidePlant {

    private static final int STATES = 3;

    private final double[][] poles;
    private final double[][][] gains;
    private final double[][] sensors;

    /** The plant of this seed. */
    public WidePlant(int inputs, int outputs, int modes, long seed) {
        Random random = new Random(seed * 7919 + 13);
        poles = Stream.generate(() -> random.doubles(STATES, 0.5, 0.95).toArray())
                .limit(modes)
                .toArray(double[][]::new);
        gains = Stream.generate(() -> gaussians(random, STATES, inputs, 1 / Math.sqrt(inputs)))
                .limit(modes)
                .toArray(double[][][]::new);
        sensors = gaussians(random, outputs, STATES, 1);
    }

    private static double[][] gaussians(Random random, int rows, int columns, double size) {
        return Stream.generate(() -> DoubleStream.generate(() -> size * random.nextGaussian())
                        .limit(columns)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    /** A run, with its true modes. */
    public Recording record(int rows, long seed) {
        Random random = new Random(seed);
        double[][] inputs = gaussians(random, rows, gains[0][0].length, 1);
        double[][] outputs = gaussians(random, rows, sensors.length, 0.2);
        int[] modes = new int[rows];
        double[] state = new double[STATES];
        for (int t = 0; t < rows; t++) {
            int mode = t == 0 || random.nextDouble() < 0.01 * poles.length / Math.max(1, poles.length - 1)
                    ? random.nextInt(poles.length)
                    : modes[t - 1];
            modes[t] = mode;
            for (int o = 0; o < sensors.length; o++) {
                outputs[t][o] += MathArrays.linearCombination(sensors[o], state);
            }
            for (int i = 0; i < STATES; i++) {
                state[i] = poles[mode][i] * state[i]
                        + MathArrays.linearCombination(gains[mode][i], inputs[t])
                        + 0.05 * random.nextGaussian();
            }
        }
        return Recording.of(inputs, outputs).withModes(modes);
    }
}

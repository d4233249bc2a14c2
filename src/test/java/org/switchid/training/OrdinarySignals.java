package org.switchid.training;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.switchid.data.Recording;

/** Small recordings of the plainest kinds, with their true modes. */
final class OrdinarySignals {
    private OrdinarySignals() {}

    /** The modes in turn, each for {@code shortest} to twice as many rows. */
    static int[] stays(int rows, int modes, int shortest, Random random) {
        return IntStream.iterate(0, mode -> (mode + 1) % modes)
                .limit(rows / shortest + 1)
                .flatMap(mode -> IntStream.generate(() -> mode).limit(shortest + random.nextInt(shortest)))
                .limit(rows)
                .toArray();
    }

    static long switches(int[] modes) {
        return IntStream.range(1, modes.length)
                .filter(t -> modes[t] != modes[t - 1])
                .count();
    }

    /** One output and no input. */
    static Recording signal(int[] modes, IntToDoubleFunction output) {
        double[][] outputs = new double[modes.length][];
        Arrays.setAll(outputs, t -> new double[] {output.applyAsDouble(t)});
        return Recording.of(new double[modes.length][0], outputs).withModes(modes);
    }

    /** Noise of 1 or 3, and nothing else. */
    static Recording variances(int rows, Random random) {
        int[] modes = stays(rows, 2, 70, random);
        return signal(modes, t -> (1 + 2 * modes[t]) * random.nextGaussian());
    }

    /** Two levels, 1.5 standard deviations apart. */
    static Recording closeLevels(int rows, Random random) {
        int[] modes = stays(rows, 2, 70, random);
        return signal(modes, t -> 1.5 * modes[t] + random.nextGaussian());
    }

    /** Six levels, 100 standard deviations apart. */
    static Recording sixLevels(int rows, Random random) {
        int[] modes = stays(rows, 6, 20, random);
        return signal(modes, t -> 100 * (5 * modes[t] % 6) + random.nextGaussian());
    }

    /** A lag with a gain of 1 or 2, read in steps of 0.5, which is far coarser than its noise. */
    static Recording rounded(int rows, Random random) {
        return lag(rows, random, value -> new double[] {Math.rint(2 * value) / 2});
    }

    /** The same lag, with one sensor logged in Celsius and in Fahrenheit. */
    static Recording twinOutputs(int rows, Random random) {
        return lag(rows, random, value -> new double[] {value, 32 + 1.8 * value});
    }

    private static Recording lag(int rows, Random random, DoubleFunction<double[]> sensor) {
        int[] modes = stays(rows, 2, 70, random);
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        double input = 0;
        double state = 10;
        for (int t = 0; t < rows; t++) {
            input = t % 25 == 0 ? 1 + 2 * random.nextDouble() : input;
            inputs[t] = new double[] {input};
            outputs[t] = sensor.apply(state + 0.05 * random.nextGaussian());
            state = 0.8 * state + (1 + modes[t]) * input;
        }
        return Recording.of(inputs, outputs).withModes(modes);
    }

    /** An unlogged heater keeps a room between 19 and 21 degrees through a radiator. The input is the outside temperature. */
    static Recording thermostat(int rows, Random random) {
        int[] modes = new int[rows];
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        double phase = 6 * random.nextDouble();
        double room = 20;
        double radiator = 0.5;
        int heater = 1;
        for (int t = 0; t < rows; t++) {
            heater = room < 19 ? 1 : room > 21 ? 0 : heater;
            double outside = 5 + 3 * Math.sin(phase + t / 60.0) + 0.1 * random.nextGaussian();
            modes[t] = heater;
            inputs[t] = new double[] {outside};
            outputs[t] = new double[] {room + 0.02 * random.nextGaussian()};
            room += (outside + 30 * radiator - room) / 250;
            radiator += (heater - radiator) / 5;
        }
        return Recording.of(inputs, outputs).withModes(modes);
    }
}

package org.switchid.plants;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.Recording;

/**
 * A plant in units of its own, seen through ideal sensors.
 *
 * @param description what sets this draw apart, in a few words
 * @param startVariance of each state in a run's first row, about a mean of 0
 * @param trueZero whether zero means something in every column, so that no unit may shift it
 */
@SuppressWarnings("ArrayRecordComponent") // Blueprints are never compared, and their arrays never changed.
record Blueprint(
        String description,
        List<Signal> inputs,
        List<Equations> modes,
        Schedule schedule,
        double[] startVariance,
        boolean trueZero) {

    /** One mode: the maps of (state, input) to the next state and to the output, and the variances of their noise. */
    record Equations(
            BinaryOperator<double[]> next,
            double[] processNoise,
            BinaryOperator<double[]> output,
            double[] measurementNoise) {

        /** A mode without memory. A model needs a state, so it has one that stays at 0. */
        static Equations memoryless(BinaryOperator<double[]> output, double[] measurementNoise) {
            return new Equations((x, u) -> new double[1], new double[1], output, measurementNoise);
        }
    }

    /** A plant whose states start with variance 1 and whose columns may have any offset. */
    Blueprint(String description, List<Signal> inputs, List<Equations> modes, Schedule schedule) {
        this(description, inputs, modes, schedule, vector(modes.get(0).processNoise.length, i -> 1), false);
    }

    static double[] vector(int size, IntToDoubleFunction entry) {
        double[] values = new double[size];
        Arrays.setAll(values, entry);
        return values;
    }

    int outputs() {
        return modes.get(0).measurementNoise.length;
    }

    /** A run with its true modes. */
    Recording run(int rows, Dice dice) {
        List<double[]> excitation =
                inputs.stream().map(signal -> signal.sample(rows, dice)).toList();
        double[][] inputRows = IntStream.range(0, rows)
                .mapToObj(t -> vector(inputs.size(), i -> excitation.get(i)[t]))
                .toArray(double[][]::new);
        double[][] outputRows = new double[rows][];
        int[] path = new int[rows];
        ToIntFunction<double[]> law = schedule.law().apply(dice);
        double[] state = dice.noisy(new double[startVariance.length], startVariance);
        for (int t = 0; t < rows; t++) {
            path[t] = law.applyAsInt(state);
            Equations mode = modes.get(path[t]);
            outputRows[t] = dice.noisy(mode.output.apply(state, inputRows[t]), mode.measurementNoise);
            state = dice.noisy(mode.next.apply(state, inputRows[t]), mode.processNoise);
        }
        return Recording.of(Columns.numbered(inputs.size(), outputs()), inputRows, outputRows)
                .withModes(path);
    }
}

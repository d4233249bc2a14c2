package org.switchid.evaluation;

import java.util.List;
import java.util.Random;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/** Textbook plants from a heater to a temperature, as models and as recordings. */
final class LinearPlants {
    static final Columns COLUMNS = new Columns(List.of("heater"), List.of("temperature"));

    private LinearPlants() {}

    /** x(t+1) = first x(t) + second x(t-1) + b u(t) and y = level + x, with b set by the gain. */
    record Lag(double first, double second, double gain, double level, double noise) {
        static Lag firstOrder(double gain, double timeConstant) {
            return new Lag(Math.exp(-1 / timeConstant), 0, gain, 0, 0.02);
        }

        static Lag secondOrder(double gain, double slow, double fast) {
            double one = Math.exp(-1 / slow);
            double two = Math.exp(-1 / fast);
            return new Lag(one + two, -one * two, gain, 0, 0.02);
        }

        static Lag oscillating(double gain, double fading, double period) {
            double radius = Math.exp(-1 / fading);
            return new Lag(2 * radius * Math.cos(2 * Math.PI / period), -radius * radius, gain, 0, 0.02);
        }

        Lag at(double otherLevel, double otherNoise) {
            return new Lag(first, second, gain, otherLevel, otherNoise);
        }

        double[] next(double[] x, double[] u) {
            return new double[] {first * x[0] + second * x[1] + gain * (1 - first - second) * u[0], x[0]};
        }

        Mode mode() {
            return Mode.of(ModeMap.of(this::next), ModeMap.of((x, u) -> new double[] {level + x[0]}))
                    .withNoise(new double[2], new double[] {noise * noise});
        }
    }

    /** The modes follow each other in a ring, and stay for 200 rows on average. */
    static SwitchingModel model(Mode... modes) {
        double[][] matrix = new double[modes.length][modes.length];
        for (int k = 0; k < modes.length; k++) {
            matrix[k][k] += 0.995;
            matrix[k][(k + 1) % modes.length] += 0.005;
        }
        return SwitchingModel.builder(COLUMNS)
                .modes(List.of(modes))
                .transitions(Transitions.markov(matrix))
                .initialState(InitialState.exactly(0, 0))
                .build();
    }

    /** A run with its modes, which take turns. The input takes random steps of about {@code size}. */
    static Recording record(int rows, int stay, double size, Lag... plants) {
        Random random = new Random(1);
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        int[] modes = new int[rows];
        double[] state = new double[2];
        for (int t = 0; t < rows; t++) {
            modes[t] = t / stay % plants.length;
            Lag plant = plants[modes[t]];
            inputs[t] = t == 0 || random.nextInt(10) == 0 ? new double[] {size * random.nextGaussian()} : inputs[t - 1];
            outputs[t] = new double[] {plant.level + state[0] + plant.noise * random.nextGaussian()};
            state = plant.next(state, inputs[t]);
        }
        return Recording.of(COLUMNS, inputs, outputs).withModes(modes);
    }
}

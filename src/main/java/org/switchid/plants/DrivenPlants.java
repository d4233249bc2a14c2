package org.switchid.plants;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/** Simulated systems whose state and input decide the mode, so that the modes can be followed without any output. */
public final class DrivenPlants {
    private static final double SHARP = 1e6;

    private DrivenPlants() {}

    /** A diode that charges a capacitor, whose voltage is seen through a filter. Mode 1 conducts. */
    public static Plant rectifier() {
        return plant(
                new Columns(List.of("source_V"), List.of("load_V")),
                (x, u) -> u[0] - 0.6 - x[0],
                (x, u) -> new double[] {0.93 * x[0], 0.6 * x[1] + 0.4 * x[0]},
                (x, u) -> new double[] {0.93 * x[0] + 0.6 * (u[0] - 0.6 - x[0]), 0.6 * x[1] + 0.4 * x[0]},
                (last, random) ->
                        new double[] {(Double.isNaN(last[0]) ? 0 : 0.6 * last[0]) + 0.8 + 2 * random.nextGaussian()});
    }

    /** A mass on a spring, with dry friction that opposes its motion. Mode 1 moves forwards. */
    public static Plant friction() {
        return plant(
                new Columns(List.of("force_N"), List.of("position_m")),
                (x, u) -> x[0],
                (x, u) -> slide(x, u[0] + 0.3),
                (x, u) -> slide(x, u[0] - 0.3),
                (last, random) ->
                        new double[] {(Double.isNaN(last[0]) ? 0 : 0.7 * last[0]) + 1.5 * random.nextGaussian()});
    }

    private static double[] slide(double[] x, double force) {
        double speed = 0.85 * x[0] + 0.3 * (force - x[1]);
        return new double[] {speed, x[1] + 0.3 * speed};
    }

    private static Plant plant(
            Columns columns,
            ToDoubleBiFunction<double[], double[]> margin,
            BinaryOperator<double[]> below,
            BinaryOperator<double[]> above,
            Plant.Excitation excitation) {
        return new Plant(
                SwitchingModel.builder(columns)
                        .modes(Stream.of(below, above)
                                .map(next -> Mode.of(ModeMap.of(next), ModeMap.of((x, u) -> new double[] {x[1]}))
                                        .withNoise(new double[] {1e-6, 1e-6}, new double[] {1e-4}))
                                .toList())
                        .transitions(Transitions.markov(new double[][] {{0.5, 0.5}, {0.5, 0.5}})
                                .drivenBy(ModeMap.of((x, u) -> new double[] {0, SHARP * margin.applyAsDouble(x, u)})))
                        .initialState(InitialState.exactly(0, 0))
                        .build(),
                excitation);
    }
}

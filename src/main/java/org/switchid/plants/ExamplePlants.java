package org.switchid.plants;

import java.util.List;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/** Simulated systems that each make one thing hard. */
public final class ExamplePlants {
    private static final Columns ONE_BY_ONE = new Columns(List.of("u"), List.of("y"));
    private static final Plant.Excitation UNIFORM = (last, random) -> new double[] {2 * random.nextDouble() - 1};

    private ExamplePlants() {}

    /**
     * A heated vessel in three modes (normal, fouled, vent open), with two inputs and two outputs whose sizes differ by
     * eight orders: watts and cubic metres a second in, kelvin and pascals out.
     */
    public static Plant vessel() {
        return new Plant(
                SwitchingModel.builder(
                                new Columns(List.of("heater_W", "feed_m3_s"), List.of("temperature_K", "pressure_Pa")))
                        .modes(List.of(
                                vesselMode(0.85, 1, 0.8, 1),
                                vesselMode(0.92, 0.4, 0.8, 1.5),
                                vesselMode(0.7, 1.3, 0.45, 0.55)))
                        .transitions(Transitions.markov(
                                new double[][] {{0.97, 0.02, 0.01}, {0.02, 0.97, 0.01}, {0.02, 0.02, 0.96}}))
                        .initialState(InitialState.exactly(0, 0))
                        .build(),
                (last, random) -> new double[] {500 + 3500 * random.nextDouble(), 0.001 + 0.004 * random.nextDouble()});
    }

    private static Mode vesselMode(double heatKept, double heating, double gasKept, double resistance) {
        return Mode.of(
                        ModeMap.of((x, u) -> new double[] {
                            heatKept * x[0] + heating * u[0] / 8000 - 15 * u[1] * StrictMath.tanh(x[0]),
                            gasKept * x[1] + 80 * u[1] + 0.05 * StrictMath.tanh(x[0])
                        }),
                        ModeMap.of((x, u) -> new double[] {
                            295 + 30 * x[0], 101_325 + 40_000 * x[1] + 400_000 * resistance * Math.sqrt(u[1])
                        }))
                .withNoise(new double[] {1e-4, 1e-4}, new double[] {0.04, 250_000});
    }

    /** Two modes that last four rows on average. */
    public static Plant restless() {
        return plant(
                0.75,
                Mode.of(
                        ModeMap.of((x, u) -> new double[] {
                            0.7 * x[0] + 0.2 * x[1] + 0.5 * u[0], 0.6 * StrictMath.tanh(x[1]) - 0.3 * x[0]
                        }),
                        ModeMap.of((x, u) -> new double[] {x[0] + 0.3 * u[0] + 0.6})),
                Mode.of(
                        ModeMap.of((x, u) -> new double[] {
                            0.4 * x[0] - 0.3 * u[0], 0.5 * x[1] + 0.4 * StrictMath.sin(x[0]) + 0.3 * u[0]
                        }),
                        ModeMap.of((x, u) -> new double[] {0.5 * x[0] - x[1] - 0.4})));
    }

    /** Two modes whose state maps differ only in the sign of a term that no linear model can see: u² less its mean. */
    public static Plant bent() {
        return plant(0.98, bentMode(0.8), bentMode(-0.8));
    }

    /** One linear mode of two states. */
    public static Plant linear() {
        return plant(
                new double[][] {{1}},
                Mode.of(
                        ModeMap.of(
                                (x, u) -> new double[] {0.8 * x[0] + 0.3 * x[1] + 0.5 * u[0], 0.7 * x[1] - 0.3 * x[0]}),
                        ModeMap.of((x, u) -> new double[] {x[0] + 0.5 * x[1]})));
    }

    /** One nonlinear mode of two states, which a search may be tempted to cut into several. */
    public static Plant nonlinear() {
        return plant(
                new double[][] {{1}},
                Mode.of(
                        ModeMap.of((x, u) -> new double[] {
                            0.9 * StrictMath.tanh(x[0]) + 0.2 * x[1] + 0.8 * u[0],
                            0.5 * x[1] - 0.4 * StrictMath.sin(x[0])
                        }),
                        ModeMap.of((x, u) -> new double[] {x[0] + 0.3 * x[0] * x[0] + 0.5 * x[1]})));
    }

    private static Mode bentMode(double bend) {
        return Mode.of(
                ModeMap.of((x, u) -> new double[] {
                    0.6 * x[0] + 0.2 * x[1] + 0.6 * u[0] + bend * (u[0] * u[0] - 1.0 / 3), 0.5 * x[1] - 0.4 * x[0]
                }),
                ModeMap.of((x, u) -> new double[] {x[0] + 0.5 * x[1]}));
    }

    private static Plant plant(double stay, Mode first, Mode second) {
        return plant(new double[][] {{stay, 1 - stay}, {1 - stay, stay}}, first, second);
    }

    private static Plant plant(double[][] transitions, Mode... modes) {
        return new Plant(
                SwitchingModel.builder(ONE_BY_ONE)
                        .modes(Stream.of(modes)
                                .map(mode -> mode.withNoise(new double[] {1e-4, 1e-4}, new double[] {4e-4}))
                                .toList())
                        .transitions(Transitions.markov(transitions))
                        .initialState(InitialState.exactly(0, 0))
                        .build(),
                UNIFORM);
    }
}

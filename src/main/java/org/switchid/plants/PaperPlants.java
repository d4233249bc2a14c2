package org.switchid.plants;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.internal.Vectors;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/** The simulated systems of Zhang, Yu and Fabiani's paper. */
public final class PaperPlants {
    private static final Columns COLUMNS = new Columns(List.of("u"), List.of("y"));
    private static final Transitions RARE_SWITCHES = Transitions.markov(new double[][] {{0.98, 0.02}, {0.02, 0.98}});
    private static final Plant.Excitation UNIFORM = (last, random) -> new double[] {random.nextDouble()};

    private PaperPlants() {}

    /** The paper's second example, with its noise variances of 0.001. */
    public static Plant twoMode() {
        return twoMode(1e-3);
    }

    /** The paper's second example, x' = A tanh(x) + B u and y = C sin(x) + D u - 2, with this measurement noise variance. */
    public static Plant twoMode(double measurementNoise) {
        Mode first = Mode.of(
                stateMap(new double[][] {{0.8, 0.2, -0.1}, {0, 0.9, 0.1}, {0.1, -0.1, 0.7}}, new double[] {-1, 0.5, 1}),
                outputMap(new double[] {-1, 1.5, 0.5}, 0.1));
        Mode second = Mode.of(
                stateMap(
                        new double[][] {{0.5, -0.2, -0.1}, {0, 0.9, 0.1}, {-0.1, -0.3, 0.8}},
                        new double[] {-0.5, 0.1, 0.5}),
                outputMap(new double[] {-0.1, -0.5, 0.8}, -0.1));
        return plant(List.of(first, second), Vectors.filled(3, 1e-3), measurementNoise);
    }

    private static ModeMap stateMap(double[][] a, double[] b) {
        return ModeMap.of((x, u) -> {
            double[] bent = Arrays.stream(x).map(StrictMath::tanh).toArray();
            return IntStream.range(0, 3)
                    .mapToDouble(i -> Vectors.dot(a[i], bent, 3) + b[i] * u[0])
                    .toArray();
        });
    }

    private static ModeMap outputMap(double[] c, double d) {
        return ModeMap.of((x, u) -> new double[] {
            Vectors.dot(c, Arrays.stream(x).map(StrictMath::sin).toArray(), 3) + d * u[0] - 2
        });
    }

    /**
     * A stand-in for the paper's first example, whose equations it does not give: x' = -0.905 x + 0.9 u against
     * x' = -0.4 x² + 0.5 u, and y = x with this noise variance. The square is of x limited to ±2, or a switch after a long
     * linear run could throw the state to infinity.
     */
    public static Plant linearAndNonlinear(double measurementNoise) {
        ModeMap state = ModeMap.of((x, u) -> x);
        Mode linear = Mode.of(ModeMap.of((x, u) -> new double[] {-0.905 * x[0] + 0.9 * u[0]}), state);
        Mode nonlinear =
                Mode.of(ModeMap.of((x, u) -> new double[] {-0.4 * Math.min(4, x[0] * x[0]) + 0.5 * u[0]}), state);
        return plant(List.of(linear, nonlinear), new double[1], measurementNoise);
    }

    private static Plant plant(List<Mode> modes, double[] processNoise, double measurementNoise) {
        return new Plant(
                SwitchingModel.builder(COLUMNS)
                        .modes(modes.stream()
                                .map(mode -> mode.withNoise(processNoise, new double[] {measurementNoise}))
                                .toList())
                        .transitions(RARE_SWITCHES)
                        .initialState(InitialState.exactly(new double[processNoise.length]))
                        .build(),
                UNIFORM);
    }
}

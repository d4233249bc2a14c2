package org.switchid.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.switchid.data.Columns;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.init.Subspace;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.shooting.LevenbergMarquardt;
import org.switchid.training.internal.shooting.MultipleShooting;

/** The linear fits, on a lightly damped oscillator whose matrices are known. */
class LinearFitTest {
    private static final double RADIUS = 0.99;
    private static final double ANGLE = 0.3;
    private static final double REAL = RADIUS * Math.cos(ANGLE);
    private static final double IMAGINARY = RADIUS * Math.sin(ANGLE);

    private final Random random = new Random(1);

    private Series oscillation(int rows, double start, double noise) {
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        double[] state = {start, -start};
        for (int t = 0; t < rows; t++) {
            inputs[t] = new double[] {random.nextGaussian()};
            outputs[t] = new double[] {t % 97 == 50 ? Double.NaN : state[0] + noise * random.nextGaussian()};
            state = new double[] {
                REAL * state[0] + IMAGINARY * state[1], REAL * state[1] - IMAGINARY * state[0] + 0.2 * inputs[t][0]
            };
        }
        return new Series(inputs, outputs, new int[rows]);
    }

    /** The poles r exp(± i a) have the product r² and the sum 2 r cos a, in any basis. */
    private static void assertTruePoles(Affine affine, double tolerance) {
        double[][] map = affine.stateMap();
        double radius = Math.sqrt(map[0][0] * map[1][1] - map[0][1] * map[1][0]);
        assertThat(radius).isCloseTo(RADIUS, within(tolerance));
        assertThat(Math.acos((map[0][0] + map[1][1]) / (2 * radius))).isCloseTo(ANGLE, within(tolerance));
    }

    @Test
    void theSubspaceFitFindsThePolesThroughNoiseAndGaps() {
        assertThat(Subspace.fits(List.of(oscillation(1500, 0, 0.02)), 2, 10, 1e-12, 1e-6))
                .hasSize(2)
                .allSatisfy(affine -> assertTruePoles(affine, 1e-3));
    }

    @Test
    void thePolishRecoversTheSystemFromRunsWithUnknownFirstStates() {
        Affine wrong = new Affine(
                new double[][] {{0.9, 0.27, 0.02, 0}, {-0.3, 0.93, 0.15, 0.01}}, new double[][] {{0.8, 0.1, 0, 0}});
        ParameterizedModel parameters = new ParameterizedModel(
                SwitchingModel.builder(Columns.numbered(1, 1))
                        .modes(List.of(wrong.toMode().withNoise(new double[2], new double[] {1})))
                        .build(),
                Sharing.NONE);
        LevenbergMarquardt polish =
                new LevenbergMarquardt(parameters, WeightPrior.plain(parameters.weights.length), 1e-3);
        polish.aimAt(
                MultipleShooting.whole(parameters.dynamics, List.of(oscillation(150, 1, 0), oscillation(80, -2, 0))));
        assertThat(polish.meanSquaredError()).isGreaterThan(0.1);
        polish.descend(40, () -> {});
        assertThat(polish.meanSquaredError()).isLessThan(1e-12);
        assertTruePoles(Affine.of(parameters.toModel().modes().get(0)), 1e-6);
    }
}

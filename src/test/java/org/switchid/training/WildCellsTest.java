package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.plants.OperatedPlants;

class WildCellsTest {
    private static final Recording CLEAN =
            OperatedPlants.lag(1, 1, 1, false, 1500).withoutModes();
    private static final Recording TEST =
            OperatedPlants.lag(1, 2, 1, false, 600).withoutModes();
    private static final TrainingSettings SETTINGS =
            TrainingSettings.builder().modes(1).hidden().states(3).build();
    private static final Inference MODEL =
            Inference.of(SwitchId.fit(SETTINGS, CLEAN).model());

    private static Recording with(Recording rows, IntToDoubleFunction toInput, IntToDoubleFunction toOutput) {
        return Recording.ofColumns(
                rows.columns(),
                new double[][] {
                    IntStream.range(0, rows.rows())
                            .mapToDouble(t -> rows.input(t, 0) + toInput.applyAsDouble(t))
                            .toArray()
                },
                new double[][] {
                    IntStream.range(0, rows.rows())
                            .mapToDouble(t -> rows.output(t, 0) + toOutput.applyAsDouble(t))
                            .toArray()
                });
    }

    private static IntToDoubleFunction burst(int from, int rows, double size) {
        return t -> t >= from && t < from + rows ? size : 0;
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 1e6})
    void wildCellsDoNotChangeTheFitAndAreNamed(double size) {
        Fit fit = SwitchId.fit(SETTINGS, with(CLEAN, burst(700, 2, size), burst(1000, 4, -size)));
        assertThat(Inference.of(fit.model()).simulate(TEST, 20).outputColumn(0))
                .containsExactly(MODEL.simulate(TEST, 20).outputColumn(0), within(0.01));
        assertThat(fit.model().inputRanges().get(0).most()).isLessThan(2);
        assertThat(fit.warnings())
                .anyMatch(one -> one.contains("'u0' is wild in rows 700, 701"))
                .anyMatch(one -> one.contains("rows 1000, 1001, 1002, 1003"));
    }

    @Test
    void aLargePulseThatThePlantAnswersIsKept() {
        double[] inputs = new SplittableRandom(1).doubles(1000).toArray();
        inputs[500] = 8;
        SplittableRandom noise = new SplittableRandom(2);
        double[] outputs = new double[inputs.length];
        for (int t = 1; t < outputs.length; t++) {
            outputs[t] = 0.8 * outputs[t - 1] + inputs[t - 1] + 0.02 * noise.nextGaussian();
        }
        assertThat(SwitchId.fit(
                                SETTINGS,
                                Recording.ofColumns(CLEAN.columns(), new double[][] {inputs}, new double[][] {outputs}))
                        .warnings())
                .isEmpty();
    }

    @Test
    void theFilterPassesOverBurstsAndOverEverySpikeAfterThem() {
        Recording wild = with(
                TEST, burst(100, 3, 1e6), t -> burst(200, 4, 50).applyAsDouble(t) + (t > 200 && t % 100 == 0 ? 1 : 0));
        Trajectory predicted = MODEL.predict(wild);
        assertThat(predicted.outliers(0)).containsExactly(200, 201, 202, 203, 300, 400, 500);
        assertThat(predicted.outputColumn(0))
                .containsExactly(MODEL.predict(TEST).outputColumn(0), within(0.02));
        assertThat(MODEL.warnings(wild)).anyMatch(one -> one.contains("'u0' is wild in rows 100, 101, 102"));
    }

    @Test
    void aChangeThatLastsIsBelievedFromItsThirdRowOrIfWildFromItsSixth() {
        assertThat(MODEL.predict(with(TEST, t -> 0, burst(200, 400, 1))).outliers(0))
                .startsWith(200, 201)
                .doesNotContain(202);
        assertThat(MODEL.predict(with(TEST, t -> 0, burst(200, 400, 50))).outliers(0))
                .startsWith(200, 201, 202, 203, 204)
                .doesNotContain(205);
        assertThat(MODEL.simulate(with(TEST, burst(200, 400, 50), t -> 0), 20).output(599, 0))
                .isGreaterThan(40);
    }
}

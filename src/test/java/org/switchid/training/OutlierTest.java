package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.inference.Trajectory;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;

class OutlierTest {
    private static final Recording BLIND = PaperPlants.twoMode().record(600, 1).withoutModes();
    private static final Recording FRESH = PaperPlants.twoMode().record(600, 2);
    private static final TrainingSettings SMALL =
            TrainingSettings.builder().hidden(3).restarts(2).iterations(6).build();
    private static final Fit CLEAN = new EmTrainer(SMALL).fit(BLIND);

    private static double bfr(Fit fit) {
        return Scores.of(Inference.of(fit.model()).segment(FRESH), FRESH).bfr();
    }

    /** The noise's standard deviation is about 0.03, and the output's about 0.8. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 800, 1e200})
    void oneWildOutputBarelyChangesTheFitAndIsReported(double size) {
        Fit fit = new EmTrainer(SMALL).fit(Models.shifted(BLIND, size, 300));
        assertThat(bfr(fit)).isGreaterThan(bfr(CLEAN) - 0.5);
        assertThat(fit.warnings()).singleElement().asString().contains("'y'", "row 300 ");
    }

    @Test
    void anOutlierWithinTheOutputsRangeDoesNotSpoilAFreeRunFit() {
        TrainingSettings.Builder settings = SMALL.toBuilder().modes(1).states(1).goal(Goal.SIMULATION);
        Recording dirty = Models.shifted(Models.firstOrder(0.8, 300, 1), 2.5, 60, 150, 151);
        Recording fresh = Models.firstOrder(0.8, 300, 2);
        ToDoubleFunction<Fit> error = fit -> Scores.of(Inference.of(fit.model()).simulate(fresh, 10), fresh)
                .outputs()
                .get(0)
                .rmse();
        Fit robust = new EmTrainer(settings.build()).fit(dirty);
        assertThat(robust.warnings()).singleElement().asString().contains("rows 60, 150, 151 ");
        assertThat(error.applyAsDouble(robust)).isLessThan(0.022);
        assertThat(error.applyAsDouble(
                        new EmTrainer(settings.outlierThreshold(0).build()).fit(dirty)))
                .isGreaterThan(0.03);
    }

    @Test
    void cleanDataLosesNothing() {
        assertThat(CLEAN.warnings()).isEmpty();
        assertThat(bfr(CLEAN))
                .isGreaterThan(
                        bfr(new EmTrainer(SMALL.toBuilder().outlierThreshold(0).build()).fit(BLIND)) - 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, -1e300})
    void aWildOutputInUseIsTreatedAsMissing(double size) {
        Inference inference = Inference.of(CLEAN.model());
        Recording dirty = Models.shifted(FRESH, size, 300);
        Trajectory missing = inference.predict(Models.shifted(FRESH, Double.NaN, 300));
        Trajectory predicted = inference.predict(dirty);
        assertThat(predicted.outliers(0)).containsExactly(300);
        assertThat(MathArrays.distanceInf(predicted.outputColumn(0), missing.outputColumn(0)))
                .isLessThan(0.01);
        for (Decoder decoder : Decoder.values()) {
            Trajectory segmented = inference.segment(dirty, decoder);
            assertThat(segmented.modes())
                    .isEqualTo(inference.segment(FRESH, decoder).modes());
            assertThat(segmented.probability(300, 0) + segmented.probability(300, 1))
                    .isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void aJumpThatLastsIsFollowedFromItsThirdRow() {
        SwitchingFilter filter = Inference.of(SwitchingModel.builder(Columns.numbered(0, 1))
                        .modes(List.of(Mode.of(ModeMap.of((x, u) -> x), ModeMap.of((x, u) -> x))
                                .withNoise(new double[] {1}, new double[] {0.01})))
                        .outlierThreshold(8)
                        .build())
                .filter();
        List<Boolean> passedOver = new ArrayList<>();
        for (double level : new double[] {0, 100, 100, 100, 100, 0}) {
            filter.update(new double[0], new double[] {level});
            passedOver.add(filter.isOutlier(0));
        }
        assertThat(passedOver).containsExactly(false, true, true, false, false, false);
        assertThat(filter.state(0)).isCloseTo(0, within(2.0));
    }
}

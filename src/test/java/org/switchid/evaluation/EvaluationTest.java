package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;

class EvaluationTest {
    private static final int WARMUP = 10;
    private static final SwitchingModel TRUTH = ExamplePlants.restless().truth();
    private static final Recording DATA = ExamplePlants.restless().record(300, 1);

    private static Evaluation evaluate(Recording... recordings) {
        return Evaluation.of(TRUTH, Dataset.of(recordings), WARMUP);
    }

    private static Scores.Output output(Evaluation evaluation, Kind kind) {
        return evaluation.scores(kind).orElseThrow().outputs().get(0);
    }

    @Test
    void theTruePlantReachesItsNoiseOnlyWhereItKnowsTheModes() {
        Evaluation evaluation = evaluate(DATA);
        assertThat(evaluation.scores()).extracting(Scores::kind).containsExactly(Kind.values());
        assertThat(output(evaluation, Kind.FITTED).rmse()).isBetween(0.02, 0.03);
        assertThat(output(evaluation, Kind.SIMULATION_MODES_GIVEN).rmse()).isBetween(0.02, 0.03);
        assertThat(output(evaluation, Kind.PREDICTION).rmse())
                .isBetween(0.2, output(evaluation, Kind.SIMULATION).rmse());
        assertThat(evaluation.modeAgreement(Kind.FITTED).orElseThrow().accuracy())
                .isGreaterThan(0.98);
    }

    @Test
    void recordingsArePooledWithoutTheirWarmups() {
        Recording other = ExamplePlants.restless().record(50, 2);
        Evaluation both = evaluate(DATA, other);
        Inference inference = Inference.of(TRUTH);
        assertThat(both.scores())
                .extracting(scores -> scores.outputs().get(0).count())
                .containsOnly(330);
        assertThat(both.modeAgreement(Kind.PREDICTION).orElseThrow().rows()).isEqualTo(330);
        assertThat(both.logLikelihood())
                .isCloseTo(inference.logLikelihood(DATA) + inference.logLikelihood(other), within(1e-9));
    }

    @Test
    void theLabelsNumberingChangesNoScore() {
        Recording swapped =
                DATA.withModes(Arrays.stream(DATA.modes()).map(mode -> 1 - mode).toArray());
        assertThat(output(evaluate(swapped), Kind.SIMULATION_MODES_GIVEN))
                .isEqualTo(output(evaluate(DATA), Kind.SIMULATION_MODES_GIVEN));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void aLabelThatTheModelLacksCountsAsUnknown(int row) {
        int[] modes = DATA.modes();
        modes[row] = 2;
        Evaluation extra = evaluate(DATA.withModes(modes));
        modes[row] = Recording.UNKNOWN_MODE;
        assertThat(output(extra, Kind.SIMULATION_MODES_GIVEN))
                .isEqualTo(output(evaluate(DATA.withModes(modes)), Kind.SIMULATION_MODES_GIVEN));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, WARMUP})
    void withoutLabelsAfterTheWarmupNoModesAreScored(int labelled) {
        int[] modes = DATA.modes();
        Arrays.fill(modes, labelled, modes.length, Recording.UNKNOWN_MODE);
        Evaluation evaluation = evaluate(DATA.withModes(modes));
        assertThat(evaluation.modeAgreement(Kind.FITTED)).isEmpty();
        assertThat(evaluation.scores(Kind.SIMULATION_MODES_GIVEN)).isEmpty();
    }

    @Test
    void aDivergingSimulationIsReportedBesideTheOtherScores() {
        Mode unstable = Mode.of(ModeMap.of((x, u) -> new double[] {10 * x[0]}), ModeMap.of((x, u) -> x))
                .withNoise(new double[] {1}, new double[] {1});
        Evaluation evaluation = Evaluation.of(
                SwitchingModel.builder(DATA.columns()).modes(List.of(unstable)).build(),
                Dataset.of(DATA.withoutModes().named("run")),
                WARMUP);
        assertThat(evaluation.scores()).extracting(Scores::kind).containsExactly(Kind.FITTED, Kind.PREDICTION);
        assertThat(evaluation.failures()).containsOnlyKeys(Kind.SIMULATION);
        assertThat(evaluation.failures().get(Kind.SIMULATION)).startsWith("run: the model diverged");
    }

    @Test
    void aWarmupThatLeavesNoRowIsRefused() {
        assertThatThrownBy(() -> evaluate(DATA.slice(0, WARMUP)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("warmup");
    }
}

package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.Slow;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Interval;
import org.switchid.inference.Trajectory;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;

@Slow
class HardDataTest {
    private static final Plant PLANT = PaperPlants.twoMode();
    private static final Recording BLIND = PLANT.record(500, 1).withoutModes();
    private static final Recording FRESH = PLANT.record(500, 2);

    private static TrainingSettings.Builder small() {
        return TrainingSettings.builder().hidden(3).restarts(2).iterations(4).epochs(2);
    }

    private static Fit fit(TrainingSettings.Builder settings, Recording... data) {
        return new EmTrainer(settings.build()).fit(data);
    }

    private static void assertSound(Fit fit, Recording data) {
        assertThat(Arrays.stream(Models.numbers(fit.model()))).allMatch(Double::isFinite);
        for (double[] row : fit.model().transitions().matrix()) {
            assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-12));
        }
        for (Mode mode : fit.model().modes()) {
            double spread = fit.model().scaling().outputs().get(0).spread();
            assertThat(mode.measurementNoise()[0] / (spread * spread)).isGreaterThan(0.99e-9);
            assertThat(Arrays.stream(mode.processNoise())).allMatch(variance -> variance > 0.99e-9);
        }
        assertThat(Inference.of(fit.model()).logLikelihood(data)).isFinite();
    }

    @ParameterizedTest
    @EnumSource
    void aHalfConstantOutputAndAConstantInputGiveAFiniteFitAndAWarning(Goal goal) {
        double[] output = BLIND.outputColumn(0);
        Arrays.fill(output, 125, 375, -2);
        Recording data = Recording.ofColumns(
                new Columns(List.of("u", "valve"), List.of("y")),
                new double[][] {BLIND.inputColumn(0), Vectors.filled(500, 7)},
                new double[][] {output});
        Fit fit = fit(small().goal(goal), data);
        assertSound(fit, data);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("'valve' is constant"));
    }

    @Test
    void eightModesOnSixtyRowsAreReportedAsUnused() {
        Fit fit = fit(small().modes(8), BLIND.slice(0, 60));
        assertSound(fit, FRESH);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("mode 7") && warning.contains("unused"));
    }

    @Test
    void threeModesOnDataOfOneAreReportedAsUnused() {
        Recording data = Models.firstOrder(0.8, 500, 1);
        Fit fit = fit(small().modes(3).iterations(8), data);
        assertSound(fit, data);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("mode 2 is unused"));
    }

    @Test
    void aModeOfThreeRowsKeepsItsNoiseAndIsReported() {
        int[] modes = new int[500];
        Arrays.fill(modes, 200, 203, 1);
        Recording data =
                Models.shifted(Models.firstOrder(0.8, 500, 1), 1, 200, 201, 202).withModes(modes);
        Fit fit = fit(small(), data);
        assertSound(fit, data);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("mode 1 is almost unused: its 3 "));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everySeedNumbersTheModesFromMostRowsToFewest(int seed) {
        int[] modes = Inference.of(fit(small().seed(seed), BLIND).model())
                .segment(BLIND)
                .modes();
        int[] truth = PLANT.record(500, 1).modes();
        boolean oneIsCommoner = Arrays.stream(truth).sum() > 250;
        assertThat(ModeAgreement.of(truth, modes).accuracyAsNumbered()).isCloseTo(oneIsCommoner ? 0 : 1, within(0.05));
    }

    @Test
    void noSwitchIsCountedFromOneRecordingToTheNext() {
        int[] ones = new int[37];
        Arrays.fill(ones, 1);
        // A regression might make its switches dearer than their counts say.
        Fit fit = fit(
                small().linearPath(false),
                BLIND.slice(0, 1).withModes(new int[1]),
                BLIND.slice(0, 37).withModes(ones),
                BLIND.withModes(new int[500]));
        // Each count has a tenth added.
        assertThat(fit.model().transitions().matrix()[0][1]).isCloseTo(0.1 / 499.2, within(1e-12));
        assertThat(fit.model().transitions().matrix()[1][0]).isCloseTo(0.1 / 36.2, within(1e-12));
    }

    @Test
    void gapsAreTrainedThroughAndWidenTheIntervals() {
        Recording gappy = Models.shifted(
                Models.withGaps(ExamplePlants.vessel().record(800, 1), 0.1),
                Double.NaN,
                IntStream.range(400, 430).toArray());
        Fit fit = fit(small().modes(3).states(2), gappy);
        Trajectory predicted = Inference.of(fit.model()).predict(gappy);
        assertThat(Scores.of(predicted, gappy).bfr()).isGreaterThan(70);
        Recording blank =
                Models.shifted(BLIND, Double.NaN, IntStream.range(200, 230).toArray());
        Trajectory through = Inference.of(fit(small(), blank).model()).predict(blank);
        assertThat(width(through, 229)).isGreaterThan(2 * width(through, 199)).isGreaterThan(2 * width(through, 240));
    }

    private static double width(Trajectory trajectory, int row) {
        Interval interval = trajectory.interval(row, 0, 0.95);
        return interval.upper() - interval.lower();
    }

    @Test
    void eightInputsAndTwoOutputsTrain() {
        Random random = new Random(1);
        double[][] inputs = new double[400][];
        double[][] outputs = new double[400][];
        double state = 0;
        for (int t = 0; t < 400; t++) {
            inputs[t] = random.doubles(8).toArray();
            outputs[t] = new double[] {state + 0.01 * random.nextGaussian(), inputs[t][7] - state};
            state = 0.5 * state + inputs[t][0] - inputs[t][3];
        }
        Recording data = Recording.of(inputs, outputs);
        SwitchingModel model = fit(small().modes(1).states(1).iterations(8), data.slice(0, 300))
                .model();
        Recording rest = data.slice(300, 400);
        assertThat(Scores.of(Inference.of(model).simulate(rest, 5), rest).bfr()).isGreaterThan(90);
    }

    @Test
    void theHostsDefaultDataTypeChangesNothingAndStays() {
        DataType before = Nd4j.defaultFloatingPointType();
        List<double[]> models = new ArrayList<>();
        try {
            for (DataType type : List.of(DataType.FLOAT, DataType.DOUBLE)) {
                Nd4j.setDefaultDataTypes(type, type);
                models.add(Models.numbers(fit(small().iterations(1), BLIND).model()));
                assertThat(Nd4j.defaultFloatingPointType()).isEqualTo(type);
            }
        } finally {
            Nd4j.setDefaultDataTypes(before, before);
        }
        assertThat(models.get(0)).isEqualTo(models.get(1));
    }

    @Test
    void tooManyWeightsAreRefusedByName() {
        assertThatThrownBy(() -> fit(small().hidden(4000, 4000), BLIND))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("hidden [4000, 4000]", "limit is 200000");
    }

    @Test
    void theModelRemembersTheStepAndTheModesNamesAndUnequalStepsAreReported() {
        Fit fit = fit(
                small().iterations(1), FRESH.withStep(0.5).withModeNames(List.of("idle", "run")), BLIND.withStep(2));
        assertThat(fit.model().samplingStep()).hasValue(0.5);
        assertThat(fit.model().modeNames()).containsExactly("idle", "run");
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("sampling steps"));
    }
}

package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Slow;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.BatteryCell;
import org.switchid.plants.DrivenPlants;

@Slow
class FreeRunGoalsTest {
    private static final Recording RECTIFIER = DrivenPlants.rectifier().record(600, 1);
    private static final Recording FRESH = DrivenPlants.rectifier().record(600, 2);
    private static final Recording SHORT = RECTIFIER.slice(0, 200).withoutModes();

    private static TrainingSettings.Builder small(Goal goal) {
        return TrainingSettings.builder()
                .goal(goal)
                .states(2)
                .hidden(2)
                .restarts(2)
                .iterations(4)
                .epochs(2);
    }

    private static Fit fit(TrainingSettings.Builder settings, Recording... data) {
        return new EmTrainer(settings.build()).fit(data);
    }

    private static ModeAgreement fromInputs(Fit fit) {
        return ModeAgreement.of(
                FRESH.modes(), Inference.of(fit.model()).simulate(FRESH, 0).modes());
    }

    private static double bfr(Fit fit, Recording data, int warmup) {
        return Scores.of(Inference.of(fit.model()).simulate(data, warmup), data).bfr();
    }

    @Test
    void aSimulationFindsTheDiodesModesFromTheInputsAlone() {
        Fit fit = fit(small(Goal.SIMULATION).iterations(20), RECTIFIER.withoutModes());
        assertThat(fromInputs(fit).accuracy()).isGreaterThanOrEqualTo(0.95);
        assertThat(bfr(fit, FRESH, 20)).isGreaterThan(90);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void drivenSwitchingPredictsTheDiodeBetterThanAChain() {
        Fit driven = fit(small(Goal.PREDICTION).iterations(8).switching(Switching.DRIVEN), RECTIFIER);
        Fit markov = fit(small(Goal.PREDICTION).iterations(8), RECTIFIER);
        assertThat(fromInputs(driven).accuracyAsNumbered()).isGreaterThan(0.9);
        assertThat(Inference.of(driven.model()).logLikelihood(FRESH))
                .isGreaterThan(Inference.of(markov.model()).logLikelihood(FRESH));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void labelsKeepTheirNumbering(boolean swapped) {
        int[] labels = Arrays.stream(RECTIFIER.modes())
                .map(mode -> swapped ? 1 - mode : mode)
                .toArray();
        Fit fit = fit(small(Goal.SIMULATION), RECTIFIER.withModes(labels));
        assertThat(fromInputs(fit).accuracyAsNumbered()).isCloseTo(swapped ? 0 : 1, within(0.1));
    }

    @Test
    void aSensorFindsTheChargeFromAColdStartAndKnowsItsError() {
        Fit fit = fit(
                small(Goal.SENSOR).modes(1).hidden(4).iterations(8),
                BatteryCell.record(2000, 1).withoutModes());
        Recording test = BatteryCell.record(1500, 2);
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        int covered = 0;
        for (int start = 100; start < 1300; start += 200) {
            SwitchingFilter sensor = Inference.of(fit.model()).filter();
            sensor.update(test.inputs(start));
            double coldStd = sensor.std(0);
            for (int t = start + 1; t < start + 200; t++) {
                sensor.update(test.inputs(t));
                if (t >= start + 50) {
                    double error = Math.abs(sensor.output(0) - test.output(t, 0));
                    errors.accept(error);
                    covered += error < 1.96 * sensor.std(0) ? 1 : 0;
                }
            }
            assertThat(sensor.std(0)).isLessThan(coldStd).isLessThan(0.04);
        }
        assertThat(errors.getAverage()).isLessThan(0.015);
        assertThat((double) covered / errors.getCount()).isGreaterThan(0.85);
    }

    @Test
    void anIntegratingPlantTrains() {
        Fit fit = fit(small(Goal.SIMULATION).modes(1), Models.firstOrder(1, 600, 1));
        assertThat(bfr(fit, Models.firstOrder(1, 300, 2), 20)).isGreaterThan(95);
    }

    @ParameterizedTest
    @EnumSource(names = {"PREDICTION", "SIMULATION"})
    void extraModesOnDataOfOneModeAreSaidToAddNothing(Goal goal) {
        Fit fit = fit(small(goal).iterations(8), Models.firstOrder(0.8, 400, 1));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("add nothing"));
        assertThat(fit.model().modes()).hasSize(2);
        assertThat(bfr(fit, Models.firstOrder(0.8, 300, 2), 20)).isGreaterThan(95);
    }

    @Test
    void withNoRowsHeldOutExtraModesMustGainMoreThanChance() {
        Fit fit = fit(small(Goal.SIMULATION).hidden(6).iterations(20).holdout(0), Models.firstOrder(0.8, 120, 1));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("every mode is a copy"));
    }

    @ParameterizedTest
    @EnumSource
    void validationDataChoosesTheIterateButTeachesNoWeight(Goal goal) {
        Dataset data = Dataset.of(SHORT);
        Dataset unlike = Dataset.of(Recording.ofColumns(
                SHORT.columns(), new double[][] {FRESH.inputColumn(0)}, new double[][] {RECTIFIER.outputColumn(0)}));
        TrainingSettings.Builder settings =
                small(goal).modes(1).restarts(1).iterations(6).tolerance(0).holdout(0);
        // With any other start, the validation data would also choose among structures.
        settings.start(Start.RANDOM);
        Fit alike = new EmTrainer(settings.build()).fit(data, Dataset.of(FRESH.withoutModes()));
        Fit misled = new EmTrainer(settings.build()).fit(data, unlike);
        assertThat(misled.best().number()).isLessThan(alike.best().number());
        assertThat(misled.history().stream().map(Iteration::logLikelihood))
                .containsExactlyElementsOf(
                        alike.history().stream().map(Iteration::logLikelihood).toList());
        Fit stopped = new EmTrainer(settings.iterations(misled.best().number()).build())
                .fit(data, Dataset.of(FRESH.withoutModes()));
        assertThat(Models.weights(misled.model())).isEqualTo(Models.weights(stopped.model()));
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMULATION", "SENSOR"})
    void theModelDoesNotDependOnTheThreads(Goal goal) {
        SwitchingModel alone = fit(small(goal).average(2).threads(1), SHORT).model();
        SwitchingModel together = fit(small(goal).average(2).threads(2), SHORT).model();
        assertThat(Models.numbers(together)).isEqualTo(Models.numbers(alone));
        Trajectory run = Inference.of(alone).simulate(FRESH, 0);
        assertThat(Inference.of(together).simulate(FRESH, 0).interval(599, 0, 0.9))
                .isEqualTo(run.interval(599, 0, 0.9));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "5, false", "9, false", "1, true", "4, true", "7, true"})
    void aFitCancelledAtAnyStageGivesAModelAndNoVerdictOnTheModes(int iterations, boolean labelled) {
        AtomicInteger heard = new AtomicInteger();
        Fit fit = new EmTrainer(small(Goal.SIMULATION)
                        .restarts(1)
                        .iterations(3)
                        .threads(1)
                        .build())
                .withListener(new TrainingListener() {
                    @Override
                    public void onIteration(int start, Iteration iteration, double done) {
                        heard.incrementAndGet();
                    }

                    @Override
                    public boolean isCancelled() {
                        return heard.get() >= iterations;
                    }
                })
                .fit(labelled ? RECTIFIER.slice(0, 200) : SHORT);
        assertThat(fit.status()).isEqualTo(Fit.Status.CANCELLED);
        assertThat(heard).hasValue(iterations);
        assertThat(fit.model().modes()).hasSize(2);
        assertThat(bfr(fit, FRESH, 20)).isGreaterThan(20);
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("add nothing"));
    }

    @Test
    void inputsOutsideTheTrainingRangeAreNamedAndARunThatDivergesNamesItsRow() {
        Recording training = Models.firstOrder(0.8, 100, 1);
        Inference inference = Inference.of(
                fit(small(Goal.SIMULATION).modes(1).iterations(1), training).model());
        assertThat(inference.warnings(Models.firstOrder(0.8, 100, 2))).isEmpty();
        double[] inputs = training.inputColumn(0);
        inputs[30] = 1.5;
        Arrays.fill(inputs, 60, 70, 1e15);
        Recording wild =
                Recording.ofColumns(training.columns(), new double[][] {inputs}, new double[][] {new double[100]});
        assertThat(inference.warnings(wild)).first().asString().contains("'u0'", "11 of 100 rows", "row 30");
        assertThatThrownBy(() -> inference.simulate(wild, 0))
                .isInstanceOf(DivergenceException.class)
                .hasMessageContaining("row 65");
    }
}

package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;

class EmTrainerTest {
    private static final Plant PLANT = PaperPlants.twoMode();
    private static final Recording LABELLED = PLANT.record(500, 1);
    private static final Recording BLIND = LABELLED.withoutModes();
    private static final Recording FRESH = PLANT.record(500, 2);

    private static TrainingSettings.Builder small() {
        return TrainingSettings.builder().hidden(3).restarts(2).iterations(4).epochs(2);
    }

    private static Fit fit(TrainingSettings.Builder settings, Recording... data) {
        return new EmTrainer(settings.build()).fit(data);
    }

    private static ModeAgreement agreement(Fit fit, Recording labelled) {
        return ModeAgreement.of(
                labelled.modes(), Inference.of(fit.model()).segment(labelled).modes());
    }

    @Test
    void theModelDependsOnTheSeedButNotOnTheThreads() {
        double[] alone =
                Models.numbers(fit(small().restarts(5).threads(1), BLIND).model());
        assertThat(Models.numbers(fit(small().restarts(5).threads(4), BLIND).model()))
                .isEqualTo(alone);
        assertThat(Models.numbers(fit(small().restarts(5).seed(2), BLIND).model()))
                .isNotEqualTo(alone);
    }

    @Test
    void aCapOfOneIterationIsReported() {
        Fit fit = fit(small().iterations(1), BLIND);
        assertThat(fit.status()).isEqualTo(Fit.Status.CAP_REACHED);
        assertThat(fit.history()).containsExactly(fit.best());
    }

    @Test
    void threeIterationsWithoutProgressAreConvergence() {
        Fit fit = fit(small().iterations(20).tolerance(100), LABELLED);
        assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
        assertThat(fit.history()).hasSize(4);
    }

    @Test
    void theBestIterateIsReturnedRatherThanTheLast() {
        // So much weight noise makes the score wander, and the fit ends only once it has failed to rise.
        Fit fit = fit(
                small().start(Start.RANDOM)
                        .restarts(1)
                        .iterations(100)
                        .tolerance(1e-9)
                        .weightNoise(1e-3),
                BLIND);
        assertThat(fit.best()).isEqualTo(Collections.max(fit.history(), Comparator.comparingDouble(Iteration::score)));
        assertThat(fit.best().number()).isLessThan(fit.history().size());
        assertThat(Inference.of(fit.model()).logLikelihood(BLIND))
                .isCloseTo(fit.best().logLikelihood(), within(1e-6));
    }

    @Test
    void theListenerHearsEveryIterationOfEveryStart() {
        Map<Integer, List<Iteration>> heard = new HashMap<>();
        List<Double> progress = new ArrayList<>();
        Fit fit = new EmTrainer(small().tolerance(0).build())
                .withListener((start, iteration, done) -> {
                    heard.computeIfAbsent(start, key -> new ArrayList<>()).add(iteration);
                    progress.add(done);
                })
                .fit(BLIND);
        assertThat(heard).hasSizeGreaterThan(2).containsValue(fit.history());
        assertThat(heard.values())
                .allSatisfy(history -> assertThat(history)
                        .extracting(Iteration::number)
                        .isEqualTo(
                                IntStream.rangeClosed(1, history.size()).boxed().toList()));
        assertThat(progress).isSorted().last(InstanceOfAssertFactories.DOUBLE).isBetween(0.95, 1.0);
    }

    @Test
    void aCancelledFitKeepsItsBestModelSoFar() {
        Fit fit = new EmTrainer(
                        small().start(Start.RANDOM).restarts(1).iterations(50).build())
                .withListener(new CancelAfter(2))
                .fit(LABELLED);
        assertThat(fit.status()).isEqualTo(Fit.Status.CANCELLED);
        assertThat(fit.history()).hasSize(2);
        assertThat(Models.numbers(fit.model()))
                .isEqualTo(Models.numbers(
                        fit(small().start(Start.RANDOM).restarts(1).iterations(2), LABELLED)
                                .model()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 30})
    void aFitCancelledOnTheLadderKeepsTheBestRungSoFar(int iterations) {
        Fit fit = new EmTrainer(TrainingSettings.builder().build())
                .withListener(new CancelAfter(iterations))
                .fit(BLIND);
        assertThat(fit.status()).isEqualTo(Fit.Status.CANCELLED);
        assertThat(agreement(fit, FRESH).accuracy()).isGreaterThan(0.9);
    }

    @Test
    void aFitCancelledBeforeItHasAModelThrows() {
        EmTrainer trainer = new EmTrainer(small().build()).withListener(new CancelAfter(0));
        assertThatThrownBy(() -> trainer.fit(BLIND)).isInstanceOf(CancellationException.class);
    }

    @Test
    void recordingsOfVeryDifferentLengthsAllCount() {
        Recording[] data = {
            PLANT.record(1, 3).withoutModes(), PLANT.record(37, 4).withoutModes(), BLIND
        };
        Fit fit = fit(small(), data);
        assertThat(agreement(fit, FRESH).accuracy()).isGreaterThan(0.95);
        assertThat(Arrays.stream(data)
                        .mapToDouble(Inference.of(fit.model())::logLikelihood)
                        .sum())
                .isCloseTo(fit.best().logLikelihood(), within(1e-6));
    }

    @Test
    void modesAreFoundThoughOutputsAreMissing() {
        assertThat(agreement(fit(small(), Models.withGaps(BLIND, 0.2)), FRESH).accuracy())
                .isGreaterThan(0.95);
    }

    @ParameterizedTest(name = "one row in {0} labelled, swapped: {1}")
    @CsvSource({"1, false", "1, true", "25, false", "25, true"})
    void knownModesKeepTheirNumbers(int every, boolean swapped) {
        Fit fit = fit(small(), relabelled(LABELLED, every, swapped));
        assertThat(agreement(fit, relabelled(FRESH, 1, swapped)).accuracyAsNumbered())
                .isGreaterThan(0.95);
    }

    private static Recording relabelled(Recording recording, int every, boolean swapped) {
        int[] modes = new int[recording.rows()];
        Arrays.fill(modes, Recording.UNKNOWN_MODE);
        for (int t = 0; t < modes.length; t += every) {
            modes[t] = swapped ? 1 - recording.mode(t) : recording.mode(t);
        }
        return recording.withModes(modes);
    }

    @Test
    void aSeriesWithoutInputsIsSegmented() {
        Random random = new Random(1);
        int[] modes = IntStream.range(0, 400).map(t -> t / 40 % 2).toArray();
        double[][] outputs = new double[modes.length][1];
        for (int t = 1; t < modes.length; t++) {
            outputs[t][0] = 0.5 * outputs[t - 1][0] + modes[t] + 0.1 * random.nextGaussian();
        }
        Recording series = Recording.of(new double[0][], outputs);
        assertThat(agreement(fit(small().states(1), series), series.withModes(modes))
                        .accuracy())
                .isGreaterThan(0.95);
    }

    @Test
    void oneModeLearnsALinearPlant() {
        SwitchingModel model =
                fit(small().modes(1).states(1), linear(500, 0, 0.01, 1)).model();
        Recording fresh = linear(500, 0, 0, 2);
        assertThat(model.modes()).hasSize(1);
        assertThat(Scores.of(Inference.of(model).simulate(fresh, 0), fresh).bfr())
                .isGreaterThan(95);
    }

    @ParameterizedTest
    @CsvSource({"0.04, 0.09", "0.09, 0.04"})
    void estimatedNoiseIsNearTheTruth(double process, double measurement) {
        SwitchingModel model = fit(
                        small().modes(1).states(1).hidden().iterations(20), linear(3000, process, measurement, 1))
                .model();
        Mode mode = model.modes().get(0);
        // The state's scale is arbitrary, so its noise is compared as the output sees it.
        Network output = mode.outputNetwork();
        double gain = (output.apply(new double[] {1, 0})[0] - output.apply(new double[2])[0])
                * model.scaling().outputs().get(0).spread();
        assertThat(gain * gain * mode.processNoise()[0]).isCloseTo(process, withinPercentage(20));
        assertThat(mode.measurementNoise()[0]).isCloseTo(measurement, withinPercentage(20));
    }

    /** x' = 0.8 x + u and y = x, with these noise variances. */
    private static Recording linear(int rows, double process, double measurement, long seed) {
        Random random = new Random(seed);
        double[][] inputs = new double[rows][1];
        double[][] outputs = new double[rows][1];
        double state = 0;
        for (int t = 0; t < rows; t++) {
            inputs[t][0] = random.nextGaussian();
            outputs[t][0] = state + Math.sqrt(measurement) * random.nextGaussian();
            state = 0.8 * state + inputs[t][0] + Math.sqrt(process) * random.nextGaussian();
        }
        return Recording.of(inputs, outputs);
    }

    @Test
    void thePublishedRecipeLearnsForTenIterationsWithFixedNoise() {
        Fit fit = fit(TrainingSettings.published(), BLIND);
        double spread = fit.model().scaling().outputs().get(0).spread();
        double fixed = TrainingSettings.published().build().ekf().measurementNoise() * spread * spread;
        assertThat(fit.history()).hasSize(10);
        assertThat(Scores.of(Inference.of(fit.model()).segment(FRESH), FRESH).bfr())
                .isGreaterThan(70);
        assertThat(fit.model().modes())
                .allSatisfy(mode ->
                        assertThat(mode.measurementNoise()).containsExactly(new double[] {fixed}, within(1e-12)));
    }

    @Test
    void unusableDataIsRefusedWithTheReason() {
        assertThatThrownBy(() -> fit(small(), BLIND.slice(0, 9)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 10 rows");
        assertThatThrownBy(() -> fit(small().modes(1), LABELLED))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("known mode 1");
        assertThatThrownBy(() -> fit(small(), Models.withGaps(BLIND, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'y' has no measured value");
    }

    private static final class CancelAfter implements TrainingListener {
        private final AtomicInteger left;

        CancelAfter(int iterations) {
            left = new AtomicInteger(iterations);
        }

        @Override
        public void onIteration(int start, Iteration iteration, double done) {
            left.decrementAndGet();
        }

        @Override
        public boolean isCancelled() {
            return left.get() <= 0;
        }
    }
}

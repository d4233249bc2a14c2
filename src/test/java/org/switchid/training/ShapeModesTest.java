package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;

@Slow
class ShapeModesTest {
    private static final int STRETCH = 500;
    private static final int[] PERIODS = {24, 38, 15};

    /** A square wave: its two levels are phases that regressions like, and its period is the lasting state. */
    private static double wave(int shape, int t) {
        return (t % PERIODS[shape] < PERIODS[shape] / 2 ? 1 : -1) + Math.sin(4 * Math.PI * t / PERIODS[shape]);
    }

    private static Recording noisy(int rows, IntToDoubleFunction signal) {
        Random random = new Random(rows);
        return Recording.of(
                new double[rows][0],
                IntStream.range(0, rows)
                        .mapToObj(t -> new double[] {signal.applyAsDouble(t) + 0.05 * random.nextGaussian()})
                        .toArray(double[][]::new));
    }

    private static Recording stretches(int... shapes) {
        return noisy(STRETCH * shapes.length, t -> wave(shapes[t / STRETCH], t));
    }

    private static TrainingSettings.Builder linear() {
        return TrainingSettings.builder().hidden().restarts(1).iterations(3);
    }

    private static int[] modes(SwitchingModel model, Recording recording) {
        return Inference.of(model).segment(recording).modes();
    }

    private static double right(SwitchingModel model, int... shapes) {
        int[] truth = IntStream.range(0, STRETCH * shapes.length)
                .map(t -> shapes[t / STRETCH])
                .toArray();
        return ModeAgreement.of(modes(model, stretches(shapes)), truth).accuracy();
    }

    private static long switches(SwitchingModel model, Recording recording) {
        int[] modes = modes(model, recording);
        return IntStream.range(1, modes.length)
                .filter(t -> modes[t] != modes[t - 1])
                .count();
    }

    @Test
    void lastingStretchesWinAndTheirPhasesAreTheAlternative() {
        Fit fit = new EmTrainer(linear().build()).withAlternatives(1).fit(stretches(0, 1));
        assertThat(right(fit.model(), 1, 0, 1, 0)).isGreaterThan(0.9);
        assertThat(fit.warnings()).singleElement().asString().contains("two time scales", "about 500 rows");
        assertThat(switches(fit.alternatives().get(0), stretches(0, 1))).isGreaterThan(30);
    }

    @Test
    void phasesAreTheModesWhereTheWaveformNeverChanges() {
        Random random = new Random(4);
        int[] levels = IntStream.range(0, 80)
                .flatMap(stay -> IntStream.range(0, 9 + random.nextInt(7)).map(t -> stay % 2))
                .toArray();
        Recording cycles = noisy(levels.length, t -> levels[t]);
        Fit fit = new EmTrainer(linear().build()).fit(cycles);
        assertThat(ModeAgreement.of(modes(fit.model(), cycles), levels).accuracy())
                .isGreaterThan(0.95);
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("time scales"));
    }

    @Test
    void recordingsThatDifferAreModesOnlyIfShapesAreAskedFor() {
        Recording[] machines = {stretches(0), stretches(1)};
        assertThat(switches(new EmTrainer(linear().build()).fit(machines).model(), machines[0]))
                .isGreaterThan(15);
        SwitchingModel byShape = new EmTrainer(linear().modesBy(ModesBy.SHAPE).build())
                .fit(machines)
                .model();
        assertThat(right(byShape, 0, 1)).isGreaterThan(0.9);
    }

    @Test
    void whereThereAreInputsTheStretchesAreTheAlternative() {
        Recording outputs = stretches(0, 1);
        Random random = new Random(2);
        Recording driven = Recording.of(
                IntStream.range(0, outputs.rows())
                        .mapToObj(t -> new double[] {random.nextGaussian()})
                        .toArray(double[][]::new),
                IntStream.range(0, outputs.rows())
                        .mapToObj(t -> new double[] {outputs.output(t, 0)})
                        .toArray(double[][]::new));
        Fit fit = new EmTrainer(linear().build()).withAlternatives(1).fit(driven);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("set modes-by to shape"));
        assertThat(switches(fit.model(), driven)).isGreaterThan(30);
        assertThat(switches(fit.alternatives().get(0), driven)).isBetween(1L, 5L);
    }

    @Test
    void theNumberOfShapesFollowsTheData() {
        EmTrainer trainer =
                new EmTrainer(linear().modesBy(ModesBy.SHAPE).autoModes().build());
        SwitchingModel model = trainer.fit(stretches(0, 1, 2, 0)).model();
        assertThat(model.modes()).hasSize(3);
        assertThat(right(model, 2, 1, 0)).isGreaterThan(0.9);
        assertThat(trainer.fit(stretches(0, 0)).model().modes()).hasSize(1);
    }

    @Test
    void tooManyShapesAreDoubtful() {
        assertThat(new EmTrainer(linear().modesBy(ModesBy.SHAPE).build())
                        .fit(stretches(0, 0))
                        .warnings())
                .anyMatch(warning -> warning.contains("much the same waveform"));
    }

    @Test
    void aTinyRecordingHasNoShapesAndStillFits() {
        EmTrainer trainer =
                new EmTrainer(linear().modesBy(ModesBy.SHAPE).modes(3).build());
        assertThat(trainer.fit(noisy(15, t -> t % 2)).warnings()).anyMatch(warning -> warning.contains("unused"));
    }
}

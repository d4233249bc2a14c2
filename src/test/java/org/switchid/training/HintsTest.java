package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchid.training.OrdinarySignals.signal;
import static org.switchid.training.OrdinarySignals.switches;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;

class HintsTest {
    private static final int ROWS = 600;
    private static final int[] LEVELS = path(t -> t / 100 % 2);
    private static final int[] NOISES = path(t -> (t + 30) / 75 % 2);

    /** The level and the size of the noise switch on their own, so two segmentations are sound. */
    private static final Recording BOTH = both();

    private static int[] path(IntUnaryOperator mode) {
        return IntStream.range(0, ROWS).map(mode).toArray();
    }

    private static Recording both() {
        Random random = new Random(1);
        return signal(LEVELS, t -> 5 * LEVELS[t] + (1 + 2 * NOISES[t]) * random.nextGaussian())
                .withoutModes();
    }

    private static Recording levels(int[] modes, long seed) {
        Random random = new Random(seed);
        return signal(modes, t -> 8 * modes[t] + random.nextGaussian()).withoutModes();
    }

    private static TrainingSettings.Builder quick() {
        return TrainingSettings.builder().restarts(2).iterations(6);
    }

    private static Fit fit(TrainingSettings.Builder settings, Recording... recordings) {
        return new EmTrainer(settings.build()).fit(recordings);
    }

    private static int[] modes(SwitchingModel model, Recording recording) {
        return Inference.of(model).segment(recording).modes();
    }

    private static double accuracy(int[] truth, SwitchingModel model) {
        return ModeAgreement.of(truth, modes(model, BOTH)).accuracy();
    }

    @Test
    void modesByLevelPicksTheLevels() {
        assertThat(accuracy(LEVELS, fit(quick().modesBy(ModesBy.LEVEL), BOTH).model()))
                .isGreaterThan(0.9);
    }

    @Test
    void modesByNoisePicksTheNoise() {
        assertThat(accuracy(NOISES, fit(quick().modesBy(ModesBy.NOISE), BOTH).model()))
                .isGreaterThan(0.9);
    }

    @Test
    void aFewLabelledStretchesSteerTheWholeFitAndNumberItsModes() {
        for (int[] meant : List.of(LEVELS, NOISES)) {
            int[] few = path(t -> t % 100 >= 55 && t % 100 < 75 ? meant[t] : Recording.UNKNOWN_MODE);
            int[] found = modes(fit(quick(), BOTH.withModes(few)).model(), BOTH);
            assertThat(ModeAgreement.of(meant, found).accuracyAsNumbered()).isGreaterThan(0.9);
        }
    }

    @Test
    void anAlternativeSegmentsOtherwiseAndLeavesTheModelAsItIs() {
        Fit plain = fit(quick(), BOTH);
        Fit fit = new EmTrainer(quick().build()).withAlternatives(2).fit(BOTH);
        int[] main = modes(fit.model(), BOTH);
        assertThat(plain.alternatives()).isEmpty();
        assertThat(fit.alternatives()).hasSizeBetween(1, 2).anyMatch(other -> accuracy(main, other) < 0.8);
        assertThat(Inference.of(fit.model()).predict(BOTH).outputColumn(0))
                .isEqualTo(Inference.of(plain.model()).predict(BOTH).outputColumn(0));
    }

    @Test
    void dwellRemovesBriefStays() {
        Recording blips = levels(path(t -> t % 50 >= 24 && t % 50 < 27 ? 1 - LEVELS[t] : LEVELS[t]), 2);
        assertThat(switches(modes(fit(quick(), blips).model(), blips))).isGreaterThan(4 * switches(LEVELS));
        int[] lasting = modes(fit(quick().dwell(50), blips).model(), blips);
        assertThat(switches(lasting)).isEqualTo(switches(LEVELS));
        assertThat(ModeAgreement.of(LEVELS, lasting).accuracy()).isGreaterThan(0.95);
    }

    @Test
    void modesThatFlickerGetAWarning() {
        int[] coin = new Random(3).ints(300, 0, 2).toArray();
        assertThat(fit(quick(), levels(coin, 4)).warnings()).anyMatch(warning -> warning.contains("flicker"));
    }

    @Test
    void modesThatOnlyTellRecordingsApartGetAWarning() {
        int[] ones = new int[150];
        Arrays.fill(ones, 1);
        assertThat(fit(quick(), levels(new int[150], 5), levels(ones, 6)).warnings())
                .anyMatch(warning -> warning.contains("never switch"));
    }

    @Test
    void modesThatNeverComeBackGetAWarning() {
        assertThat(fit(quick(), levels(path(t -> 2 * t / ROWS), 7)).warnings())
                .anyMatch(warning -> warning.contains("no mode ever comes back"));
    }

    @Test
    void plainLevelsGetNoWarningAndNoHiddenLayer() {
        Fit fit = fit(quick(), levels(LEVELS, 8));
        assertThat(fit.warnings()).isEmpty();
        assertThat(TrainingSettings.of(fit.model()).build().architecture().hidden())
                .isEmpty();
    }

    @Test
    void sizesThatAreSetAreKeptWhereTheDataNeedsLess() {
        TrainingSettings.Builder settings = quick().states(4).hidden(5);
        Recording recording = levels(LEVELS, 8);
        SwitchingModel model = fit(settings, recording).model();
        assertThat(model.states()).isEqualTo(4);
        for (Mode mode : model.modes()) {
            assertThat((long) mode.stateNetwork().weightCount())
                    .isEqualTo(settings.build().architecture().weightCount(4, 4));
            assertThat((long) mode.outputNetwork().weightCount())
                    .isEqualTo(settings.build().architecture().weightCount(4, 1));
        }
        assertThat(ModeAgreement.of(LEVELS, modes(model, recording)).accuracy()).isGreaterThan(0.99);
    }

    @Test
    void serializationKeepsUnsetSizesApartFromTheSameSizesSet() {
        for (TrainingSettings.Builder builder : List.of(
                quick(), quick().states(3), quick().hidden(6), quick().dwell(9).modesBy(ModesBy.NOISE))) {
            TrainingSettings settings = builder.build();
            TrainingSettings copy = SerializationUtils.roundtrip(settings);
            assertThat(copy).isEqualTo(settings);
            assertThat(copy.statesFollowData()).isEqualTo(settings.statesFollowData());
            assertThat(copy.hiddenFollowsData()).isEqualTo(settings.hiddenFollowsData());
        }
        assertThat(quick().build())
                .isNotEqualTo(quick().states(3).build())
                .isNotEqualTo(quick().hidden(6).build());
    }
}

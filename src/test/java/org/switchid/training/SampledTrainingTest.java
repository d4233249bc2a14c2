package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.RareMode;

@Slow
class SampledTrainingTest {
    private static final Recording LONG = PaperPlants.twoMode().record(16_000, 1);
    private static final TrainingSettings SMALL = TrainingSettings.builder()
            .hidden(2)
            .restarts(2)
            .iterations(2)
            .epochs(1)
            .build();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void labelsThatTheSampleMissesStillNumberTheModes(boolean swapped) {
        int[] truth = Arrays.stream(LONG.modes())
                .map(mode -> swapped ? 1 - mode : mode)
                .toArray();
        int[] labels = new int[truth.length];
        Arrays.setAll(labels, t -> t >= 15_750 ? truth[t] : Recording.UNKNOWN_MODE);
        Fit fit = new EmTrainer(SMALL).fit(LONG.withModes(labels));
        assertThat(ModeAgreement.of(
                                truth, Inference.of(fit.model()).segment(LONG).modes())
                        .accuracyAsNumbered())
                .isGreaterThan(0.98);
    }

    @Test
    void aRareModeThatTheSampleMissesIsFound() {
        Recording common = RareMode.GAIN.plant(1_000_000).record(40_000, 1);
        Recording other = RareMode.GAIN.plant(200).record(200_000, 1);
        int first = ArrayUtils.indexOf(other.modes(), 2);
        Recording rare = other.slice(first, first + 200);
        // The sample's pieces begin every 2,000 rows.
        Recording[] data = {common.slice(0, 21_000), rare, common.slice(21_000, 40_000)};
        Inference inference = Inference.of(
                new EmTrainer(SMALL.toBuilder().modes(3).hidden().states(1).build())
                        .fit(Arrays.stream(data).map(Recording::withoutModes).toArray(Recording[]::new))
                        .model());

        Recording fresh = other.slice(100_000, 200_000);
        assertThat(RareMode.found(fresh, inference.segment(fresh).modes())).isGreaterThan(0.9);
    }

    @Test
    void theHistoryIsThatOfEveryRow() {
        Fit fit = new EmTrainer(SMALL).fit(LONG.withoutModes());
        assertThat(fit.best().logLikelihood())
                .isCloseTo(Inference.of(fit.model()).logLikelihood(LONG), withinPercentage(1));
    }
}

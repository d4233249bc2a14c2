package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Slow;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.model.SwitchingModel;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;

@Slow
class AutoModesTest {
    private static final TrainingSettings AUTO = TrainingSettings.builder()
            .autoModes()
            .hidden()
            .restarts(1)
            .iterations(3)
            .build();

    private static Recording levels(int count) {
        Random random = new Random(count);
        int[] modes = IntStream.range(0, 480).map(t -> t / 40 % count).toArray();
        return Recording.of(
                        new double[modes.length][0],
                        IntStream.of(modes)
                                .mapToObj(mode -> new double[] {6 * mode + random.nextGaussian()})
                                .toArray(double[][]::new))
                .withModes(modes);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void theFitFindsTheNumberOfLevelsAndSaysIt(int count) {
        Fit fit = new EmTrainer(AUTO).fit(levels(count).withoutModes());
        assertThat(fit.model().modes()).hasSize(count);
        assertThat(fit.choices()).contains("the number of modes was left open, and is " + count);
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("copy"));
        assertThat(fit.model().provenance().orElseThrow().settings()).containsEntry("modes", String.valueOf(count));
    }

    @Test
    void labelsAndAGivenModelKeepTheirNumber() {
        SwitchingModel labelled = new EmTrainer(AUTO).fit(levels(3)).model();
        assertThat(labelled.modes()).hasSize(3);
        assertThat(new EmTrainer(AUTO)
                        .startingFrom(labelled)
                        .fit(levels(2).withoutModes())
                        .model()
                        .modes())
                .hasSize(3);
    }

    @Test
    void aSearchVariesTheRestAtThatNumber() {
        SearchResult result = Search.over(SearchSpace.around(AUTO))
                .trials(2)
                .run(Dataset.of(levels(3).withoutModes()));
        assertThat(result.trials())
                .isNotEmpty()
                .allMatch(trial -> trial.settings().modes() == 3);
    }

    @Test
    void theChoiceSurvivesSerializationAndYieldsToANumber() {
        assertThat(SerializationUtils.roundtrip(AUTO).modesFollowData()).isTrue();
        assertThat(AUTO.toBuilder().modes(2).build())
                .isNotEqualTo(AUTO)
                .matches(settings -> !settings.modesFollowData());
    }
}

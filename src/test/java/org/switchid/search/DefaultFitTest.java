package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.switchid.Slow;
import org.switchid.data.Dataset;
import org.switchid.model.SwitchingModel;
import org.switchid.training.EmTrainer;
import org.switchid.training.Goal;
import org.switchid.training.Models;
import org.switchid.training.Sharing;
import org.switchid.training.SmallPlants;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.ParameterizedModel;

class DefaultFitTest {
    @ParameterizedTest
    @EnumSource
    void theFirstCandidateIsTheBaseSettingsEvenAfterSerialization(Goal goal) {
        TrainingSettings.Builder builder = TrainingSettings.builder().goal(goal);
        for (TrainingSettings base : new TrainingSettings[] {
            builder.build(), builder.states(6).window(5).restarts(8).build()
        }) {
            TrainingSettings first = SearchSpace.around(base).defaultFits().get(0);
            assertThat(SerializationUtils.roundtrip(first)).isEqualTo(first).isEqualTo(base);
        }
    }

    @Test
    @Slow
    void theListenerHearsJustTheTrialsOfTheResult() {
        List<Trial> heard = new ArrayList<>();
        SearchResult result = Search.over(SearchTest.space(1).modes(1, 2))
                .trials(4)
                .withListener((trial, done) -> heard.add(trial))
                .run(SearchTest.DATA);
        assertThat(heard)
                .containsExactlyInAnyOrderElementsOf(result.trials())
                .anyMatch(trial -> trial.stage() == Stage.FOLDS);
    }

    @Test
    @Slow
    void aChallengerWithTheStatesThatTheDefaultLacksWins() {
        TrainingSettings base = SearchTest.space(1).base().toBuilder()
                .modes(1)
                .states(1)
                .hidden()
                .build();
        SearchResult result = Search.over(SearchSpace.around(base).modes(1, 1))
                .run(Dataset.of(SmallPlants.run(SmallPlants.SPRING, 1, 0.05, 1)));
        assertThat(result.best().settings().states()).isGreaterThan(1);
        assertThat(result.reason()).startsWith("it was better than the default fit");
    }

    @Test
    @Slow
    void anUnbeatenDefaultIsCrossValidatedAndGivesTheModelOfFit() {
        Dataset data = Dataset.of(Models.firstOrder(0.8, 400, 1));
        TrainingSettings base = SearchTest.space(1).base();
        SearchResult result =
                Search.over(SearchSpace.around(base).modes(1, 2)).trials(4).run(data);
        SwitchingModel fitted =
                new EmTrainer(base.toBuilder().modes(1).build()).fit(data).model();
        assertThat(result.leaderboard()).anyMatch(trial -> trial.number() == 0 && trial.stage() == Stage.FOLDS);
        assertThat(result.reason()).isEqualTo("the default fit did as well with 1 mode as with 2");
        assertThat(new ParameterizedModel(result.fit().model(), Sharing.NONE).weights)
                .isEqualTo(new ParameterizedModel(fitted, Sharing.NONE).weights);
    }
}

package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.switchid.training.TrainingSettings;

class RankingTest {
    private static Trial trial(int number, int modes, int weights, double... parts) {
        return new Trial(
                new Task(number, TrainingSettings.builder().modes(modes).build(), Stage.FULL, 0, 0),
                new Result(parts, 1, List.of(), weights, modes == 4, 0, null));
    }

    @Test
    void fewerModesWinATieAndLoseAClearDifference() {
        Trial three = trial(0, 3, 300, 1.0, 1.0, 1.0, 1.0);
        assertThat(Ranking.simplest(List.of(three, trial(1, 2, 200, 1.1, 0.8, 1.05, 0.85)))
                        .number())
                .isEqualTo(1);
        assertThat(Ranking.simplest(List.of(three, trial(1, 2, 200, 0.95, 0.95, 0.95, 0.95)))
                        .number())
                .isZero();
    }

    @Test
    void copiesOfOneModeNeverBeatOneMode() {
        // In these tests, four modes are copies.
        assertThat(Ranking.simplest(List.of(trial(0, 4, 400, 2, 2, 2, 2), trial(1, 1, 100, 1, 1, 1, 1)))
                        .number())
                .isEqualTo(1);
    }

    @Test
    void aLargeLossInOneBlockIsNoTie() {
        assertThat(Ranking.simplest(List.of(trial(0, 3, 300, 1, 1, 1, 1), trial(1, 2, 200, 1, 1, 1, -3)))
                        .number())
                .isZero();
    }

    @Test
    void fewerWeightsWinATie() {
        assertThat(Ranking.simplest(List.of(
                                trial(0, 2, 300, 1, 1, 1, 1),
                                trial(1, 2, 100, 1.05, 0.94, 1.05, 0.94),
                                trial(2, 2, 50, 0.9, 0.9, 0.9, 0.9)))
                        .number())
                .isEqualTo(1);
    }
}

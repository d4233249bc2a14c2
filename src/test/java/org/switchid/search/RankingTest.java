package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.training.TrainingSettings;

class RankingTest {
    /** Trials 0 to 3 are the default fits. */
    private static final Ranking RANKING = new Ranking(4);

    private Stage stage = Stage.FOLDS;

    /** A trial with these scores in its folds, whose blocks lie by turns above and below. */
    private Trial trial(int number, int modes, double scatter, double... folds) {
        double[] parts = IntStream.range(0, 10 * folds.length)
                .mapToDouble(block -> folds[block / 10] + (block % 2 == 0 ? scatter : -scatter))
                .toArray();
        return trial(number, modes, new Result(parts, 1, List.of(), 1000 - number, false, 0, null));
    }

    private Trial trial(int number, int modes, Result result) {
        return new Trial(
                new Task(number, TrainingSettings.builder().modes(modes).build(), stage, 0, 0), result);
    }

    private Trial usual() {
        return trial(0, 2, 0, 0, 0, 0);
    }

    private static int winner(Trial... trials) {
        return RANKING.winner(List.of(trials)).number();
    }

    @Test
    void aChallengerMustLeadByAStandardError() {
        List<Trial> doubtful = List.of(usual(), trial(9, 2, 0.6, 0.1, 0.1, 0.1));
        assertThat(RANKING.winner(doubtful).number()).isZero();
        assertThat(RANKING.reason(doubtful)).isEqualTo("no candidate was clearly better than the default fit");
        List<Trial> clear = List.of(usual(), trial(9, 2, 0.4, 0.1, 0.1, 0.1));
        assertThat(RANKING.winner(clear).number()).isEqualTo(9);
        assertThat(RANKING.reason(clear)).startsWith("it was better than the default fit with 2 modes, by 0.100");
    }

    @Test
    void aSureButNegligibleLeadIsNone() {
        assertThat(winner(usual(), trial(9, 2, 0, 0.01, 0.01, 0.01))).isZero();
    }

    @Test
    void aChallengerWinsNothingByOneLuckyFold() {
        assertThat(winner(usual(), trial(9, 2, 0, 3, -0.1, 0))).isZero();
    }

    @Test
    void theNumberOfModesGrowsWhileModesGain() {
        assertThat(winner(usual(), trial(2, 3, 0, 1, 0, 0.5), trial(3, 4, 0, 1.1, -0.04, 0.5)))
                .isEqualTo(2);
    }

    @Test
    void fewerModesWinOnlyIfTheOthersAddNothing() {
        assertThat(winner(usual(), trial(1, 1, 0, -0.01, -0.01, -0.01))).isEqualTo(1);
        assertThat(winner(usual(), trial(1, 1, 1, -0.08, -0.08, -0.08))).isZero();
    }

    @Test
    void copiesOfOneModeNeverBeatOneMode() {
        Trial copies =
                trial(3, 4, new Result(trial(3, 4, 0, 2, 2, 2).result().parts(), 1, List.of(), 1, true, 0, null));
        assertThat(winner(trial(0, 1, 0, 1, 1, 1), copies)).isZero();
    }

    @Test
    void ofChallengersThatTieFewerModesAndThenFewerWeightsWin() {
        assertThat(winner(
                        usual(),
                        trial(7, 2, 0, 0.51, 0.51, 0.51),
                        trial(8, 2, 0, 0.5, 0.5, 0.5),
                        trial(9, 3, 0, 0.51, 0.51, 0.51)))
                .isEqualTo(8);
    }

    @Test
    void shortFitsCannotUnseatTheDefaultSizes() {
        stage = Stage.MEDIUM;
        assertThat(winner(trial(0, 2, 0, 0), trial(9, 2, 0, 1))).isZero();
    }

    @Test
    void onlyThoseWithHopeGoOnFromAMediumFit() {
        stage = Stage.MEDIUM;
        List<Trial> trials = List.of(
                trial(0, 2, 0, 1),
                trial(1, 1, 0, 0),
                trial(2, 3, 0, 1),
                trial(3, 4, 0, 1),
                trial(7, 2, 0, 0.9),
                trial(8, 2, 0, 1.1),
                trial(9, 4, 0, 1.01));
        assertThat(RANKING.promoted(trials)).extracting(Trial::number).containsExactly(0, 1, 2, 8);
    }

    @Test
    void aFailedDefaultFitGoesOnButDoesNotWin() {
        stage = Stage.BRIEF;
        Trial failed = trial(0, 2, Result.failed("it diverged", 0));
        assertThat(RANKING.promoted(List.of(failed, trial(9, 4, 0, 1)))).contains(failed);
        assertThat(winner(failed, trial(9, 4, 0, 1))).isEqualTo(9);
    }
}

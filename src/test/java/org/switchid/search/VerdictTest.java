package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

class VerdictTest {
    /** Trials 0 to 3 are the default fits. */
    private static final Defaults DEFAULTS = new Defaults(4);

    private Goal goal = Goal.PREDICTION;
    private Stage stage = Stage.FOLDS;

    /** A trial with these scores in its folds, whose blocks lie by turns above and below. */
    private Trial trial(int number, int modes, double scatter, double... folds) {
        double[] parts = IntStream.range(0, 10 * folds.length)
                .mapToDouble(block -> folds[block / 10] + (block % 2 == 0 ? scatter : -scatter))
                .toArray();
        return trial(number, modes, new Result(parts, 1, List.of(), 100 * modes, false, 0, null));
    }

    private Trial trial(int number, int modes, Result result) {
        TrainingSettings settings =
                TrainingSettings.builder().goal(goal).modes(modes).build();
        return new Trial(new Task(number, settings, stage, 0, 0), result);
    }

    private Trial incumbent() {
        return trial(0, 2, 0, 0, 0, 0);
    }

    private static int winner(int candidates, Trial... trials) {
        return Verdict.of(List.of(trials), DEFAULTS, candidates).winner().number();
    }

    @Test
    void aChallengerNeedsAClearAdvantage() {
        Verdict kept = Verdict.of(List.of(incumbent(), trial(9, 2, 0.5, 0.1, 0.1, 0.1)), DEFAULTS, 24);
        assertThat(kept.winner().number()).isZero();
        assertThat(kept.reason()).isEqualTo("no candidate was clearly better than the default fit");
        assertThat(winner(24, incumbent(), trial(9, 2, 0.05, 0.1, 0.1, 0.1))).isEqualTo(9);
    }

    @Test
    void aSureButNegligibleAdvantageIsNone() {
        assertThat(winner(24, incumbent(), trial(9, 2, 0, 0.01, 0.01, 0.01))).isZero();
    }

    @Test
    void moreChallengersNeedMoreEvidence() {
        Trial challenger = trial(9, 2, 0.15, 0.1, 0.1, 0.1);
        assertThat(winner(10, incumbent(), challenger)).isEqualTo(9);
        assertThat(winner(1000, incumbent(), challenger)).isZero();
    }

    @Test
    void oneLuckyFoldWinsNothing() {
        assertThat(winner(24, incumbent(), trial(9, 2, 0, 3, 0, 0), trial(2, 3, 0, 3, 0, 0)))
                .isZero();
    }

    @Test
    void theNumberOfModesGrowsWhileModesGain() {
        assertThat(winner(24, incumbent(), trial(2, 3, 0, 1, 0, 0.5), trial(3, 4, 0, 1, 0.5, 0.5)))
                .isEqualTo(2);
    }

    @Test
    void freeRunsNeedMoreEvidenceForAMode() {
        goal = Goal.SIMULATION;
        assertThat(winner(24, incumbent(), trial(2, 3, 0.3, 0.2, 0.2, 0.2))).isZero();
        assertThat(winner(24, incumbent(), trial(2, 3, 0.1, 0.2, 0.2, 0.2))).isEqualTo(2);
    }

    @Test
    void fewerModesWinOnlyIfTheOthersAddNothing() {
        assertThat(winner(24, incumbent(), trial(1, 1, 0, -0.01, -0.01, -0.01))).isEqualTo(1);
        assertThat(winner(24, incumbent(), trial(1, 1, 1, -0.08, -0.08, -0.08))).isZero();
    }

    @Test
    void ofClearlyBetterChallengersTheSimplerWinsATie() {
        assertThat(winner(24, incumbent(), trial(8, 3, 0, 0.51, 0.51, 0.51), trial(9, 2, 0, 0.5, 0.5, 0.5)))
                .isEqualTo(9);
    }

    @Test
    void shortFitsCannotUnseatTheDefaultSizes() {
        stage = Stage.MEDIUM;
        assertThat(winner(24, trial(0, 2, 0, 0), trial(9, 2, 0, 1))).isZero();
    }

    @Test
    void aFailedDefaultFitGoesOnButDoesNotWin() {
        stage = Stage.BRIEF;
        Trial failed = trial(0, 2, Result.failed("it diverged", 0));
        assertThat(Ranking.promoted(List.of(failed, trial(9, 4, 0, 1)), DEFAULTS))
                .contains(failed);
        assertThat(winner(24, failed, trial(9, 4, 0, 1))).isEqualTo(9);
    }
}

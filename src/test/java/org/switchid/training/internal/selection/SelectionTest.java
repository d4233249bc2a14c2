package org.switchid.training.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.training.internal.scoring.Score;

class SelectionTest {
    /** A score whose blocks lie by turns above and below its mean. Beside a flat one, its standard error is a third of that. */
    private static Score score(double mean, double scatter) {
        return new Score(IntStream.range(0, Score.BLOCKS)
                .mapToDouble(block -> mean + (block % 2 == 0 ? scatter : -scatter))
                .toArray());
    }

    /** The winner's place among scores that come simplest first; -1 if there is none. */
    private static int winner(Score... scores) {
        return Selection.simplest(
                        IntStream.range(0, scores.length).boxed().toList(),
                        i -> scores[i],
                        Comparator.<Integer>naturalOrder())
                .orElse(-1);
    }

    @Test
    void theSimplerWinsWithinOneStandardError() {
        assertThat(winner(score(0, 0), score(0.025, 0.09))).isZero();
        assertThat(winner(score(0, 0), score(0.025, 0.06))).isEqualTo(1);
    }

    @Test
    void blocksAreComparedInPairsSoWhatBothShareIsNoDoubt() {
        assertThat(winner(score(0, 5), score(0.025, 5))).isEqualTo(1);
    }

    @Test
    void aSureButNegligibleGainIsNone() {
        assertThat(winner(score(0, 0), score(0.01, 0))).isZero();
    }

    @Test
    void aLargeGainIsNoTieHoweverUnsure() {
        assertThat(winner(score(0, 0), score(0.2, 3))).isEqualTo(1);
        assertThat(Selection.beats(score(0.2, 3), score(0, 0))).isFalse();
    }

    @Test
    void tiesAreWithTheBestAndDoNotChain() {
        assertThat(winner(score(0, 0), score(0.01, 0), score(0.02, 0))).isEqualTo(1);
    }

    @Test
    void aFailedScoreNeverWins() {
        assertThat(winner(Score.FAILED, score(-100, 0))).isEqualTo(1);
        assertThat(winner(Score.FAILED)).isEqualTo(-1);
    }

    @Test
    void eachFamilysBestSurvivesBeforeAnyFamilysSecond() {
        assertThat(Selection.survivors(
                        List.of("b1", "a9", "a8", "a7"), 3, name -> name.charAt(1), name -> name.charAt(0)))
                .containsExactly("a9", "b1", "a8");
    }
}

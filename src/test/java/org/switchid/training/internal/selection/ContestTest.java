package org.switchid.training.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Models;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.Contexts;
import org.switchid.training.internal.scoring.Score;

/** The loop, with fitters whose scores are given in advance. */
class ContestTest {
    private static final FitContext CONTEXT =
            Contexts.of(TrainingSettings.builder().modes(1), Models.firstOrder(0.8, 400, 1));
    private static final SwitchingModel MODEL = CONTEXT.factory().random(new SplittableRandom(0));

    private final Contest contest = Contexts.contest();

    /** A candidate that is the more complex the more units it has, with a score for each iteration from 1 on. */
    private static Candidate candidate(int units, IntToDoubleFunction scores) {
        AtomicInteger count = new AtomicInteger();
        return new Candidate(
                CONTEXT.of(CONTEXT.structure().withHidden(List.of(units))),
                "scripted",
                () -> () -> new Fitter.Iterate(
                        MODEL, units, 0, Score.of(scores.applyAsDouble(count.incrementAndGet())), 0, true));
    }

    private static List<Candidate> rising(int count, double first) {
        return IntStream.range(0, count)
                .mapToObj(start -> candidate(4, i -> first + start + 0.01 * i))
                .toList();
    }

    @Test
    void thePoorerHalfIsDroppedAfterEachRound() {
        List<Candidate> starts = rising(8, 0);
        assertThat(contest.race(starts, 12)).contains(starts.get(7));
        assertThat(starts).extracting(one -> one.history().size()).containsExactly(3, 3, 3, 3, 6, 6, 12, 12);
    }

    @Test
    void ifTheFirstTwoHaveNoHopeTheOthersNeverRun() {
        Candidate baseline = candidate(1, i -> 20);
        contest.enter(baseline);
        List<Candidate> starts = rising(4, 0);
        assertThat(contest.race(starts, 12)).isEmpty();
        assertThat(starts).extracting(one -> one.history().size()).containsExactly(1, 1, 0, 0);
        assertThat(contest.leader()).contains(baseline);
    }

    @Test
    void aStartThatIsBehindButGainingFastGoesOn() {
        contest.enter(candidate(1, i -> 1));
        Candidate late = candidate(4, i -> 0.6 + 0.1 * i);
        contest.race(List.of(late), 12);
        assertThat(contest.leader()).contains(late);
    }

    @Test
    void theBestIterateCountsAndNotTheLast() {
        Candidate overfitting = candidate(4, i -> -Math.abs(i - 2));
        contest.race(List.of(overfitting), 12);
        assertThat(overfitting.best().number()).isEqualTo(2);
        assertThat(overfitting.score().mean()).isZero();
    }

    @Test
    void theTableSaysWhyEachWonOrLost() {
        Candidate otherModes = candidate(5, i -> 9);
        contest.run(
                new Intent() {
                    @Override
                    public List<Candidate> admitted(List<Candidate> all) {
                        return all.stream()
                                .filter(one -> !one.equals(otherModes))
                                .toList();
                    }
                },
                List.of(now -> List.of(
                                candidate(1, i -> 0),
                                candidate(2, i -> 1),
                                candidate(3, i -> 1.01),
                                candidate(4, i -> {
                                    throw new DivergenceException(0);
                                }),
                                otherModes)
                        .forEach(now::enter)));
        assertThat(contest.table())
                .extracting(Standing::outcome)
                .containsExactly(
                        "scored lower",
                        "won: the simplest that the rows cannot tell from the best",
                        "not clearly better",
                        "diverged",
                        "does not find the modes");
    }
}

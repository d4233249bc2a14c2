package org.switchid.training.internal.selection;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.switchid.training.internal.scoring.Score;

/** The one rule by which a fit and a search choose: the simplest of those within one paired standard error of the best. */
public final class Selection {
    /** A gain below 1.5% of the error is not worth a larger model, however sure it is. */
    static final double NEGLIGIBLE = 0.015;

    /** A gain that falls in few blocks, as a rare event's does, has a standard error as large as itself. So ties have a limit. */
    private static final double WIDEST_TIE = 0.03;

    private Selection() {}

    /** The winner, if any has a finite score. Of equally simple ones the better wins, and then the earlier. */
    public static <T> Optional<T> simplest(List<T> all, Function<T, Score> score, Comparator<T> simplerFirst) {
        Comparator<T> betterFirst =
                Comparator.comparingDouble(one -> -score.apply(one).mean());
        List<T> ranked = all.stream()
                .filter(one -> score.apply(one).isFinite())
                .sorted(betterFirst)
                .toList();
        return ranked.stream()
                .filter(one -> ties(score.apply(one), score.apply(ranked.get(0))))
                .min(simplerFirst.thenComparing(betterFirst));
    }

    /** Whether a score is as good as another, for all that the rows can tell. */
    public static boolean ties(Score candidate, Score leader) {
        return candidate.isFinite() && leader.mean() - candidate.mean() <= WIDEST_TIE && !beats(leader, candidate);
    }

    /** Whether a score is above another by more than one paired standard error, and by enough to matter. */
    public static boolean beats(Score score, Score other) {
        return score.mean() - other.mean() > Math.max(NEGLIGIBLE, score.standardError(other));
    }

    /**
     * Those that go on after a round of successive halving, best first. Each family's best comes before any family's
     * second, since families mature at different speeds.
     */
    public static <T> List<T> survivors(List<T> all, int count, ToDoubleFunction<T> merit, Function<T, ?> family) {
        List<T> ranked = all.stream()
                .sorted(Comparator.comparingDouble(merit).reversed())
                .toList();
        Set<Object> families = new HashSet<>();
        List<T> leaders =
                ranked.stream().filter(one -> families.add(family.apply(one))).toList();
        return Stream.concat(leaders.stream(), ranked.stream())
                .distinct()
                .limit(count)
                .toList();
    }
}

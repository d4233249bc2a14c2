package org.switchid.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Which candidates go on to the next stage, and which wins. */
final class Ranking {
    /** The last stage reached first, then the better score. Failures come last. */
    static final Comparator<Trial> BEST_FIRST = Comparator.<Trial, Boolean>comparing(
                    trial -> trial.failure().isPresent())
            .thenComparing(Trial::stage, Comparator.reverseOrder())
            .thenComparing(Trial::score, Comparator.reverseOrder())
            .thenComparingInt(Trial::number);

    /** A number of modes whose best lies this far behind the leader after the medium stage is given up. */
    private static final double HOPELESS = 0.3;

    /** A loss that falls in few blocks has a standard error as large as itself, so ties have a limit. */
    private static final double WIDEST_TIE_OF_MODES = 0.1;

    private static final double NARROWEST_TIE_OF_MODES = 0.02;
    private static final double WIDEST_TIE_OF_SIZES = 0.01;

    private Ranking() {}

    /** The best of each number of modes, fewest modes first. */
    static List<Trial> bestOfEachModeCount(List<Trial> trials) {
        Map<Integer, Trial> best = new TreeMap<>();
        scored(trials).forEach(trial -> best.putIfAbsent(trial.settings().modes(), trial));
        return List.copyOf(best.values());
    }

    private static List<Trial> scored(List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.failure().isEmpty())
                .sorted(BEST_FIRST)
                .toList();
    }

    /**
     * Those of one stage that go on, best first: about a third. A short fit favours few modes, so the best of each number of
     * modes is among them, unless the last stage is next and it cannot win.
     */
    static List<Trial> promoted(List<Trial> trials) {
        List<Trial> ranked = scored(trials);
        int modes = winner(trials).settings().modes();
        Set<Trial> kept = new HashSet<>();
        for (Trial trial : bestOfEachModeCount(trials)) {
            if (trial.stage() == Stage.BRIEF
                    || (trial.score() > ranked.get(0).score() - HOPELESS
                            && trial.settings().modes() <= modes + 1)) {
                kept.add(trial);
            }
        }
        // A short fit also favours few states and a spare mode, so the leading number of modes keeps its first
        // candidate, the
        // base settings, and so does one mode fewer while it has hope.
        for (Trial best : bestOfEachModeCount(trials)) {
            int count = best.settings().modes();
            if (count == modes
                    || (count == modes - 1 && best.score() > ranked.get(0).score() - HOPELESS)) {
                ranked.stream()
                        .filter(trial -> trial.settings().modes() == count)
                        .min(Comparator.comparingInt(Trial::number))
                        .ifPresent(kept::add);
            }
        }
        // More modes than the data need can only tie, so the leading number fills the places first.
        ranked.stream()
                .sorted(Comparator.comparing(trial -> trial.settings().modes() != modes))
                .takeWhile(trial -> kept.size() < (trials.size() + 2) / 3)
                .forEach(kept::add);
        return ranked.stream().filter(kept::contains).toList();
    }

    /** Among trials of one stage: the fewest modes that the data cannot tell from the best, and with those the fewest weights. */
    static Trial winner(List<Trial> all) {
        int least = bestOfEachModeCount(all).get(0).settings().modes();
        List<Trial> trials = all.stream()
                .filter(trial -> !trial.result().copies() || trial.settings().modes() == least)
                .toList();
        Trial leader = scored(trials).get(0);
        Trial fewest = bestOfEachModeCount(trials).stream()
                .filter(trial -> leader.score() - trial.score()
                        <= Math.max(
                                NARROWEST_TIE_OF_MODES,
                                Math.min(WIDEST_TIE_OF_MODES, 2 * standardError(leader, trial))))
                .findFirst()
                .orElseThrow();
        return scored(trials).stream()
                .filter(trial -> trial.settings().modes() == fewest.settings().modes())
                .filter(trial ->
                        fewest.score() - trial.score() <= Math.min(WIDEST_TIE_OF_SIZES, standardError(fewest, trial)))
                .min(Comparator.comparingInt(Trial::weights)
                        .thenComparingInt(trial -> trial.settings().window()))
                .orElseThrow();
    }

    /** Of the difference of two scores, from its spread over the blocks of the held-out rows. */
    private static double standardError(Trial first, Trial second) {
        double[] differences =
                MathArrays.ebeSubtract(first.result().parts(), second.result().parts());
        return Math.sqrt(StatUtils.variance(differences) / differences.length);
    }
}

package org.switchid.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Which candidates go on to the next stage, and which is the simplest of the best. */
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

    private static final double WIDEST_TIE_OF_SIZES = 0.01;

    /** Beside the default fits, at most this many candidates are cross-validated. */
    private static final int FINAL_CHALLENGERS = 2;

    private Ranking() {}

    /** The best of each number of modes, fewest modes first. */
    static List<Trial> bestOfEachModeCount(List<Trial> trials) {
        Map<Integer, Trial> best = new TreeMap<>();
        scored(trials).forEach(trial -> best.putIfAbsent(trial.settings().modes(), trial));
        return List.copyOf(best.values());
    }

    /** Those that did not fail, best first. */
    static List<Trial> scored(List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.failure().isEmpty())
                .sorted(BEST_FIRST)
                .toList();
    }

    /**
     * Those of one stage that go on: about a third. A short fit favours few modes, so the best of each number of modes is among
     * them, unless the full stage is next and it cannot win. So are the default fits that they must beat.
     */
    static List<Trial> promoted(List<Trial> trials, Defaults defaults) {
        List<Trial> ranked = scored(trials);
        int modes = simplest(trials).settings().modes();
        Set<Trial> kept = new HashSet<>();
        for (Trial trial : bestOfEachModeCount(trials)) {
            if (trial.stage() == Stage.BRIEF
                    || (trial.score() > ranked.get(0).score() - HOPELESS
                            && trial.settings().modes() <= modes + 1)) {
                kept.add(trial);
            }
        }
        kept.addAll(defaultsBeside(kept, modes, trials, defaults));
        // More modes than the data need can only tie, so the leading number fills the places first.
        ranked.stream()
                .sorted(Comparator.comparing(trial -> trial.settings().modes() != modes))
                .takeWhile(trial -> kept.size() < (trials.size() + 2) / 3)
                .forEach(kept::add);
        kept.removeIf(trial -> trial.stage() == Stage.MEDIUM && !mayWin(trial, ranked, defaults));
        return trials.stream().filter(kept::contains).toList();
    }

    /** A challenger will have to beat the default fit of its modes clearly, so by now it must lead it by a standard error. */
    private static boolean mayWin(Trial trial, List<Trial> ranked, Defaults defaults) {
        return defaults.contains(trial)
                || ranked.stream()
                        .filter(other -> defaults.contains(other)
                                && other.settings().modes() == trial.settings().modes())
                        .allMatch(rival -> trial.score() - rival.score() > standardError(trial, rival));
    }

    /** Those of the full stage that are cross-validated: the default fits in contention, and the best that beat them all. */
    static List<Trial> finalists(List<Trial> trials, Defaults defaults) {
        Set<Trial> kept = new HashSet<>();
        scored(trials).stream()
                .takeWhile(trial -> !defaults.contains(trial))
                .limit(FINAL_CHALLENGERS)
                .forEach(kept::add);
        kept.addAll(defaultsBeside(kept, simplest(trials).settings().modes(), trials, defaults));
        return trials.stream()
                .filter(trial -> kept.contains(trial) && trial.failure().isEmpty())
                .toList();
    }

    /** The incumbent, and the default fits that have the modes of one of these, or within one of the leader's. */
    private static List<Trial> defaultsBeside(
            Set<Trial> kept, int leadingModes, List<Trial> trials, Defaults defaults) {
        Set<Integer> counts = new HashSet<>(List.of(leadingModes - 1, leadingModes, leadingModes + 1));
        kept.forEach(trial -> counts.add(trial.settings().modes()));
        return trials.stream()
                .filter(trial -> Defaults.isIncumbent(trial)
                        || (defaults.contains(trial)
                                && counts.contains(trial.settings().modes())))
                .toList();
    }

    /** Among trials of one stage: the fewest modes that the data cannot tell from the best, and with those the fewest weights. */
    static Trial simplest(List<Trial> all) {
        int least = bestOfEachModeCount(all).get(0).settings().modes();
        List<Trial> trials = all.stream()
                .filter(trial -> !trial.result().copies() || trial.settings().modes() == least)
                .toList();
        Trial leader = scored(trials).get(0);
        Trial fewest = bestOfEachModeCount(trials).stream()
                .filter(trial -> leader.score() - trial.score()
                        <= Math.max(
                                Advantage.NEGLIGIBLE, Math.min(WIDEST_TIE_OF_MODES, 2 * standardError(leader, trial))))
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

    private static double standardError(Trial first, Trial second) {
        return new Advantage(first, second).standardError();
    }
}

package org.switchid.search;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.switchid.data.internal.Phrases;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.Selection;

/**
 * A fit's {@link Selection}, applied to the trials of one stage. A default fit counts as simpler than any other candidate with
 * as many modes, so it keeps its place unless it is clearly beaten.
 *
 * @param defaults how many of the first candidates are default fits: the base settings, at each number of modes
 */
record Ranking(int defaults) {
    /** The last stage reached first, then the better score. Failures come last. */
    static final Comparator<Trial> BEST_FIRST = Comparator.<Trial, Boolean>comparing(
                    trial -> trial.failure().isPresent())
            .thenComparing(Trial::stage, Comparator.reverseOrder())
            .thenComparing(Trial::score, Comparator.reverseOrder())
            .thenComparingInt(Trial::number);

    /** One in so many challengers goes on to the next stage. */
    private static final int THINNING = 3;

    /** The best of each number of modes, fewest modes first. */
    static List<Trial> bestOfEachModeCount(List<Trial> trials) {
        Map<Integer, Trial> best = new TreeMap<>();
        scored(trials).forEach(trial -> best.putIfAbsent(modes(trial), trial));
        return List.copyOf(best.values());
    }

    /** Those that did not fail, best first. */
    static List<Trial> scored(List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.failure().isEmpty())
                .sorted(BEST_FIRST)
                .toList();
    }

    /** The winner among trials of which at least one has a score. */
    Trial winner(List<Trial> trials) {
        int fewest = modes(bestOfEachModeCount(trials).get(0));
        // Copies of one mode are that mode. Short fits favour small models, so they cannot speak against a default fit.
        List<Trial> field = scored(trials).stream()
                .filter(trial -> !trial.result().copies() || modes(trial) == fewest)
                .filter(trial -> isDefault(trial)
                        || rival(trial, trials)
                                .map(rival -> trial.stage().compareTo(Stage.FULL) >= 0
                                        && Selection.beats(score(trial), score(rival)))
                                .orElse(true))
                .toList();
        return Selection.simplest(
                        field,
                        Ranking::score,
                        Comparator.comparingInt(Ranking::modes)
                                .thenComparing(trial -> !isDefault(trial))
                                .thenComparingInt(Trial::weights)
                                .thenComparingInt(trial -> trial.settings().window()))
                .orElseThrow();
    }

    /**
     * Those that go on. A brief fit favours few modes and small models, so it ends no default fit. After any other, the
     * modes must be within one of the winner's, and a challenger must lead the default fit of its modes. Trial 0 always goes on.
     */
    List<Trial> promoted(List<Trial> trials) {
        int leading = modes(winner(trials));
        List<Trial> hopeful = trials.stream()
                .filter(trial -> trial.stage() == Stage.BRIEF
                        || (Math.abs(modes(trial) - leading) <= 1
                                && rival(trial, trials)
                                        .filter(rival -> rival.score() > trial.score())
                                        .isEmpty()))
                .toList();
        List<Trial> challengers = Selection.survivors(
                scored(hopeful).stream().filter(trial -> !isDefault(trial)).toList(),
                (trials.size() + THINNING - 1) / THINNING,
                Trial::score,
                Ranking::modes);
        return trials.stream()
                .filter(trial -> trial.number() == 0
                        || challengers.contains(trial)
                        || (isDefault(trial) && hopeful.contains(trial)))
                .toList();
    }

    /** Why the winner won, as a clause. */
    String reason(List<Trial> trials) {
        Trial winner = winner(trials);
        Optional<Trial> first =
                scored(trials).stream().filter(trial -> trial.number() == 0).findFirst();
        if (first.isEmpty()) {
            return "the default fit got no score, and this is the simplest candidate that the held-out rows cannot tell from the best";
        }
        String count = Phrases.count(modes(winner), "mode");
        int usual = modes(first.get());
        if (!isDefault(winner)) {
            Trial rival = rival(winner, trials).orElse(first.get());
            return String.format(
                    Locale.ROOT,
                    "it was better than the default fit with %s, by %.3f with a standard error of %.3f",
                    Phrases.count(modes(rival), "mode"),
                    winner.score() - rival.score(),
                    score(winner).standardError(score(rival)));
        }
        return (winner.stage().compareTo(Stage.FULL) < 0 ? "the time allowed only short fits, in which " : "")
                + (modes(winner) == usual
                        ? "no candidate was clearly better than the default fit"
                        : modes(winner) < usual
                                ? "the default fit did as well with " + count + " as with " + usual
                                : "the default fit was clearly better with " + count + " than with " + usual);
    }

    /** The default fit with a trial's modes, if that has a score. */
    private Optional<Trial> rival(Trial trial, List<Trial> trials) {
        return scored(trials).stream()
                .filter(other -> isDefault(other) && modes(other) == modes(trial))
                .findFirst();
    }

    private boolean isDefault(Trial trial) {
        return trial.number() < defaults;
    }

    private static Score score(Trial trial) {
        return new Score(trial.result().parts());
    }

    private static int modes(Trial trial) {
        return trial.settings().modes();
    }
}

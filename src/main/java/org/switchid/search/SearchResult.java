package org.switchid.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchid.training.Fit;

/** What a search found. */
public final class SearchResult {
    private final SearchSpace space;
    private final Trial winner;
    private final String reason;
    private final List<Trial> leaderboard;
    private final List<Trial> trials;
    private final Fit fit;

    SearchResult(SearchSpace space, Trial winner, String reason, List<Trial> leaderboard, List<Trial> trials, Fit fit) {
        this.space = space;
        this.winner = winner;
        this.reason = reason;
        this.leaderboard = leaderboard;
        this.trials = trials;
        this.fit = fit;
    }

    /** The space that was searched. */
    public SearchSpace space() {
        return space;
    }

    /** The winner: the base settings with the modes that the data needs, unless another candidate is clearly better. */
    public Trial best() {
        return winner;
    }

    /** Why the winner won, such as "no candidate was clearly better than the default fit". The wording may change. */
    public String reason() {
        return reason;
    }

    /** The winner's settings, fitted to all the data. */
    public Fit fit() {
        return fit;
    }

    /** Each candidate at the last stage that it reached: the later stages first, and within one the better scores. Failures come last. */
    public List<Trial> leaderboard() {
        return leaderboard;
    }

    /** The leaderboard's first entry for each number of modes, fewest modes first. */
    public List<Trial> bestByModes() {
        return Ranking.bestOfEachModeCount(leaderboard);
    }

    /** What the user should know, in sentences: numbers of modes that got no score, and the refit's warnings. */
    public List<String> warnings() {
        List<Integer> unscored = new ArrayList<>(space.modeCounts());
        unscored.removeAll(
                bestByModes().stream().map(trial -> trial.settings().modes()).toList());
        return Stream.concat(
                        unscored.isEmpty()
                                ? Stream.empty()
                                : Stream.of("no candidate with " + unscored
                                        + " modes got a score: look at any failures, or allow more trials or time"),
                        fit.warnings().stream())
                .toList();
    }

    /** Every trial of every stage, in the order of the stages. */
    public List<Trial> trials() {
        return trials;
    }

    @Override
    public String toString() {
        return bestByModes().stream().map(Trial::toString).collect(Collectors.joining("\n", "", "\nwinner: " + best()));
    }
}

package org.switchid.search;

import java.util.List;
import java.util.stream.Collectors;
import org.switchid.training.Fit;

/** What a search found. */
public final class SearchResult {
    private final SearchSpace space;
    private final Trial best;
    private final List<Trial> leaderboard;
    private final List<Trial> trials;
    private final Fit fit;

    SearchResult(SearchSpace space, Trial best, List<Trial> leaderboard, List<Trial> trials, Fit fit) {
        this.space = space;
        this.best = best;
        this.leaderboard = leaderboard;
        this.trials = trials;
        this.fit = fit;
    }

    /** The space that was searched. */
    public SearchSpace space() {
        return space;
    }

    /** The winner: the simplest of the candidates that the held-out data cannot tell from the best. */
    public Trial best() {
        return best;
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

    /** Every trial of every stage, in the order of the stages. */
    public List<Trial> trials() {
        return trials;
    }

    @Override
    public String toString() {
        return bestByModes().stream().map(Trial::toString).collect(Collectors.joining("\n", "", "\nwinner: " + best));
    }
}

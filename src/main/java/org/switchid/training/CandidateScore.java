package org.switchid.training;

import java.util.Locale;
import org.switchid.data.internal.Phrases;
import org.switchid.training.internal.selection.Standing;

/** A model that competed in a fit, and how it did. */
public final class CandidateScore {
    private final Standing standing;

    CandidateScore(Standing standing) {
        this.standing = standing;
    }

    /** Its structure and its start in a few words, such as "NARX on 4 lags, 8 units (grown)". The wording may change. */
    public String description() {
        return standing.structure().describe() + " (" + standing.start() + ")";
    }

    /** Its number of modes. */
    public int modes() {
        return standing.structure().modes();
    }

    /** How many numbers it fitted, in effect. Of candidates that tie, the one with the fewest modes and then the fewest of these wins. */
    public int parameters() {
        return standing.parameters();
    }

    /** The {@link Goal}'s score of the scaled outputs, on the held-out rows if there were any. Higher is better; NaN if it diverged. */
    public double score() {
        return standing.score();
    }

    /** The standard error of the difference between its score and the winner's. */
    public double standardError() {
        return standing.standardError();
    }

    /** Whether the fit's model came from it. */
    public boolean won() {
        return standing.won();
    }

    /** Why it won or lost, as a clause. The wording may change. */
    public String outcome() {
        return standing.outcome();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s, %s: %.4f ± %.4f after %s; %s",
                Phrases.count(modes(), "mode"),
                description(),
                score(),
                standardError(),
                Phrases.count(standing.iterations(), "iteration"),
                outcome());
    }
}

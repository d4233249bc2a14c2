package org.switchid.training.internal.selection;

import org.switchid.training.internal.structure.ModelStructure;

/**
 * A line in a fit's table of candidates.
 *
 * @param standardError of the difference from the winner's score
 * @param outcome why it won or lost, as a clause
 */
public record Standing(
        ModelStructure structure,
        String start,
        int parameters,
        int iterations,
        double score,
        double standardError,
        boolean won,
        String outcome) {
    static Standing of(Candidate one, Candidate winner, boolean finished, boolean admitted) {
        return new Standing(
                one.structure(),
                one.start,
                one.parameters(),
                one.history().size(),
                one.hasModel() ? one.score().mean() : Double.NaN,
                one.hasModel() ? one.score().standardError(winner.score()) : Double.NaN,
                one.equals(winner),
                outcome(one, winner, finished, admitted));
    }

    private static String outcome(Candidate one, Candidate winner, boolean finished, boolean admitted) {
        if (one.equals(winner)) {
            return "won: the simplest that the rows cannot tell from the best";
        }
        if (!one.hasModel()) {
            return "diverged";
        }
        if (!finished) {
            return "lost its race";
        }
        if (!admitted) {
            return "does not find the modes";
        }
        return one.score().mean() >= winner.score().mean() ? "not clearly better" : "scored lower";
    }
}

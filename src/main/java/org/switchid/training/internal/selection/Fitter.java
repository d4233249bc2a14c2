package org.switchid.training.internal.selection;

import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.scoring.Score;

/** Trains one candidate, an iteration at a time. It decides nothing. */
public interface Fitter {
    /**
     * A model after an iteration.
     *
     * @param parameters how many numbers were fitted, in effect
     * @param logLikelihood of the training data, in scaled units
     * @param score the objective's
     * @param tieBreak added to the score among iterates and starts of one race, and never between races
     * @param lastStage whether the fitter has nothing else to try, so that a lack of progress means convergence
     */
    record Iterate(
            SwitchingModel model,
            int parameters,
            double logLikelihood,
            Score score,
            double tieBreak,
            boolean lastStage) {
        public Iterate withTieBreak(double amount) {
            return new Iterate(model, parameters, logLikelihood, score, amount, lastStage);
        }

        double merit() {
            return score.mean() + tieBreak;
        }
    }

    /**
     * Makes one iteration.
     *
     * @throws org.switchid.inference.DivergenceException if it cannot go on
     */
    Iterate iterate();
}

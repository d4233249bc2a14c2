package org.switchid.training.internal.multistart;

import org.switchid.model.SwitchingModel;

/** One way of improving a model, an iteration at a time. */
public interface Learner {
    /**
     * A model after an iteration.
     *
     * @param logLikelihood of the training data, in scaled units
     * @param score higher is better; minus infinity for a model that must not be returned
     * @param lastStage whether the learner has nothing else to try, so that a lack of progress means convergence
     */
    record Iterate(SwitchingModel model, double logLikelihood, double score, boolean lastStage) {}

    /**
     * Makes one iteration.
     *
     * @throws org.switchid.inference.DivergenceException if it cannot go on
     */
    Iterate iterate();
}

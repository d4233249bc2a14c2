package org.switchid.training;

import org.switchid.model.SwitchingModel;

/** Watches a fit. Calls may come from several threads; those of {@link #onIteration} come one at a time. */
@FunctionalInterface
public interface TrainingListener {
    /**
     * One start has finished an iteration.
     *
     * @param start counted from 0
     * @param done the share of the whole fit's planned work that is behind it, from 0 to 1. It begins again if outliers call for a second fit.
     */
    void onIteration(int start, Iteration iteration, double done);

    /**
     * The fit has a better model than before, fit to save as a checkpoint: {@link EmTrainer#startingFrom} goes on from it.
     * Which models come here may depend on the threads. Calls come one at a time.
     */
    default void onBest(SwitchingModel model) {}

    /** Asked often. Once it is true, the fit ends soon with the best model so far. Interrupting its thread does the same. */
    default boolean isCancelled() {
        return false;
    }
}

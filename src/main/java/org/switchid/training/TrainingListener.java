package org.switchid.training;

/** Watches a fit. Calls may come from several threads; those of {@link #onIteration} come one at a time. */
@FunctionalInterface
public interface TrainingListener {
    /**
     * One start has finished an iteration.
     *
     * @param start counted from 0
     * @param done the share of the whole fit's planned work that is behind it, from 0 to 1
     */
    void onIteration(int start, Iteration iteration, double done);

    /** Asked often. Once it is true, the fit ends soon with the best model so far. Interrupting its thread does the same. */
    default boolean isCancelled() {
        return false;
    }
}

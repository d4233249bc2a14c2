package org.switchid.training;

import org.switchid.data.internal.Progress;
import org.switchid.model.SwitchingModel;

/** The user's listener, with the share done going to the host too. */
record ProgressListener(TrainingListener listener, Progress progress) implements TrainingListener {
    @Override
    public void onIteration(int start, Iteration iteration, double done) {
        progress.advance(done);
        listener.onIteration(start, iteration, done);
    }

    @Override
    public void onBest(SwitchingModel model) {
        listener.onBest(model);
    }

    @Override
    public boolean isCancelled() {
        return listener.isCancelled();
    }
}

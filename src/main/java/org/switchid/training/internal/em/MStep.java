package org.switchid.training.internal.em;

import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;

/** Fits one kind of model to given modes. It may remember what earlier calls taught it. */
public interface MStep {
    /**
     * The model after learning from these rows, each of which has a mode.
     *
     * @throws org.switchid.inference.DivergenceException if it cannot go on
     */
    SwitchingModel maximise(List<Series> paths);

    /** A new step of the same kind, which goes on from a model that this one gave. */
    MStep from(SwitchingModel model);

    /** How many numbers it fits, in effect. */
    int parameters();

    /** The most iterations that a trained model needs to take in further rows. */
    default int settlingIterations() {
        return Integer.MAX_VALUE;
    }
}

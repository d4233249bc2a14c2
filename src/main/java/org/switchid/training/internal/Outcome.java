package org.switchid.training.internal;

import java.util.List;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;

/**
 * What a way of training gives.
 *
 * @param model the model to return
 * @param run the start that it came from
 * @param warnings for the user
 */
public record Outcome(SwitchingModel model, Run run, List<String> warnings) {
    static final String NO_GAIN = "the extra modes add nothing: one mode does as well";

    static Outcome of(Run run) {
        return new Outcome(run.model(), run, List.of());
    }

    /** A fit of one mode, standing in for the modes that were asked for. */
    static Outcome copied(Outcome single, TrainingSettings settings) {
        return new Outcome(
                Growth.copies(single.model, settings),
                single.run,
                List.of(NO_GAIN + ", so every mode is a copy of it"));
    }
}

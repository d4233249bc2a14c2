package org.switchid.training.internal;

import java.util.List;
import org.switchid.model.SwitchingModel;

/**
 * What a way of training gives.
 *
 * @param model the model to return
 * @param run the start that it came from
 * @param warnings for the user
 */
public record Outcome(SwitchingModel model, Run run, List<String> warnings) {
    /** How the warning begins that one mode would do. */
    public static final String NO_GAIN = "the extra modes add nothing: one mode does as well";

    static Outcome of(Run run) {
        return new Outcome(run.model(), run, List.of());
    }

    /** A fit of one mode, standing in for the modes that were asked for. */
    static Outcome copied(Outcome single, Job job) {
        String cause =
                job.workers().isCancelled() ? "the fit was cancelled while one mode was still the best" : NO_GAIN;
        return new Outcome(
                Growth.copies(single.model, job.settings()),
                single.run,
                List.of(cause + ", so every mode is a copy of it"));
    }
}

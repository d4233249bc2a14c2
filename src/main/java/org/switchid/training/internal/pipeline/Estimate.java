package org.switchid.training.internal.pipeline;

import java.util.List;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.scoring.Fold;

/**
 * What a way of training gives.
 *
 * @param model the model to return
 * @param run the start that it came from
 * @param gainless whether one mode does as well as the model's modes
 * @param warnings for the user
 * @param alternatives those of runner-up segmentations
 * @param folds held-out rows, with models like this one that have not seen them; may be none
 */
public record Estimate(
        SwitchingModel model,
        Restart run,
        boolean gainless,
        List<String> warnings,
        List<Estimate> alternatives,
        List<Fold> folds) {
    /** How the warning begins that one mode would do. */
    static final String NO_GAIN = "the extra modes add nothing: one mode does as well";

    Estimate(SwitchingModel model, Restart run, boolean gainless, List<String> warnings) {
        this(model, run, gainless, warnings, List.of(), List.of());
    }

    Estimate with(List<Fold> heldOut) {
        return new Estimate(model, run, gainless, warnings, alternatives, heldOut);
    }

    static Estimate of(Restart run) {
        return new Estimate(run.model(), run, false, List.of());
    }

    /** A fit of one mode, standing in for the modes that were asked for. */
    static Estimate copied(Estimate single, FitContext context) {
        String cause =
                context.workers().isCancelled() ? "the fit was cancelled while one mode was still the best" : NO_GAIN;
        return new Estimate(
                        ModeSplitting.copies(single.model, context.settings()),
                        single.run,
                        !context.workers().isCancelled(),
                        List.of(cause + ", so every mode is a copy of it"))
                .with(single.folds);
    }
}

package org.switchid.training.internal.pipeline;

import java.util.List;
import java.util.stream.Stream;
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
 * @param choices what the data decided, and why
 * @param folds held-out rows, with models like this one that have not seen them; may be none
 */
public record Estimate(
        SwitchingModel model,
        Restart run,
        boolean gainless,
        List<String> warnings,
        List<Estimate> alternatives,
        List<String> choices,
        List<Fold> folds) {
    /** How the warning begins that one mode would do. */
    static final String NO_GAIN = "the extra modes add nothing: one mode does as well";

    Estimate(SwitchingModel model, Restart run, boolean gainless, List<String> warnings) {
        this(model, run, gainless, warnings, List.of(), List.of(), List.of());
    }

    Estimate with(List<Fold> heldOut) {
        return new Estimate(model, run, gainless, warnings, alternatives, choices, heldOut);
    }

    /** The same with these choices before its own. */
    Estimate after(List<String> earlier) {
        return new Estimate(
                model,
                run,
                gainless,
                warnings,
                alternatives,
                Stream.concat(earlier.stream(), choices.stream()).toList(),
                folds);
    }

    Estimate with(SwitchingModel other) {
        return new Estimate(other, run, gainless, warnings, alternatives, choices, folds);
    }

    /** The same with a warning that one mode does as well. */
    Estimate gainless(SwitchingModel other, boolean known, String warning) {
        return new Estimate(other, run, known, List.of(warning), alternatives, choices, folds);
    }

    static Estimate of(Restart run) {
        return new Estimate(run.model(), run, false, List.of());
    }

    /** A fit of one mode, standing in for the modes that were asked for. */
    static Estimate copied(Estimate single, FitContext context) {
        String cause =
                context.workers().isCancelled() ? "the fit was cancelled while one mode was still the best" : NO_GAIN;
        return single.gainless(
                ModeSplitting.copies(single.model, context.settings()),
                !context.workers().isCancelled(),
                cause + ", so every mode is a copy of it");
    }
}

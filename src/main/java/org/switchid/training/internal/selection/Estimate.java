package org.switchid.training.internal.selection;

import java.util.List;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.scoring.Fold;

/**
 * What a way of training gives.
 *
 * @param model the model to return
 * @param run the candidate that it came from
 * @param table of all candidates
 * @param folds held-out rows, with models like this one that have not seen them; may be none
 * @param warnings for the user
 * @param alternatives those of runner-up segmentations
 */
public record Estimate(
        SwitchingModel model,
        Candidate run,
        List<Standing> table,
        List<Fold> folds,
        List<String> warnings,
        List<Estimate> alternatives) {
    public Estimate(SwitchingModel model, Candidate run, List<Standing> table, List<Fold> folds) {
        this(model, run, table, folds, List.of(), List.of());
    }

    public Estimate with(List<String> doubts, List<Estimate> others) {
        return new Estimate(model, run, table, folds, doubts, others);
    }
}

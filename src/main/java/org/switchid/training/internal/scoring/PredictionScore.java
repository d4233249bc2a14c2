package org.switchid.training.internal.scoring;

import org.switchid.inference.internal.Dynamics;
import java.util.List;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.sampling.Split;
/** The score of the goal prediction: the mean log-density of a row, given the rows before it. */
public final class PredictionScore {
    private PredictionScore() {}

    /** Over the held-out rows, after each recording's lead-in. */
    public static double heldOut(Dynamics dynamics, Split split) {
        List<Series> leadIns = split.heldOut().stream()
                .map(series -> series.slice(0, split.leadIn()))
                .toList();
        return (ModeFilter.logLikelihood(dynamics, split.heldOut()) - ModeFilter.logLikelihood(dynamics, leadIns))
                / (Series.rows(split.heldOut()) - Series.rows(leadIns));
    }
}

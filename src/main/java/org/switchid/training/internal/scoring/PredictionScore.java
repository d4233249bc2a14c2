package org.switchid.training.internal.scoring;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.training.internal.sampling.Split;

/** The score of the goal prediction: the mean log-density of a row, given the rows before it. */
public final class PredictionScore {
    private PredictionScore() {}

    /** Over the held-out rows, after each recording's lead-in. */
    public static double heldOut(Dynamics dynamics, Split split) {
        return heldOut(split, series -> ModeFilter.logLikelihood(dynamics, List.of(series)));
    }

    /** The same with any way to the log-likelihood of a series. */
    public static double heldOut(Split split, ToDoubleFunction<Series> logLikelihood) {
        double sum = 0;
        for (Series series : split.heldOut()) {
            sum += logLikelihood.applyAsDouble(series)
                    - (split.leadIn() == 0 ? 0 : logLikelihood.applyAsDouble(series.slice(0, split.leadIn())));
        }
        return sum / split.scoredRows();
    }
}

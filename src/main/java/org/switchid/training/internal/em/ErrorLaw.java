package org.switchid.training.internal.em;

import java.util.Comparator;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.em.RegressionStep.Form;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.selection.FitContext;

/** The law of the errors that a least-squares fit leaves: a covariance for each mode, and the likeliest tails. */
final class ErrorLaw {
    private ErrorLaw() {}

    /** @param errors {@code [row][output]}, NaN where there is none */
    static ModeRegressions of(double[][] errors, int[] path, FitContext context) {
        RegressionTable levels = new RegressionTable(
                Design.ofOrder(0),
                List.of(new Series(new double[errors.length][0], errors, path)),
                context.noiseFloors());
        return Form.FREEDOMS.stream()
                .map(freedom -> new Form(0, Tying.FREE, freedom, 0)
                        .along(levels, context.settings().modes(), path))
                .max(Comparator.comparingDouble(law -> law.logLikelihood(path)))
                .orElseThrow()
                .regressions;
    }
}

package org.switchid.training.internal.em;

import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.FitContext;

/** Fits a switching regression in closed form. */
public final class RegressionStep implements MStep {

    /** Enough for the errors' scale to shake off a few gross ones. */
    private static final int REWEIGHTINGS = 5;

    /** More rows would cost memory, and hardly move the coefficients. */
    static final int MOST_ROWS = 200_000;

    private final FitContext context;
    private final Form form;

    /**
     * A kind of regression.
     *
     * @param order the number of lags
     * @param tying what each mode has of its own
     * @param degreesOfFreedom of the errors
     * @param switchCost see {@link SwitchCosts}
     */
    public record Form(int order, Tying tying, double degreesOfFreedom, double switchCost) {
        /** The degrees of freedom to choose from. */
        public static final List<Double> FREEDOMS = List.of(Double.POSITIVE_INFINITY, 12.0, 5.0, 3.0);

        /** The regression of this form along a path. */
        public SwitchingRegression along(RegressionTable table, int modes, int[] path) {
            return new SwitchingRegression(table, modes, tying, degreesOfFreedom, switchCost, path)
                    .reweighted(REWEIGHTINGS);
        }

        /** How many numbers it fits. */
        public int parameters(int inputs, int outputs, int modes) {
            int regressors = 1 + inputs + order * (inputs + outputs);
            return tying.common(regressors, outputs) + modes * tying.own(regressors, outputs);
        }
    }

    /** @param context of a regression of this form's order */
    public RegressionStep(FitContext context, Form form) {
        this.context = context;
        this.form = form;
    }

    @Override
    public SwitchingModel maximise(List<Series> paths) {
        int modes = context.settings().modes();
        List<Series> sample = Sample.of(paths, MOST_ROWS);
        RegressionTable table = new RegressionTable(Design.ofOrder(form.order()), sample, context.noiseFloors());
        ModeRegressions regressions = form.along(table, modes, Paths.of(sample)).regressions;
        return new LagModel(context)
                .of(
                        IntStream.range(0, modes)
                                .mapToObj(k -> LagMap.affine(regressions.coefficients(k)))
                                .toList(),
                        modes == 1 ? errors(regressions.coefficients(0), table) : regressions,
                        table)
                .transitions(TransitionCounts.of(modes, paths, form.switchCost()))
                .build();
    }

    private ModeRegressions errors(double[][] coefficients, RegressionTable table) {
        double[][] errors = new double[table.size][];
        for (int t = 0; t < errors.length; t++) {
            double[] row = table.row(t);
            errors[t] = table.targets(t);
            for (int o = 0; o < table.outputs; o++) {
                errors[t][o] -= Vectors.dot(coefficients[o], row, table.regressors);
            }
        }
        return ErrorLaw.of(errors, new int[table.size], context);
    }

    @Override
    public MStep from(SwitchingModel model) {
        return this;
    }

    @Override
    public int parameters() {
        return form.parameters(
                context.inputs(), context.outputs(), context.settings().modes());
    }

    @Override
    public int settlingIterations() {
        return 1;
    }
}

package org.switchid.training.internal.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.FitContext;

/** Trains a regression with a hidden layer beside it, for each mode, on all the regression's lags. */
public final class NarxStep implements MStep {

    private final FitContext context;
    private final RegressionStep.Form form;
    private final SwitchingModel start;
    private final long seed;
    private final List<Narx> networks = new ArrayList<>();

    /**
     * @param context of a regression with one hidden layer
     * @param start a regression: an affine one, or one of the same lags and states with no more units
     */
    public NarxStep(FitContext context, double switchCost, SwitchingModel start, long seed) {
        this.context = context;
        form = new RegressionStep.Form(context.structure().lags(), Tying.FREE, Double.POSITIVE_INFINITY, switchCost);
        this.start = start;
        this.seed = seed;
    }

    @Override
    public SwitchingModel maximise(List<Series> paths) {
        int modes = context.settings().modes();
        List<Series> sample = Sample.of(paths, RegressionStep.MOST_ROWS);
        RegressionTable table = new RegressionTable(Design.ofOrder(form.order()), sample, context.noiseFloors());
        int[] path = Paths.of(sample);
        if (networks.isEmpty()) {
            begin(table, path);
        }
        for (int k = 0; k < modes; k++) {
            networks.get(k)
                    .train(
                            rows(table, path, k),
                            Sample.isLong(paths) ? 1 : context.settings().epochs());
        }
        return new LagModel(context)
                .of(networks.stream().map(Narx::map).toList(), errors(table, path), table)
                .transitions(TransitionCounts.of(modes, paths, form.switchCost()))
                .build();
    }

    private void begin(RegressionTable table, int[] path) {
        ModeRegressions regressions = form.along(table, context.settings().modes(), path).regressions;
        Whitening whitening = new Whitening(table);
        SplittableRandom random = new SplittableRandom(seed);
        for (int k = 0; k < context.settings().modes(); k++) {
            LagMap regression = LagMap.affine(regressions.coefficients(k));
            LagMap first =
                    !Layers.hiddenSizes(start.modes().get(k).outputNetwork()).isEmpty()
                            ? new LagModel(context).read(start.modes().get(k))
                            : regression;
            networks.add(new Narx(
                    context,
                    whitening,
                    first,
                    regression,
                    deviations(regressions, k),
                    rows(table, path, k),
                    random.split()));
        }
    }

    private static double[] deviations(ModeRegressions regressions, int mode) {
        return Arrays.stream(regressions.noiseFactor(mode))
                .mapToDouble(MathArrays::safeNorm)
                .toArray();
    }

    /** One mode's rows of the table as inputs, with their outputs. */
    private static Series rows(RegressionTable table, int[] path, int mode) {
        int[] own = table.rowsOf(mode, path);
        return new Series(
                Arrays.stream(own).mapToObj(table::row).toArray(double[][]::new),
                Arrays.stream(own).mapToObj(table::targets).toArray(double[][]::new),
                new int[own.length]);
    }

    private ModeRegressions errors(RegressionTable table, int[] path) {
        double[][] errors = new double[table.size][];
        Arrays.setAll(errors, t -> networks.get(path[t]).errors(table.row(t), table.targets(t)));
        return ErrorLaw.of(errors, path, context);
    }

    @Override
    public MStep from(SwitchingModel model) {
        return new NarxStep(context, form.switchCost(), model, seed);
    }

    @Override
    public int parameters() {
        int regressors = context.inputs() + form.order() * (context.inputs() + context.outputs());
        // About half of a network's weights stay where the prior holds them.
        return form.parameters(
                        context.inputs(), context.outputs(), context.settings().modes())
                + context.settings().modes()
                        * context.structure().hidden().get(0)
                        * (regressors + 1 + context.outputs())
                        / 2;
    }

    @Override
    public int settlingIterations() {
        return 2;
    }
}

package org.switchid.training.internal.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.FitContext;

/** A quick look for what networks might add to a model. It only proposes them. */
public final class Bends {
    /** A straight line may see nothing in a lag at which the plant bends, so networks get at least so many. */
    public static final int FEWEST_LAGS = 2;

    /** The smallest hidden layer that is worth a try. */
    public static final int UNITS = 4;

    private Bends() {}

    /** Whether a few hidden units on so many past rows explain more of a model's errors along these modes than chance would. */
    public static boolean areIn(SwitchingModel model, FitContext context, int lags, List<Series> paths) {
        RegressionTable table = new RegressionTable(Design.ofOrder(lags), paths, context.noiseFloors());
        if (table.regressors == 1) {
            return false;
        }
        Whitening whitening = new Whitening(table);
        double[][] errors = errors(model, paths);
        int[] path = Paths.of(paths);
        SplittableRandom random = new SplittableRandom(0);
        double evidence = 0;
        for (int k = 0; k < model.modes().size(); k++) {
            int[] own = table.rowsOf(k, path);
            if (own.length > table.regressors) {
                Series rows = new Series(
                        Arrays.stream(own)
                                .mapToObj(t -> whitening.of(table.row(t)))
                                .toArray(double[][]::new),
                        Arrays.stream(own).mapToObj(t -> errors[t]).toArray(double[][]::new),
                        new int[own.length]);
                evidence += Math.max(
                        0,
                        new HiddenUnits(
                                        rows,
                                        whitening.directions(),
                                        UNITS,
                                        context.settings().architecture().activation(),
                                        random)
                                .evidence);
            }
        }
        return evidence > 0;
    }

    /** Each row's one-step errors in standard deviations, up to 3: a unit can always take a lone large one off. */
    private static double[][] errors(SwitchingModel model, List<Series> paths) {
        ModeFilter filter = new ModeFilter(Dynamics.pruned(model));
        List<double[]> errors = new ArrayList<>();
        for (Series series : paths) {
            filter.reset();
            for (int t = 0; t < series.rows(); t++) {
                double[] outputs = series.outputs[t];
                filter.step(series.inputs[t], outputs, series.known[t]);
                errors.add(IntStream.range(0, outputs.length)
                        .mapToDouble(o ->
                                (outputs[o] - filter.prediction.mean(o)) / Math.sqrt(filter.prediction.variance(o)))
                        .map(error -> Math.max(-3, Math.min(3, error)))
                        .toArray());
            }
        }
        return errors.toArray(double[][]::new);
    }
}

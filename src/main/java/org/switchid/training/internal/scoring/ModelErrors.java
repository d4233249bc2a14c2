package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.regression.LeastSquares;
import org.switchid.training.internal.sampling.Sample;

/** Measures the statistics of a {@link ModelError}. */
public final class ModelErrors {
    /** Larger innovations are outliers or missed switches, and say nothing of the usual spread. */
    private static final double LARGEST_SQUARE = 16;

    /** A plant may bend where the data never went, however straight it was where they did. In the output's variance. */
    private static final double LEAST_BEND = 1e-3;

    private ModelErrors() {}

    /** For each state and then each output, the variance that a straight line leaves of its map where the mode was at work. */
    public static double[] bends(SwitchingModel model, List<Series> data) {
        Dynamics dynamics = Dynamics.pruned(model);
        double[] bends = new double[dynamics.states + dynamics.outputs];
        Arrays.fill(bends, dynamics.states, bends.length, LEAST_BEND);
        if (dynamics.blend == null && model.modes().stream().allMatch(ModelErrors::isAffine)) {
            return bends;
        }
        int inputs = model.columns().inputs().size();
        List<List<double[]>> points = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(dynamics.modes)
                .toList();
        ModeFilter filter = new ModeFilter(dynamics);
        for (Series series : data) {
            filter.reset();
            for (int t = 0; t < series.rows(); t++) {
                double[] state = filter.nextState();
                filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
                int mode = Vectors.argMax(filter.probabilities);
                // [x, u, 1, f, g]
                points.get(mode)
                        .add(Stream.of(
                                        state,
                                        series.inputs[t],
                                        new double[] {1},
                                        dynamics.stateMap(mode)
                                                .evaluate(state, series.inputs[t])
                                                .clone(),
                                        dynamics.outputMap(mode)
                                                .evaluate(state, series.inputs[t])
                                                .clone())
                                .flatMapToDouble(Arrays::stream)
                                .toArray());
            }
        }
        points.forEach(ofMode -> addResiduals(ofMode, dynamics.states + inputs + 1, 1.0 / Series.rows(data), bends));
        return bends;
    }

    private static boolean isAffine(Mode mode) {
        return Stream.of(mode.stateNetwork(), mode.outputNetwork())
                .allMatch(network -> Layers.linear(network).isPresent()
                        && Layers.hiddenSizes(network).isEmpty());
    }

    private static void addResiduals(List<double[]> points, int regressors, double weight, double[] sums) {
        LeastSquares line = new LeastSquares(regressors, sums.length);
        points.forEach(point -> line.add(point, Arrays.copyOfRange(point, regressors, point.length)));
        line.solve(1e-9)
                .ifPresent(rows -> points.forEach(point -> {
                    for (int i = 0; i < sums.length; i++) {
                        sums[i] +=
                                weight * Math.pow(point[regressors + i] - Vectors.dot(rows[i], point, regressors), 2);
                    }
                }));
    }

    /** For each output, the mean squared innovation on held-out rows, over its own variance; at least 1. */
    public static double[] optimism(List<Fold> folds, int outputs) {
        double[] squares = new double[outputs];
        double[] counts = new double[outputs];
        for (Fold fold : folds) {
            ModeFilter filter = new ModeFilter(Dynamics.pruned(fold.model()));
            for (Series series : Sample.representative(fold.unseen())) {
                filter.reset();
                for (int t = 0; t < series.rows(); t++) {
                    filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
                    for (int o = 0; t >= NoveltyDetector.ROWS && o < outputs; o++) {
                        if (!Double.isNaN(filter.surprises[o])) {
                            squares[o] += Math.min(LARGEST_SQUARE, filter.surprises[o] * filter.surprises[o]);
                            counts[o]++;
                        }
                    }
                }
            }
        }
        return IntStream.range(0, outputs)
                .mapToDouble(o -> Math.max(1, squares[o] / Math.max(1, counts[o])))
                .toArray();
    }
}

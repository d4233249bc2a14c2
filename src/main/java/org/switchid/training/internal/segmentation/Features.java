package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;

/** What might differ between modes, for each row, as {@code [feature][row]}. Clusters of these are where EM starts. */
final class Features {
    /** More products than this would drown the few that differ. */
    private static final int MOST_PRODUCTS = 24;

    private final RegressionTable table;
    private final double[][] errors;

    /** Features of what one regression on this table leaves unexplained. */
    Features(RegressionTable table) {
        this.table = table;
        errors = new SwitchingRegression(table, 1, Tying.FREE, Double.POSITIVE_INFINITY, 0, new int[table.size])
                .regressions.errors(table, 0);
    }

    /** The errors' running means: levels, or with lags slopes. */
    double[][] means(int scale) {
        return Arrays.stream(errors).map(error -> smoothed(error, scale)).toArray(double[][]::new);
    }

    /** The logarithms of the errors' running variances. */
    double[][] spreads(int scale) {
        return IntStream.range(0, errors.length)
                .mapToObj(o -> {
                    double floor = 1e-3 * StatUtils.populationVariance(errors[o]) + Double.MIN_NORMAL;
                    return Arrays.stream(smoothed(MathArrays.ebeMultiply(errors[o], errors[o]), scale))
                            .map(variance -> Math.log(Math.max(0, variance) + floor))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /** Running slopes of the errors on the regressors: where a mode's gains or dynamics differ from the mean ones. */
    double[][] slopes(int scale) {
        boolean all = errors.length * (table.regressors - 1) <= MOST_PRODUCTS;
        return IntStream.range(0, errors.length)
                .boxed()
                .flatMap(o -> IntStream.range(1, table.regressors)
                        .filter(i -> all
                                || i <= table.inputs
                                || (i - 1 - table.inputs) % (table.inputs + table.outputs) == o)
                        .mapToObj(i -> slope(errors[o], table.column(i), scale)))
                .toArray(double[][]::new);
    }

    private double[] slope(double[] error, double[] regressor, int scale) {
        double[] squares = smoothed(MathArrays.ebeMultiply(regressor, regressor), scale);
        double[] slopes = smoothed(MathArrays.ebeMultiply(error, regressor), scale);
        Arrays.setAll(slopes, t -> slopes[t] / (squares[t] + 0.1));
        return slopes;
    }

    /** Running means of the outputs' changes over a row. */
    double[][] changes(int scale) {
        return IntStream.range(0, table.outputs)
                .mapToObj(o -> {
                    double[] output = table.column(table.regressors + o);
                    return smoothed(
                            IntStream.range(0, table.size)
                                    .mapToDouble(t -> table.startsSeries(t) ? 0 : output[t] - output[t - 1])
                                    .toArray(),
                            scale);
                })
                .toArray(double[][]::new);
    }

    /**
     * The direction of each row's inputs and outputs, seen from their zeros, which finds ratios.
     *
     * @param zeros where 0 lies in scaled units, for the inputs and then the outputs
     */
    double[][] directions(double[] zeros) {
        double[][] signals = new double[zeros.length][];
        double[] squares = Vectors.filled(table.size, Double.MIN_NORMAL);
        for (int i = 0; i < zeros.length; i++) {
            double zero = zeros[i];
            signals[i] = Arrays.stream(table.column(i < table.inputs ? 1 + i : table.regressors + i - table.inputs))
                    .map(value -> (value - zero) / Math.hypot(1, zero))
                    .toArray();
            Vectors.addScaled(squares, 1, MathArrays.ebeMultiply(signals[i], signals[i]));
        }
        double[] lengths = Arrays.stream(squares).map(Math::sqrt).toArray();
        return Arrays.stream(signals)
                .map(signal -> MathArrays.ebeDivide(signal, lengths))
                .toArray(double[][]::new);
    }

    /** The mean over about this many rows around each, within its recording. */
    private double[] smoothed(double[] values, int scale) {
        double[] sums = new double[values.length + 1];
        for (int t = 0; t < values.length; t++) {
            sums[t + 1] = sums[t] + values[t];
        }
        double[] means = new double[values.length];
        for (int first = 0, end = 1; first < values.length; first = end++) {
            while (end < values.length && !table.startsSeries(end)) {
                end++;
            }
            for (int t = first; t < end; t++) {
                int from = Math.max(first, t - scale / 2);
                int to = Math.min(end, t + scale / 2 + 1);
                means[t] = (sums[to] - sums[from]) / (to - from);
            }
        }
        return means;
    }
}

package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.network.Activation;
import org.switchid.network.internal.Activations;

/**
 * Chooses first weights for hidden units by forward selection. From random weights a small network mostly ends in a poor
 * minimum, so each unit is the one of many random ones that takes most off the residuals.
 */
final class HiddenUnits {
    private static final int DRAWN = 200;
    private static final int MOST_ROWS = 2000;

    /** Slopes lie between 1 and this, for each standard deviation of what the unit reads. */
    private static final double STEEPEST = 4;

    /** The chosen units, over 1 and the regressors. */
    final double[][] weights;

    /** What they add to the log-likelihood of the rows, beyond what the luckiest units would by chance. */
    final double evidence;

    /**
     * @param rows the regressors as inputs, and as outputs the residuals over their standard deviation
     * @param directions what a unit may read: one of these, or a mix of two
     */
    HiddenUnits(Series rows, List<double[]> directions, int count, Activation activation, SplittableRandom random) {
        int size = Math.min(MOST_ROWS, rows.rows());
        double[][] regressors = new double[1 + rows.inputs[0].length][size];
        double[][] residuals = new double[rows.outputs[0].length][size];
        for (int t = 0; t < size; t++) {
            regressors[0][t] = 1;
            for (int i = 1; i < regressors.length; i++) {
                regressors[i][t] = rows.inputs[t][i - 1];
            }
            for (int o = 0; o < residuals.length; o++) {
                residuals[o][t] = Double.isNaN(rows.outputs[t][o]) ? 0 : rows.outputs[t][o];
            }
        }
        double[][] values = new double[DRAWN + count][size];
        double[][] drawn = new double[values.length][];
        Arrays.setAll(drawn, j -> draw(directions, regressors, values[j], random));
        Arrays.stream(values).forEach(sums -> Activations.apply(activation, sums));
        for (int i = 0; i < regressors.length; i++) {
            double[] direction = regressors[i].clone();
            projectOut(direction, values, regressors, residuals);
        }
        weights = new double[count][];
        double gained = 0;
        for (int unit = 0; unit < count; unit++) {
            double[] gains = Arrays.stream(values)
                    .mapToDouble(value -> gain(value, residuals))
                    .toArray();
            int best = Vectors.argMax(gains);
            weights[unit] = drawn[best];
            gained += gains[best] / 2 - Math.log(DRAWN) - residuals.length;
            projectOut(values[best].clone(), values, residuals);
        }
        evidence = gained;
    }

    /** A unit that bends at a random row. It leaves its sum for each row in the last argument. */
    private static double[] draw(
            List<double[]> directions, double[][] regressors, double[] sums, SplittableRandom random) {
        double[] unit = directions.get(random.nextInt(directions.size())).clone();
        if (random.nextBoolean()) {
            Vectors.addScaled(unit, random.nextGaussian(), directions.get(random.nextInt(directions.size())));
        }
        Vectors.addRows(sums, unit, regressors);
        double centre = sums[random.nextInt(sums.length)];
        double slope = (random.nextBoolean() ? 1 : -1)
                * Math.pow(STEEPEST, random.nextDouble())
                / Math.sqrt(StatUtils.populationVariance(sums) + 1e-6);
        Arrays.setAll(sums, t -> slope * (sums[t] - centre));
        unit[0] -= centre;
        Vectors.scale(unit, slope);
        return unit;
    }

    /** The sum of squares that a feature takes off, with a ridge of 1 so that a nearly straight unit gains nothing. */
    private static double gain(double[] feature, double[][] residuals) {
        return Arrays.stream(residuals)
                        .mapToDouble(residual -> Math.pow(Vectors.dotAt(feature, residual, 0), 2))
                        .sum()
                / (Vectors.dotAt(feature, feature, 0) + 1);
    }

    /** One step of Gram and Schmidt. */
    private static void projectOut(double[] direction, double[][]... groups) {
        double squares = Vectors.dotAt(direction, direction, 0) + 1e-9;
        for (double[][] group : groups) {
            for (double[] column : group) {
                Vectors.addScaled(column, -Vectors.dotAt(direction, column, 0) / squares, direction);
            }
        }
    }
}

package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * A regression whose coefficients and noise follow a hidden Markov chain, fitted by Baum and Welch's EM. The noise is
 * Student's t: the rows just after a switch have lags from another mode and fit badly, and under Gaussian noise they
 * claim a mode for themselves.
 */
final class SwitchingRegression {
    private static final double RIDGE = 1e-3;
    private static final double DEGREES_OF_FREEDOM = 4;
    private static final double VARIANCE_FLOOR = 1e-7;

    /** Rows that a mode is this unlikely to own add nothing to its fit, and are most of the rows once the modes part. */
    private static final double NEGLIGIBLE = 1e-4;

    final Regressors regressors;
    private final RegressionTable table;
    private final int modes;
    private final int outputs;
    private final double[][][] coefficients;
    private final double[][] variances;
    /** {@code [mode][row]}: how much a row counts if it is in that mode, which is little if it fits badly. */
    private final double[][] trust;

    private final ForwardBackward chain;
    private double logLikelihood = Double.NEGATIVE_INFINITY;
    private boolean converged;

    /** Starts from a mode for every row of the table. */
    SwitchingRegression(Regressors regressors, RegressionTable table, int modes, int[] path) {
        this.regressors = regressors;
        this.table = table;
        this.modes = modes;
        outputs = table.targets[0].length;
        coefficients = new double[modes][outputs][regressors.count()];
        variances = new double[modes][outputs];
        chain = new ForwardBackward(modes, table, path);
        trust = new double[modes][];
        Arrays.setAll(trust, mode -> Vectors.filled(path.length, 1));
    }

    /** Makes up to this many iterations. */
    void iterate(int iterations) {
        for (int i = 0; i < iterations && !converged; i++) {
            for (int mode = 0; mode < modes; mode++) {
                fitCoefficients(mode);
            }
            double[][][] errors = errors(table);
            fitVariances(errors);
            double next = chain.update(logDensities(errors, trust));
            converged = Math.abs(next - logLikelihood) < 1e-5 * table.rows.length;
            logLikelihood = next;
        }
    }

    private void fitCoefficients(int mode) {
        int group = table.outputsAlike ? outputs : 1;
        for (int first = 0; first < outputs; first += group) {
            NormalEquations equations = new NormalEquations(regressors.count());
            double[][] sides = new double[group][regressors.count()];
            for (int t = 0; t < table.rows.length; t++) {
                double weight = chain.probabilities[t][mode] * trust[mode][t];
                if (weight > NEGLIGIBLE && !Double.isNaN(table.targets[t][first])) {
                    equations.add(Math.sqrt(weight), table.rows[t]);
                    for (int o = 0; o < group; o++) {
                        Vectors.addScaled(sides[o], weight * table.targets[t][first + o], table.rows[t]);
                    }
                }
            }
            int offset = first;
            equations
                    .solve(RIDGE, sides)
                    .ifPresent(solved -> System.arraycopy(solved, 0, coefficients[mode], offset, group));
        }
    }

    /** {@code [mode][output][row]}, NaN where there is no target. */
    private double[][][] errors(RegressionTable on) {
        double[][][] errors = new double[modes][outputs][on.rows.length];
        for (int mode = 0; mode < modes; mode++) {
            for (int o = 0; o < outputs; o++) {
                double[] error = errors[mode][o];
                for (int t = 0; t < error.length; t++) {
                    error[t] = on.targets[t][o];
                }
                for (int i = 0; i < on.columns.length; i++) {
                    Vectors.addScaled(error, -coefficients[mode][o][i], on.columns[i]);
                }
            }
        }
        return errors;
    }

    /** Each mode's variance is drawn to the pooled one by as many rows as it has coefficients, or it could fit a few exactly. */
    private void fitVariances(double[][][] errors) {
        for (int o = 0; o < outputs; o++) {
            double[] squares = new double[modes];
            double[] counts = new double[modes];
            for (int mode = 0; mode < modes; mode++) {
                double[] error = errors[mode][o];
                for (int t = 0; t < error.length; t++) {
                    if (!Double.isNaN(error[t])) {
                        squares[mode] += chain.probabilities[t][mode] * trust[mode][t] * error[t] * error[t];
                        counts[mode] += chain.probabilities[t][mode];
                    }
                }
            }
            double pooled = Vectors.sum(squares) / Math.max(1, Vectors.sum(counts));
            for (int mode = 0; mode < modes; mode++) {
                variances[mode][o] = VARIANCE_FLOOR
                        + (squares[mode] + regressors.count() * pooled) / (counts[mode] + regressors.count());
            }
        }
    }

    /** {@code [row][mode]}, up to a constant. Writes the rows' new trust as well. */
    private double[][] logDensities(double[][][] errors, double[][] newTrust) {
        double[][] densities = new double[errors[0][0].length][modes];
        for (int mode = 0; mode < modes; mode++) {
            double[] logVariances =
                    Arrays.stream(variances[mode]).map(Math::log).toArray();
            for (int t = 0; t < densities.length; t++) {
                double distance = 0;
                double logVolume = 0;
                double freedom = DEGREES_OF_FREEDOM;
                for (int o = 0; o < outputs; o++) {
                    double error = errors[mode][o][t];
                    if (!Double.isNaN(error)) {
                        distance += error * error / variances[mode][o];
                        logVolume += logVariances[o];
                        freedom++;
                    }
                }
                densities[t][mode] = -0.5 * (logVolume + freedom * Math.log(1 + distance / DEGREES_OF_FREEDOM));
                newTrust[mode][t] = freedom / (DEGREES_OF_FREEDOM + distance);
            }
        }
        return densities;
    }

    /** The log-likelihood less Schwarz's penalty for the coefficients. */
    double score() {
        return logLikelihood - 0.5 * modes * outputs * regressors.count() * Math.log(table.rows.length);
    }

    /** The likeliest mode of each row of the table. */
    int[] path() {
        return chain.path();
    }

    /** The likeliest mode of each row of another series. */
    int[] path(Series series) {
        RegressionTable other = new RegressionTable(regressors, List.of(series));
        ForwardBackward smoother = chain.on(other);
        smoother.update(logDensities(errors(other), new double[modes][series.rows()]));
        return smoother.path();
    }
}

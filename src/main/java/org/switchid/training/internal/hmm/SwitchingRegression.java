package org.switchid.training.internal.hmm;

import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;

/** A regression whose coefficients and noise follow a hidden Markov chain, fitted by Baum and Welch's EM. */
public final class SwitchingRegression {
    /** EM ends when a row's log-likelihood moves by less. */
    private static final double TOLERANCE = 2e-4;

    /** Each mode's regression. */
    public final ModeRegressions regressions;

    private final RegressionTable table;
    private final int modes;
    private final ForwardBackward chain;

    /** {@code [mode][row]}. */
    private final double[][] shares;

    private Densities densities;
    private double logLikelihood = Double.NEGATIVE_INFINITY;

    /**
     * Fits the regressions along a path, whose rows of no mode are left out.
     *
     * @param switchCost what a switch costs in log-probability, beyond what its frequency says
     */
    public SwitchingRegression(
            RegressionTable table, int modes, Tying tying, double freedom, double switchCost, int[] path) {
        this.table = table;
        this.modes = modes;
        regressions = new ModeRegressions(modes, table.outputs, tying, freedom);
        chain = new ForwardBackward(modes, switchCost, table, path);
        shares = new double[modes][table.size];
        for (int t = 0; t < path.length; t++) {
            if (path[t] >= 0) {
                shares[path[t]][t] = 1;
            }
        }
        regressions.fit(table, shares, null);
        densities = regressions.densities(table);
    }

    private void maximise() {
        regressions.fit(table, shares, densities);
        densities = regressions.densities(table);
    }

    /** Lets the errors' weights settle along the first path, in so many further passes. The first was plain least squares. */
    public SwitchingRegression reweighted(int passes) {
        for (int pass = 0; pass < passes && regressions.degreesOfFreedom < Double.POSITIVE_INFINITY; pass++) {
            maximise();
        }
        return this;
    }

    /** Makes up to this many iterations of EM, with the modes imposed that are known. */
    public SwitchingRegression iterate(int iterations, int[] known) {
        for (int i = 0; ; i++) {
            double before = logLikelihood;
            expect(known, true);
            if (i == iterations || Math.abs(logLikelihood - before) < TOLERANCE * table.size) {
                return this;
            }
            maximise();
        }
    }

    /** Finds the modes' shares of the rows under the regressions as they stand. */
    public SwitchingRegression decode(int[] known) {
        expect(known, false);
        return this;
    }

    private void expect(int[] known, boolean learn) {
        logLikelihood = chain.filter(table, densities, known, shares, new double[0]);
        chain.smooth(table, shares, learn);
    }

    /**
     * The same with no mode known, under the switches of a path at this cost.
     *
     * @return each row's log-density given the rows before it
     */
    public double[] decode(double switchCost, int[] path) {
        ForwardBackward other = new ForwardBackward(modes, switchCost, table, path);
        double[] predictive = new double[table.size];
        other.filter(table, densities, new int[0], shares, predictive);
        other.smooth(table, shares, false);
        return predictive;
    }

    /** Each log-density of other rows, given the rows before it; NaN where there is nothing to explain. Thread-safe. */
    public double[] logDensities(Series series) {
        RegressionTable other = new RegressionTable(table.design, List.of(series), table.noiseFloors);
        double[] predictive = new double[other.size];
        chain.copy().filter(other, regressions.densities(other), new int[0], new double[modes][other.size], predictive);
        Arrays.setAll(predictive, t -> other.measured[t] == 0 ? Double.NaN : predictive[t]);
        return predictive;
    }

    /** The log-density of the rows along a path, less Schwarz's penalty. */
    public double evidence(int[] path) {
        return logLikelihood(path) - regressions.penalty(table);
    }

    /** The log-density of the rows along a path. */
    public double logLikelihood(int[] path) {
        double sum = 0;
        for (int t = 0; t < path.length; t++) {
            sum += densities.logDensity(path[t], t);
        }
        return sum;
    }

    /** What the rows of each mode of a path would lose in log-density if another mode took them, {@code [own][other]}. */
    public double[][] mergeLosses(int[] path) {
        double[][] losses = new double[modes][modes];
        for (int t = 0; t < path.length; t++) {
            double own = densities.logDensity(path[t], t);
            for (int other = 0; other < modes; other++) {
                losses[path[t]][other] += own - densities.logDensity(other, t);
            }
        }
        return losses;
    }

    /** The likeliest mode of each row. */
    public int[] path() {
        int[] path = new int[table.size];
        for (int mode = 1; mode < modes; mode++) {
            for (int t = 0; t < path.length; t++) {
                path[t] = shares[mode][t] > shares[path[t]][t] ? mode : path[t];
            }
        }
        return path;
    }
}

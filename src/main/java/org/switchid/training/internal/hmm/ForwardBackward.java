package org.switchid.training.internal.hmm;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.mstep.TransitionCounts;

/** The hidden Markov chain of a switching regression: its transition matrix, and the smoothing that goes with it. */
final class ForwardBackward {

    private static final double FADED = 1e-14;

    private final int modes;
    private final double switchFactor;
    private double[][] matrix;

    /** Each mode's probability given the rows before, row by row. */
    private double[] predicted = {};

    /** Counts the switches of a path. Each switch's log-probability is then lowered by the cost, here and in every update. */
    ForwardBackward(int modes, double switchCost, RegressionTable table, int[] path) {
        this.modes = modes;
        switchFactor = Math.exp(-switchCost);
        double[][] counts = new double[modes][modes];
        for (int t = 1; t < path.length; t++) {
            if (!table.startsSeries[t] && path[t - 1] >= 0 && path[t] >= 0) {
                counts[path[t - 1]][path[t]]++;
            }
        }
        matrix = probabilities(counts);
    }

    private ForwardBackward(ForwardBackward other) {
        modes = other.modes;
        switchFactor = other.switchFactor;
        matrix = other.matrix;
    }

    /** The same chain, for another table. */
    ForwardBackward copy() {
        return new ForwardBackward(this);
    }

    private double[][] probabilities(double[][] counts) {
        for (int from = 0; from < modes; from++) {
            for (int to = 0; to < modes; to++) {
                counts[from][to] = (counts[from][to] + TransitionCounts.PRIOR_COUNT) * (from == to ? 1 : switchFactor);
            }
            Vectors.normalise(counts[from]);
        }
        return counts;
    }

    /**
     * Filters forwards.
     *
     * @param known each row's mode or -1; empty if none is known
     * @param filtered receives each mode's probability given the rows so far, {@code [mode][row]}
     * @param predictive receives each row's log-density given the rows before it, unless it is empty
     * @return the log-likelihood
     */
    double filter(RegressionTable table, Densities densities, int[] known, double[][] filtered, double[] predictive) {
        predicted = predicted.length == 0 ? new double[table.size * modes] : predicted;
        double[] belief = new double[modes];
        double logLikelihood = 0;
        double product = 1;
        for (int t = 0; t < table.size; t++) {
            predict(t, table.startsSeries[t], belief);
            double logScale = densities.relative(t, known.length == 0 ? -1 : known[t], belief);
            double sum = weigh(t, belief, filtered);
            if (predictive.length > 0) {
                predictive[t] = logScale + Math.log(sum);
            }
            // One logarithm serves many rows.
            logLikelihood += logScale;
            product *= sum;
            if (product < 1e-100 || product > 1e100) {
                logLikelihood += Math.log(product);
                product = 1;
            }
        }
        return logLikelihood + Math.log(product);
    }

    private void predict(int row, boolean first, double[] belief) {
        int at = row * modes;
        Arrays.fill(predicted, at, at + modes, first ? 1.0 / modes : 0);
        for (int from = 0; from < modes && !first; from++) {
            double share = belief[from];
            double[] switches = matrix[from];
            for (int to = 0; share > 0 && to < modes; to++) {
                predicted[at + to] += share * switches[to];
            }
        }
    }

    /** Bayes' rule: turns a row's densities into the belief after it, and returns their mean under the prediction. */
    private double weigh(int row, double[] belief, double[][] filtered) {
        double sum = 0;
        for (int mode = 0; mode < modes; mode++) {
            belief[mode] *= predicted[row * modes + mode];
            sum += belief[mode];
        }
        double scale = 1 / sum;
        for (int mode = 0; mode < modes; mode++) {
            double share = belief[mode] * scale;
            // A mode that has faded is far likelier to be switched to anew, and then costs nothing further.
            belief[mode] = share > FADED ? share : 0;
            filtered[mode][row] = belief[mode];
        }
        return sum;
    }

    /** Replaces the last filtered probabilities by smoothed ones, and if asked the matrix by the expected switches. */
    void smooth(RegressionTable table, double[][] shares, boolean learn) {
        double[][] counts = new double[modes][modes];
        double[] ratios = new double[modes];
        for (int t = table.size - 2; t >= 0; t--) {
            if (!table.startsSeries[t + 1]) {
                smooth(t, shares, ratios, counts);
            }
        }
        matrix = learn ? probabilities(counts) : matrix;
    }

    private void smooth(int row, double[][] shares, double[] ratios, double[][] counts) {
        for (int to = 0; to < modes; to++) {
            ratios[to] = shares[to][row + 1] / predicted[(row + 1) * modes + to];
        }
        for (int from = 0; from < modes; from++) {
            double belief = shares[from][row];
            double[] switches = matrix[from];
            double[] seen = counts[from];
            double sum = 0;
            for (int to = 0; belief > 0 && to < modes; to++) {
                double pair = belief * switches[to] * ratios[to];
                seen[to] += pair;
                sum += pair;
            }
            shares[from][row] = sum > 1e-100 ? sum : 0;
        }
    }
}

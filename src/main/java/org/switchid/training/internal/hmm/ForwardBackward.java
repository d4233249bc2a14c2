package org.switchid.training.internal.hmm;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;

/** The hidden Markov chain of a switching regression: its transition matrix, and the smoothing that goes with it. */
final class ForwardBackward {
    /** Added to every count, so that a switch that was not seen stays possible. */
    private static final double PRIOR_COUNT = 0.1;

    private final int modes;
    private final double switchFactor;
    private double[][] matrix;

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

    private double[][] probabilities(double[][] counts) {
        for (int from = 0; from < modes; from++) {
            for (int to = 0; to < modes; to++) {
                counts[from][to] = (counts[from][to] + PRIOR_COUNT) * (from == to ? 1 : switchFactor);
            }
            Vectors.normalise(counts[from]);
        }
        return counts;
    }

    /**
     * Filters forwards.
     *
     * @param densities logarithms, {@code [mode][row]}
     * @param filtered receives each mode's probability given the rows so far
     * @return each row's log-density given the rows before it
     */
    double[] filter(RegressionTable table, double[][] densities, double[][] filtered) {
        double[] logDensities = new double[table.size];
        double[] belief = new double[modes];
        double[] next = new double[modes];
        for (int t = 0; t < table.size; t++) {
            predict(table.startsSeries[t], belief, next);
            double largest = Double.NEGATIVE_INFINITY;
            for (int mode = 0; mode < modes; mode++) {
                largest = densities[mode][t] > largest ? densities[mode][t] : largest;
            }
            for (int mode = 0; mode < modes; mode++) {
                double density = densities[mode][t];
                belief[mode] = next[mode] * (density == largest ? 1 : Math.exp(density - largest));
            }
            logDensities[t] = largest + Math.log(Vectors.normalise(belief));
            for (int mode = 0; mode < modes; mode++) {
                filtered[mode][t] = belief[mode];
            }
        }
        return logDensities;
    }

    private void predict(boolean first, double[] belief, double[] next) {
        Arrays.fill(next, first ? 1.0 / modes : 0);
        for (int from = 0; from < modes && !first; from++) {
            // What has all but faded would only lead to subnormal numbers, on which processors are slow.
            if (belief[from] > 1e-150) {
                Vectors.addScaled(next, belief[from], matrix[from]);
            }
        }
    }

    /** Replaces filtered probabilities by smoothed ones, and if asked the matrix by the expected switches. */
    void smooth(RegressionTable table, double[][] shares, boolean learn) {
        double[][] counts = new double[modes][modes];
        double[] belief = new double[modes];
        double[] ratios = new double[modes];
        for (int t = table.size - 2; t >= 0; t--) {
            if (!table.startsSeries[t + 1]) {
                for (int mode = 0; mode < modes; mode++) {
                    belief[mode] = shares[mode][t];
                }
                predict(false, belief, ratios);
                for (int to = 0; to < modes; to++) {
                    ratios[to] = shares[to][t + 1] / ratios[to];
                }
                for (int from = 0; from < modes; from++) {
                    double sum = 0;
                    for (int to = 0; to < modes && belief[from] > 1e-150; to++) {
                        double pair = belief[from] * matrix[from][to] * ratios[to];
                        counts[from][to] += pair;
                        sum += pair;
                    }
                    shares[from][t] = sum;
                }
            }
        }
        matrix = learn ? probabilities(counts) : matrix;
    }
}

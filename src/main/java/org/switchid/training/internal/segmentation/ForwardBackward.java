package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;

/** The hidden Markov chain of a switching regression: its transition matrix and each row's mode probabilities. */
final class ForwardBackward {
    /** {@code [row][mode]}. */
    final double[][] probabilities;

    private final int modes;
    private final RegressionTable table;
    private double[][] matrix;

    private ForwardBackward(RegressionTable table, double[][] matrix) {
        this.table = table;
        this.matrix = matrix;
        modes = matrix.length;
        probabilities = new double[table.rows.length][modes];
    }

    /** Starts from a mode for every row. */
    ForwardBackward(int modes, RegressionTable table, int[] path) {
        this(table, priorCounts(modes));
        for (int t = 0; t < path.length; t++) {
            probabilities[t][table.known[t] >= 0 ? table.known[t] : path[t]] = 1;
            if (!table.startsSeries[t]) {
                matrix[path[t - 1]][path[t]]++;
            }
        }
        Arrays.stream(matrix).forEach(Vectors::normalise);
    }

    private static double[][] priorCounts(int modes) {
        double[][] counts = new double[modes][];
        Arrays.setAll(counts, from -> Vectors.filled(modes, 0.5));
        return counts;
    }

    /** The same chain on other rows. */
    ForwardBackward on(RegressionTable other) {
        return new ForwardBackward(other, matrix);
    }

    /** Smooths with these log-densities, which it overwrites, re-estimates the matrix, and returns the log-likelihood. */
    double update(double[][] logDensities) {
        double logLikelihood = 0;
        for (int t = 0; t < probabilities.length; t++) {
            double[] density = logDensities[t];
            double[] predicted = probabilities[t];
            for (int to = 0; to < modes; to++) {
                predicted[to] = table.startsSeries[t] ? 1.0 / modes : 0;
                for (int from = 0; from < modes && !table.startsSeries[t]; from++) {
                    predicted[to] += logDensities[t - 1][from] * matrix[from][to];
                }
                if (table.known[t] >= 0 && table.known[t] != to) {
                    density[to] = Double.NEGATIVE_INFINITY;
                }
            }
            double largest = density[Vectors.argMax(density)];
            for (int to = 0; to < modes; to++) {
                density[to] = predicted[to] * (density[to] == largest ? 1 : Math.exp(density[to] - largest));
            }
            logLikelihood += largest + Math.log(Vectors.normalise(density));
        }
        smooth(logDensities);
        return logLikelihood;
    }

    /** Replaces the predicted probabilities by smoothed ones, and the matrix by the expected switches. */
    private void smooth(double[][] filtered) {
        double[][] counts = priorCounts(modes);
        double[] ratios = new double[modes];
        for (int t = probabilities.length - 1; t >= 0; t--) {
            double[] smoothed = filtered[t];
            for (int from = 0; from < modes && t + 1 < probabilities.length && !table.startsSeries[t + 1]; from++) {
                double sum = 0;
                for (int to = 0; to < modes; to++) {
                    double pair = smoothed[from] * matrix[from][to] * ratios[to];
                    counts[from][to] += pair;
                    sum += pair;
                }
                smoothed[from] = sum;
            }
            for (int mode = 0; mode < modes; mode++) {
                ratios[mode] = smoothed[mode] / probabilities[t][mode];
                probabilities[t][mode] = smoothed[mode];
            }
        }
        Arrays.stream(counts).forEach(Vectors::normalise);
        matrix = counts;
    }

    int[] path() {
        return Arrays.stream(probabilities).mapToInt(Vectors::argMax).toArray();
    }
}

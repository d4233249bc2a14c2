package org.switchid.inference;

import java.util.BitSet;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.OutputMixture;
import org.switchid.inference.internal.rows.ScaledRows;

/** The arrays behind a {@link Trajectory}, in scaled units. The row is the last index, so long tracks have few arrays. */
final class Track {
    final int[] modes;
    final double[][] probabilities;
    final double[][] states;
    /** For each output, the rows in which it was passed over. */
    final BitSet[] outliers;

    /** Of the scaled outputs that the filter read, and how many of each it read. */
    double logLikelihood;

    final int[] counts;

    private final double[][] weights;
    private final double[][][] means;
    private final double[][][] variances;

    Track(Dynamics dynamics, int rows) {
        modes = new int[rows];
        counts = new int[dynamics.outputs];
        outliers = Stream.generate(BitSet::new).limit(dynamics.outputs).toArray(BitSet[]::new);
        probabilities = new double[dynamics.modelModes][rows];
        states = new double[dynamics.states][rows];
        weights = new double[dynamics.modes][rows];
        means = new double[dynamics.outputs][dynamics.modes][rows];
        variances = new double[dynamics.outputs][dynamics.modes][rows];
    }

    /** Filters a series and keeps every row. */
    static Track of(ModeFilter filter, Dynamics dynamics, Series series) {
        Track track = new Track(dynamics, series.rows());
        for (int t = 0; t < series.rows(); t++) {
            track.logLikelihood += filter.step(series.inputs[t], series.outputs[t], series.known[t]);
            for (int o = 0; o < dynamics.outputs; o++) {
                track.counts[o] +=
                        Double.isNaN(series.outputs[t][o]) || dynamics.isRedundant(o, series.outputs[t]) ? 0 : 1;
            }
            track.setBelief(t, filter);
            track.setOutputs(t, filter.prediction);
        }
        return track;
    }

    /** Gives the outputs back what was taken off these rows. */
    Track withSeasons(ScaledRows rows) {
        for (int o = 0; o < rows.seasons().length; o++) {
            for (double[] ofMode : means[o]) {
                Vectors.addScaled(ofMode, 1, rows.seasons()[o]);
            }
        }
        return this;
    }

    void setBelief(int row, ModeFilter filter) {
        modes[row] = Vectors.argMax(filter.shares);
        setProbabilities(row, filter.shares);
        for (int o = 0; o < outliers.length; o++) {
            if (filter.passedOver[o]) {
                outliers[o].set(row);
            }
        }
        for (int i = 0; i < states.length; i++) {
            states[i][row] = filter.state(i);
        }
    }

    void setProbabilities(int row, double[] values) {
        for (int mode = 0; mode < values.length; mode++) {
            probabilities[mode][row] = values[mode];
        }
    }

    void setOutputs(int row, OutputMixture mixture) {
        for (int mode = 0; mode < weights.length; mode++) {
            weights[mode][row] = mixture.weights[mode];
            for (int o = 0; o < means.length; o++) {
                means[o][mode][row] = mixture.means[o][mode];
                variances[o][mode][row] = mixture.variances[o][mode];
            }
        }
    }

    /** As its {@link #mixture} has it. */
    double mean(int row, int output) {
        double mean = 0;
        for (int mode = 0; mode < weights.length; mode++) {
            mean += weights[mode][row] * means[output][mode][row];
        }
        return mean;
    }

    /** The same. */
    double variance(int row, int output) {
        double mean = mean(row, output);
        double variance = 0;
        for (int mode = 0; mode < weights.length; mode++) {
            double distance = means[output][mode][row] - mean;
            variance += weights[mode][row] * (variances[output][mode][row] + distance * distance);
        }
        return variance;
    }

    /** The mixture of one output alone. */
    OutputMixture mixture(int row, int output) {
        OutputMixture mixture = new OutputMixture(weights.length, 1);
        for (int mode = 0; mode < weights.length; mode++) {
            mixture.weights[mode] = weights[mode][row];
            mixture.means[0][mode] = means[output][mode][row];
            mixture.variances[0][mode] = variances[output][mode][row];
        }
        return mixture;
    }
}

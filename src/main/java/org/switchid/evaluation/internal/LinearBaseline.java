package org.switchid.evaluation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;

/** The linear model of the training data that a model keeps among its statistics, to compare free runs with. It works in scaled units. */
public final class LinearBaseline {
    /** The name of the outputs' means in the training data. Every model that was offered a linear baseline has them. */
    public static final String MEANS = "baseline.means";

    private static final String STATE_MAP = "baseline.stateMap";
    private static final String OUTPUT_MAP = "baseline.outputMap";
    private static final String START = "baseline.start";
    private static final String NOISE = "baseline.noise";
    private static final String DELAYS = "baseline.delays";

    private final double[][] stateMap;
    private final double[][] outputMap;
    private final double[] start;
    private final double[] noise;
    private final double[] delays;

    /**
     * Wraps the arrays. Each row of a map is over the states, which are of size 1, the delayed inputs and a constant 1.
     *
     * @param start the state in a recording's first row
     * @param noise the variances for a warm-up: of each state, then of each output
     * @param delays of each input, in rows
     */
    public LinearBaseline(double[][] stateMap, double[][] outputMap, double[] start, double[] noise, double[] delays) {
        this.stateMap = stateMap;
        this.outputMap = outputMap;
        this.start = start;
        this.noise = noise;
        this.delays = delays;
    }

    /** The one that a model keeps, if it keeps a whole one. */
    public static Optional<LinearBaseline> of(SwitchingModel model) {
        int states = model.statistics().getOrDefault(START, List.of()).size();
        int inputs = model.columns().inputs().size();
        int outputs = model.columns().outputs().size();
        Optional<double[][]> stateMap = Statistics.of(model, STATE_MAP, states, states + inputs + 1);
        Optional<double[][]> outputMap = Statistics.of(model, OUTPUT_MAP, outputs, states + inputs + 1);
        Optional<double[]> noise = Statistics.of(model, NOISE, states + outputs);
        Optional<double[]> delays = Statistics.of(model, DELAYS, inputs);
        if (stateMap.isEmpty() || outputMap.isEmpty() || noise.isEmpty() || delays.isEmpty()) {
            return Optional.empty();
        }
        return Statistics.of(model, START, states)
                .map(start -> new LinearBaseline(stateMap.get(), outputMap.get(), start, noise.get(), delays.get()));
    }

    /** The model with this among its statistics. */
    public SwitchingModel keptIn(SwitchingModel model) {
        SwitchingModel kept = Statistics.with(model, STATE_MAP, stateMap);
        kept = Statistics.with(kept, OUTPUT_MAP, outputMap);
        kept = Statistics.with(kept, START, start);
        kept = Statistics.with(kept, NOISE, noise);
        return Statistics.with(kept, DELAYS, delays);
    }

    /** The series with each input as it was so many rows before. Its mean stands in for the unknown past, as in the model. */
    public static Series delayed(Series series, double[] delays) {
        if (Vectors.sum(delays) == 0) {
            return series;
        }
        double[][] inputs = new double[series.rows()][delays.length];
        for (int t = 0; t < inputs.length; t++) {
            for (int i = 0; i < delays.length; i++) {
                inputs[t][i] = t < delays[i] ? 0 : series.inputs[t - (int) Math.max(0, delays[i])][i];
            }
        }
        return new Series(inputs, series.outputs, series.known);
    }

    /** A free run as {@code [output][row]}. A Kalman filter reads the outputs of the first {@code warmup} rows. */
    public double[][] simulate(Series series, int warmup) {
        return run(warmup).next(series);
    }

    /** The same for a recording that comes in pieces. */
    public Run run(int warmup) {
        return new Run(warmup);
    }

    /** A free run under way. */
    public final class Run {
        private final double[] state = start.clone();
        private double[][] covariance = Vectors.diagonal(Vectors.filled(start.length, 1));
        private int warmupLeft;

        /** The last rows, whose delayed inputs are still to act. */
        private Series before = Series.NONE;

        private Run(int warmup) {
            warmupLeft = warmup;
        }

        /** The outputs of the next rows. */
        public double[][] next(Series series) {
            int states = start.length;
            Series joined = before.followedBy(series);
            double[][] inputs = delayed(joined, delays).inputs;
            double[][] outputs = new double[outputMap.length][series.rows()];
            double[] arguments = Vectors.filled(states + delays.length + 1, 1);
            for (int t = 0; t < series.rows(); t++) {
                System.arraycopy(state, 0, arguments, 0, states);
                System.arraycopy(inputs[before.rows() + t], 0, arguments, states, delays.length);
                for (int o = 0; o < outputs.length; o++) {
                    outputs[o][t] = Vectors.dot(outputMap[o], arguments, arguments.length);
                }
                if (warmupLeft > 0) {
                    warmupLeft--;
                    correct(arguments, covariance, series.outputs[t]);
                    covariance = moved(covariance);
                }
                Arrays.setAll(state, i -> Vectors.dot(stateMap[i], arguments, arguments.length));
            }
            int longest = (int) Math.max(0, Arrays.stream(delays).max().orElse(0));
            before = joined.slice(Math.max(0, joined.rows() - longest), joined.rows());
            return outputs;
        }
    }

    /** Takes the measured outputs one at a time into the states, which are the first arguments. */
    private void correct(double[] arguments, double[][] covariance, double[] measured) {
        int states = start.length;
        double[] cross = new double[states];
        for (int o = 0; o < measured.length; o++) {
            double[] map = outputMap[o];
            if (!Double.isNaN(measured[o])) {
                Arrays.setAll(cross, i -> Vectors.dot(covariance[i], map, states));
                double variance = Vectors.dot(cross, map, states) + noise[states + o];
                double innovation = measured[o] - Vectors.dot(map, arguments, arguments.length);
                for (int i = 0; i < states; i++) {
                    arguments[i] += cross[i] * innovation / variance;
                    Vectors.addScaled(covariance[i], -cross[i] / variance, cross);
                }
            }
        }
    }

    /** The covariance one row later, A P Aᵀ + Q. */
    private double[][] moved(double[][] covariance) {
        int states = start.length;
        double[][] next = new double[states][states];
        double[] row = new double[states];
        for (int i = 0; i < states; i++) {
            double[] map = stateMap[i];
            Arrays.setAll(row, j -> Vectors.dot(map, covariance[j], states));
            for (int j = 0; j <= i; j++) {
                next[i][j] = Vectors.dot(row, stateMap[j], states);
                next[j][i] = next[i][j];
            }
            next[i][i] += noise[i];
        }
        return next;
    }
}

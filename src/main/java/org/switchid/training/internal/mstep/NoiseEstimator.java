package org.switchid.training.internal.mstep;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;
import org.switchid.training.internal.regression.Moments;
import org.switchid.training.internal.sensors.Resolution;

/**
 * Estimates each mode's noise variances and the initial state by likelihood, along given modes.
 *
 * <p>A pass runs the state filter forwards and the disturbance smoother backwards. The log-likelihood's derivative by a
 * variance is half of (sum of score²) - (sum of information), so multiplying the variance by the ratio of the two sums
 * has the maximum as its fixed point, and gets there in far fewer passes than EM's step.
 */
public final class NoiseEstimator {

    private static final double CEILING = 100;

    /** The smoother looks no further ahead than this, which keeps the memory flat. */
    private static final int CHUNK = 1024;

    /** A mode's variance is drawn towards all modes' as if by this many rows, so a rare mode cannot collapse. */
    private static final double POOLED_ROWS = 2;

    private final Dynamics dynamics;
    private final StateEkf ekf;
    private final int states;
    private final boolean fixedStart;
    private final double[] floors;
    private final Tails tails = new Tails();
    private final Row[] rows;
    private final Sums process;
    private final Sums measurement;

    /** The prior of a first state: that of any state. A prior centred on the last estimate would let it drift away. */
    private final Gaussian typical;

    /** The log-likelihood's gradient by the state, r, and its negative Hessian, N. */
    private final double[] score;

    private final double[][] information;
    private final double[] work;
    private final double[][] product;

    /** What the backward pass needs of one row. */
    @SuppressWarnings("ArrayRecordComponent") // Work space that is never compared.
    private record Row(
            double[][] stateSlopes,
            double[][] outputSlopes,
            double[][] crossCovariances,
            double[] innovations,
            double[] variances) {
        Row(int states, int outputs) {
            this(
                    new double[states][states],
                    new double[outputs][states],
                    new double[outputs][states],
                    new double[outputs],
                    new double[outputs]);
        }
    }

    /** The two sums for each mode and variance. */
    @SuppressWarnings("ArrayRecordComponent") // Work space that is never compared.
    private record Sums(double[][] squaredScores, double[][] informations) {
        Sums(int modes, int size) {
            this(new double[modes][size], new double[modes][size]);
        }

        void add(int mode, int index, double score, double information) {
            squaredScores[mode][index] += score * score;
            informations[mode][index] += information;
        }

        /** Each mode's next variances. It empties the sums. Times its variance, an information counts effective rows. */
        double[][] updated(IntFunction<double[]> ofMode) {
            double[][] variances =
                    IntStream.range(0, informations.length).mapToObj(ofMode).toArray(double[][]::new);
            for (int i = 0; i < variances[0].length; i++) {
                double allSquares = 0;
                double allRows = 0;
                for (int mode = 0; mode < variances.length; mode++) {
                    allSquares += squaredScores[mode][i] * variances[mode][i] * variances[mode][i];
                    allRows += informations[mode][i] * variances[mode][i];
                }
                double pooledRows = POOLED_ROWS * Math.min(1, allRows / 100);
                for (int mode = 0; mode < variances.length; mode++) {
                    double old = variances[mode][i];
                    double estimate = (squaredScores[mode][i] * old * old + pooledRows * allSquares / allRows)
                            / (informations[mode][i] * old + pooledRows);
                    if (Double.isFinite(estimate)) {
                        variances[mode][i] = Math.min(CEILING, Math.max(Resolution.LEAST_VARIANCE, estimate));
                    }
                }
            }
            Vectors.clear(squaredScores);
            Vectors.clear(informations);
            return variances;
        }
    }

    /**
     * An estimator that changes this model.
     *
     * @param fixedStart whether the initial mean stays as it is
     * @param floors the least measurement noise of each output
     */
    public NoiseEstimator(Dynamics dynamics, boolean fixedStart, double[] floors) {
        this.floors = floors;
        this.fixedStart = fixedStart;
        this.dynamics = dynamics;
        ekf = new StateEkf(dynamics);
        states = dynamics.states;
        rows = IntStream.range(0, CHUNK)
                .mapToObj(i -> new Row(states, dynamics.outputs))
                .toArray(Row[]::new);
        process = new Sums(dynamics.modes, states);
        measurement = new Sums(dynamics.modes, dynamics.outputs);
        typical = new Gaussian(states);
        typical.set(dynamics.initial);
        score = new double[states];
        information = new double[states][states];
        work = new double[states];
        product = new double[states][states];
    }

    /**
     * One pass. The initial mean becomes the mean of the recordings' smoothed first states, and the initial covariance the
     * spread of all states about it, so that a filter can begin anywhere.
     */
    public void update(List<Series> data, boolean withNoise) {
        Moments visited = new Moments(states);
        tails.clear();
        Moments starts = new Moments(states);
        for (Series series : data) {
            Gaussian belief = new Gaussian(states);
            belief.set(typical);
            for (int from = 0; from < series.rows(); from += CHUNK) {
                int to = Math.min(series.rows(), from + CHUNK);
                forward(series, from, to, belief, visited);
                backward(series, from, to);
                if (from == 0) {
                    Arrays.setAll(work, i -> typical.mean[i] + Vectors.dot(typical.covariance[i], score, states));
                    starts.add(work);
                }
            }
        }
        if (withNoise) {
            double[][] ofStates = process.updated(dynamics::processNoise);
            double[][] ofOutputs = measurement.updated(dynamics::measurementNoise);
            for (int mode = 0; mode < dynamics.modes; mode++) {
                double[] variances = ofOutputs[mode];
                Arrays.setAll(variances, o -> Math.max(floors[o], variances[o]));
                dynamics.setNoise(mode, ofStates[mode], ofOutputs[mode]);
            }
        }
        visited.about(fixedStart ? dynamics.initial.mean : starts.mean(), dynamics.initial);
        visited.about(visited.mean(), typical);
    }

    /** Of the t distribution that suits the innovations of the last pass best. */
    public double degreesOfFreedom() {
        return tails.degreesOfFreedom(dynamics.outputs);
    }

    private void forward(Series series, int from, int to, Gaussian belief, Moments visited) {
        Gaussian posterior = new Gaussian(states);
        for (int t = from; t < to; t++) {
            int mode = dynamics.select(series.known[t]);
            Row row = rows[t - from];
            if (!Double.isFinite(ekf.observe(mode, belief, series.inputs[t], series.outputs[t], posterior))) {
                throw new DivergenceException(t);
            }
            for (int o = 0; o < dynamics.outputs; o++) {
                row.innovations()[o] = ekf.used[o] ? ekf.innovations[o] : Double.NaN;
            }
            Vectors.copyInto(ekf.innovationVariances, row.variances());
            tails.add(row.innovations(), row.variances());
            copyColumns(ekf.crossCovariances, row.crossCovariances());
            copyColumns(dynamics.outputMap(mode).byArgument, row.outputSlopes());
            visited.add(posterior.mean);
            ekf.advance(mode, posterior, series.inputs[t], belief);
            copyColumns(dynamics.stateMap(mode).byArgument, row.stateSlopes());
        }
    }

    private void copyColumns(double[][] source, double[][] target) {
        for (int i = 0; i < target.length; i++) {
            System.arraycopy(source[i], 0, target[i], 0, states);
        }
    }

    private void backward(Series series, int from, int to) {
        Arrays.fill(score, 0);
        Vectors.clear(information);
        for (int t = to - 1; t >= from; t--) {
            Row row = rows[t - from];
            int mode = dynamics.select(series.known[t]);
            for (int i = 0; i < states; i++) {
                process.add(mode, i, score[i], information[i][i]);
            }
            undoAdvance(row.stateSlopes());
            for (int o = dynamics.outputs - 1; o >= 0; o--) {
                if (!Double.isNaN(row.innovations()[o])) {
                    undoObserve(mode, row, o);
                }
            }
        }
    }

    /** r = Fᵀ r and N = Fᵀ N F. */
    private void undoAdvance(double[][] slopes) {
        Arrays.fill(work, 0);
        Vectors.clear(product);
        for (int i = 0; i < states; i++) {
            Vectors.addScaled(work, score[i], slopes[i]);
            for (int j = 0; j < states; j++) {
                Vectors.addScaled(product[i], information[i][j], slopes[j]);
            }
        }
        Vectors.copyInto(work, score);
        Vectors.clear(information);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                Vectors.addScaled(information[i], slopes[j][i], product[j]);
            }
        }
    }

    /** With the gain k: u = e / s - kᵀ r, D = 1 / s + kᵀ N k, r += hᵀ u, and N += D hᵀ h - N k h - (N k h)ᵀ. */
    private void undoObserve(int mode, Row row, int output) {
        double precision = 1 / row.variances()[output];
        double[] cross = row.crossCovariances()[output];
        double[] slope = row.outputSlopes()[output];
        for (int i = 0; i < states; i++) {
            work[i] = precision * Vectors.dot(information[i], cross, states);
        }
        double outputScore = precision * (row.innovations()[output] - Vectors.dot(cross, score, states));
        double outputInformation = precision * (1 + Vectors.dot(cross, work, states));
        measurement.add(mode, output, outputScore, outputInformation);
        Vectors.addScaled(score, outputScore, slope);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                information[i][j] += outputInformation * slope[i] * slope[j] - work[i] * slope[j] - slope[i] * work[j];
            }
        }
    }
}

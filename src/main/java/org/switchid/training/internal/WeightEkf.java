package org.switchid.training.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.training.EkfSettings;

/**
 * The extended Kalman filter over [x; w], the state and the weights. The covariance is kept as its three parts Pxx, Pxw
 * and Pww. F is the identity on the weights and both Jacobians touch only one network's weights, so neither is formed,
 * and a step costs O((n_x + n_y) n²). It changes the weights in place, and allocates nothing in a step.
 */
public final class WeightEkf {
    /** The state's mean and Pxx. */
    public final Gaussian state;

    /** The variances that the filter assumes, {@code [mode][state]}. */
    public final double[][] processNoise;

    /** The variances that the filter assumes, {@code [mode][output]}. */
    public final double[][] measurementNoise;

    private final Dynamics dynamics;
    private final double[] weights;
    private final EkfSettings settings;
    private final int states;
    private final WeightCovariance[] blocks;
    private WeightCovariance block;

    /** Pxw, for the weights of the current block. */
    private double[][] cross;

    private double[][] nextCross;
    private final double[][] stateProduct;

    /** For each output, the weights' part of P Hᵀ. */
    private final double[][] weightParts;

    /** For each output, the state's part of P Hᵀ. */
    private final double[][] stateParts;

    private final double[] innovations;

    /**
     * A filter on maps that read these weights.
     *
     * @param blockSize of each mode's own run of weights, or all the weights' number for one joint covariance
     */
    public WeightEkf(Dynamics dynamics, double[] weights, int blockSize, EkfSettings settings) {
        this.dynamics = dynamics;
        this.weights = weights;
        this.settings = settings;
        states = dynamics.states;
        state = new Gaussian(states);
        processNoise = new double[dynamics.modes][];
        measurementNoise = new double[dynamics.modes][];
        Arrays.setAll(processNoise, mode -> Vectors.filled(states, settings.processNoise()));
        Arrays.setAll(measurementNoise, mode -> Vectors.filled(dynamics.outputs, settings.measurementNoise()));
        Map<Integer, WeightCovariance> byStart = new HashMap<>();
        blocks = Arrays.stream(dynamics.stateMaps)
                .map(map -> byStart.computeIfAbsent(
                        map.weightOffset / blockSize * blockSize,
                        start -> new WeightCovariance(start, blockSize, settings.weightVariance())))
                .toArray(WeightCovariance[]::new);
        block = blocks[0];
        cross = new double[states][blockSize];
        nextCross = new double[states][blockSize];
        stateProduct = new double[states][states];
        weightParts = new double[dynamics.outputs][blockSize];
        stateParts = new double[dynamics.outputs][states];
        innovations = new double[dynamics.outputs];
        restart(dynamics.initial);
    }

    /** Begins a recording: sets the state, and drops its correlation with the weights. */
    public void restart(Gaussian initial) {
        state.set(initial);
        Vectors.clear(cross);
    }

    /** Forgets what the rows so far said of the weights' uncertainty, and keeps the weights. Restart the state after. */
    void resetWeightCovariance(double[] variances) {
        for (WeightCovariance one : blocks) {
            one.reset(variances);
        }
    }

    /** Runs through a series whose every mode is given, from wherever the state stands. */
    public void run(Series series, Runnable checkpoint) {
        for (int t = 0; t < series.rows(); t++) {
            step(series.known[t], series.inputs[t], series.outputs[t]);
            if (t % 256 == 0 || t == series.rows() - 1) {
                checkpoint.run();
                if (!Vectors.allFinite(state.mean) || !Vectors.allFinite(weights)) {
                    throw new DivergenceException(t);
                }
            }
        }
    }

    /** Takes one row: the measurement update, then the time update. */
    public void step(int known, double[] input, double[] output) {
        int mode = dynamics.select(known);
        if (blocks[mode] != block) {
            block = blocks[mode];
            Vectors.clear(cross);
        }
        if (Vectors.anyMeasured(output)) {
            observe(mode, input, output);
        }
        advance(mode, input);
    }

    /** The measurement update: outputs one at a time, all linearised at the prior, which equals the joint update. */
    private void observe(int mode, double[] input, double[] output) {
        DifferentiableMap map = dynamics.outputMaps[mode];
        map.evaluate(state.mean, input);
        map.differentiate(true);
        multiply(map, stateParts, weightParts);
        for (int o = 0; o < output.length; o++) {
            innovations[o] = output[o] - map.value[o];
        }

        for (int o = 0; o < output.length; o++) {
            if (!Double.isNaN(output[o])) {
                double variance =
                        Math.max(0, project(map, o, stateParts[o], weightParts[o])) + measurementNoise[mode][o];
                if (state.outliers.believes(innovations[o], variance, dynamics.outlierThreshold)) {
                    correct(stateParts[o], weightParts[o], 1 / variance, innovations[o]);
                    conditionLaterOutputs(map, o, 1 / variance);
                }
            }
        }
        state.outliers.endRow();
    }

    /** With c = P hᵀ and s = h c + r: [x; w] += c e / s and P -= c cᵀ / s. */
    private void correct(double[] statePart, double[] weightPart, double precision, double innovation) {
        double step = precision * innovation;
        for (int i = 0; i < states; i++) {
            state.mean[i] += step * statePart[i];
            for (int j = 0; j < states; j++) {
                state.covariance[i][j] -= statePart[i] * statePart[j] * precision;
            }
            Vectors.addScaled(cross[i], -precision * statePart[i], weightPart);
        }
        int start = block.start;
        for (int k = 0; k < weightPart.length; k++) {
            weights[start + k] += step * weightPart[k];
        }
        block.downdate(weightPart, precision);
    }

    /** Brings the later outputs' innovations and P hᵀ up to date with the update just made, without another product. */
    private void conditionLaterOutputs(DifferentiableMap map, int done, double precision) {
        for (int later = done + 1; later < innovations.length; later++) {
            double overlap = precision * project(map, later, stateParts[done], weightParts[done]);
            innovations[later] -= overlap * innovations[done];
            Vectors.addScaled(stateParts[later], -overlap, stateParts[done]);
            Vectors.addScaled(weightParts[later], -overlap, weightParts[done]);
        }
    }

    /** The time update: x = f(x, u, w), Pxw = [Fx Fw] P[:, w], Pxx = [Fx Fw] P [Fx Fw]ᵀ + Q, Pww += weight noise. */
    private void advance(int mode, double[] input) {
        DifferentiableMap map = dynamics.stateMaps[mode];
        map.evaluate(state.mean, input);
        map.differentiate(true);
        multiply(map, stateProduct, nextCross);
        double[][] old = cross;
        cross = nextCross;
        nextCross = old;
        for (int i = 0; i < states; i++) {
            state.mean[i] = map.value[i];
            for (int j = 0; j <= i; j++) {
                double entry = project(map, j, stateProduct[i], cross[i]);
                state.covariance[i][j] = entry;
                state.covariance[j][i] = entry;
            }
            state.covariance[i][i] += processNoise[mode][i];
        }
        block.addNoise(settings.weightNoise());
    }

    /** J P for the map's Jacobian J = [Jx Jw], as its state columns and its weight columns. */
    private void multiply(DifferentiableMap map, double[][] stateColumns, double[][] weightColumns) {
        double[][] byWeight = map.byWeight();
        int first = map.weightOffset - block.start;
        for (int row = 0; row < byWeight.length; row++) {
            double[] byState = map.byArgument[row];
            Arrays.fill(weightColumns[row], 0);
            for (int i = 0; i < states; i++) {
                Vectors.addScaled(weightColumns[row], byState[i], cross[i]);
                stateColumns[row][i] = Vectors.dot(byState, state.covariance[i], states)
                        + Vectors.dotAt(byWeight[row], cross[i], first);
            }
        }
        block.addProducts(byWeight, map.weightOffset, map.weightCount, weightColumns);
    }

    /** One row of the map's Jacobian times a vector over [x; w]. */
    private double project(DifferentiableMap map, int row, double[] statePart, double[] weightPart) {
        return Vectors.dot(map.byArgument[row], statePart, states)
                + Vectors.dotAt(map.byWeight()[row], weightPart, map.weightOffset - block.start);
    }

    /** The L2 penalty of one epoch: every weight is measured as 0 with variance 1 / l2. The state must be restarted after. */
    public void regularise() {
        regularise(WeightPrior.plain(weights.length));
    }

    /** The same, about the prior's centre and on its scales. */
    void regularise(WeightPrior prior) {
        if (settings.l2() == 0) {
            return;
        }
        double[] row = weightParts[0];
        for (WeightCovariance one : new LinkedHashSet<>(Arrays.asList(blocks))) {
            for (int k = 0; k < one.size; k++) {
                double scale = prior.scales()[one.start + k];
                if (scale == 0) {
                    continue;
                }
                one.row(one.start + k, row);
                double precision = 1 / (row[k] + scale * scale / settings.l2());
                double step = precision * (prior.centre()[one.start + k] - weights[one.start + k]);
                for (int i = 0; i < one.size; i++) {
                    weights[one.start + i] += step * row[i];
                }
                one.downdate(row, precision);
            }
        }
    }

    /** A copy of Pww for the weights that this mode's block covers. */
    public double[][] weightCovariance(int mode) {
        WeightCovariance one = blocks[mode];
        double[][] matrix = new double[one.size][one.size];
        for (int k = 0; k < one.size; k++) {
            one.row(one.start + k, matrix[k]);
        }
        return matrix;
    }
}

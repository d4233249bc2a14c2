package org.switchid.training.internal.ekf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateCopier;
import org.switchid.inference.internal.Switcher;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.FunctionMap;
import org.switchid.training.EkfSettings;

/**
 * The extended Kalman filter over [x; w], the state and the weights, in two stages: w has the covariance P, and given w
 * the state has the mean x + S (w - mean w) and the covariance C. That is the joint covariance Pxw = S P and
 * Pxx = C + S P Sᵀ, but the time update does not touch P. So a step costs one product with P and one downdate for each
 * output, however many states there are, and stays positive if P is cut to blocks.
 *
 * <p>It changes the weights in place, and allocates nothing in a step.
 */
public final class WeightEkf {
    /** The steps between clearings of sensitivities so small that the processor would slow down on them. */
    private static final int FLUSH_EVERY = 16;

    /** The state's mean, and C. */
    public final Gaussian state;

    /** The variances that the filter assumes, {@code [mode][state]}. */
    public final double[][] processNoise;

    /** The variances that the filter assumes, {@code [mode][output]}. */
    public final double[][] measurementNoise;

    private final Dynamics dynamics;
    private final double[] weights;
    private final EkfSettings settings;
    private final int states;
    private final WeightCovariance[] byMode;
    private final List<WeightCovariance> distinct;
    private WeightCovariance covariance;

    /** S, for the weights of the current covariance. */
    private double[][] sensitivity;

    private double[][] nextSensitivity;
    private final double[][] stateProduct;
    /** An output's whole derivative by the weights, h = Gx S + Gw. */
    private final double[] slope;
    /** P hᵀ. */
    private final double[] weightPart;
    /** C Gxᵀ. */
    private final double[] statePart;

    private final double[] innovations;
    private int steps;
    private final WeightConstraints constraints;

    /**
     * A filter on maps that read these weights.
     *
     * @param runLength of each mode's own run of weights, or all the weights' number if they learn together
     * @param constraints whose bounds hold in every row, and whose others every few hundred rows
     */
    public WeightEkf(
            Dynamics dynamics, double[] weights, int runLength, EkfSettings settings, WeightConstraints constraints) {
        this.constraints = constraints;
        this.dynamics = dynamics;
        this.weights = weights;
        this.settings = settings;
        states = dynamics.states;
        state = new Gaussian(states);
        processNoise = new double[dynamics.modes][];
        measurementNoise = new double[dynamics.modes][];
        Arrays.setAll(processNoise, mode -> Vectors.filled(states, settings.processNoise()));
        Arrays.setAll(measurementNoise, mode -> Vectors.filled(dynamics.outputs, settings.measurementNoise()));
        Map<Integer, WeightCovariance> byStart = new TreeMap<>();
        byMode = IntStream.range(0, dynamics.modes)
                .mapToObj(dynamics::stateMap)
                .map(map -> byStart.computeIfAbsent(
                        map.weightOffset / runLength * runLength,
                        start -> new WeightCovariance(
                                start, runLength, settings, weight -> !constraints.isFixed(weight))))
                .toArray(WeightCovariance[]::new);
        distinct = List.copyOf(byStart.values());
        covariance = byMode[0];
        sensitivity = new double[states][runLength];
        nextSensitivity = new double[states][runLength];
        stateProduct = new double[states][states];
        slope = new double[runLength];
        weightPart = new double[runLength];
        statePart = new double[states];
        innovations = new double[dynamics.outputs];
        restart(dynamics.initial);
    }

    /** A filter on the weights of one map of the inputs alone. */
    public static WeightEkf withoutState(DifferentiableMap map, double[] weights, EkfSettings settings) {
        DifferentiableMap noState = new FunctionMap((state, input) -> state, 0, map.byArgument[0].length, 0);
        return new WeightEkf(
                new Dynamics(new DifferentiableMap[] {noState}, new DifferentiableMap[] {map}, new Switcher(1, null)),
                weights,
                weights.length,
                settings,
                new WeightConstraints(List.of()));
    }

    /** Begins a recording: sets the state, and drops its correlation with the weights. */
    public void restart(Gaussian initial) {
        state.set(initial);
        Vectors.clear(sensitivity);
    }

    /** Forgets what the rows so far said of the weights' uncertainty, and keeps the weights. Restart the state after. */
    public void resetWeightCovariance(double[] variances) {
        distinct.forEach(one -> one.reset(weight -> variances[weight]));
    }

    /** Moves P towards these variances, keeping this share of it. Unlike P / λ, that cannot wind up where the data is silent. */
    public void forget(double kept, double[] variances) {
        for (int i = 0; i < distinct.size(); i++) {
            distinct.get(i).forget(kept, variances);
        }
    }

    /** Assumes the noise that the model has, in place of the settings'. */
    public void assumeModelNoise() {
        for (int mode = 0; mode < dynamics.modes; mode++) {
            Vectors.copyInto(dynamics.processNoise(mode), processNoise[mode]);
            Vectors.copyInto(dynamics.measurementNoise(mode), measurementNoise[mode]);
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
                constraints.apply(weights);
            }
        }
    }

    /** Takes one row: the measurement update, then the time update. */
    public void step(int known, double[] input, double[] output) {
        int mode = dynamics.select(known);
        if (byMode[mode] != covariance) {
            addWeightsDoubt(state.covariance);
            Vectors.clear(sensitivity);
            covariance = byMode[mode];
        }
        if (Vectors.anyMeasured(output)) {
            observe(mode, input, output);
        }
        advance(mode, input);
    }

    /** Adds S P Sᵀ. */
    private void addWeightsDoubt(double[][] target) {
        for (int i = 0; i < states; i++) {
            covariance.multiply(sensitivity[i], weightPart);
            for (int j = 0; j <= i; j++) {
                target[i][j] += Vectors.dotAt(sensitivity[j], weightPart, 0);
                target[j][i] = target[i][j];
            }
        }
    }

    /** The measurement update: outputs one at a time, all linearised at the prior, which equals the joint update. */
    private void observe(int mode, double[] input, double[] output) {
        DifferentiableMap map = dynamics.outputMap(mode);
        innovate(map, input, output);
        for (int o = 0; o < output.length; o++) {
            if (!Double.isNaN(output[o])) {
                double given = stateVariance(map, o) + measurementNoise[mode][o];
                double variance = given + weightVariance(map, o);
                if (state.outliers.believes(innovations[o], variance, dynamics)) {
                    correct(map, o, 1 / given, 1 / variance);
                }
            }
        }
        state.outliers.endRow(dynamics);
        project();
    }

    /** Takes each weight k that has left its bounds back to the bound b, and the others with it: w += P[k] (b - w[k]) / P[k][k]. */
    private void project() {
        for (int i = 0; i < constraints.bounded.length; i++) {
            int weight = constraints.bounded[i];
            int own = weight - covariance.start;
            double gap = constraints.bounds[i].nearest(weights[weight]) - weights[weight];
            if (gap != 0 && own >= 0 && own < covariance.size) {
                covariance.row(own, weightPart);
                double step = weightPart[own] > 0 ? gap / weightPart[own] : 0;
                Vectors.addScaledAt(weights, covariance.start, step, weightPart);
                for (int j = 0; j < states; j++) {
                    state.mean[j] += step * Vectors.dotAt(sensitivity[j], weightPart, 0);
                }
            }
        }
        constraints.clip(weights);
    }

    /** The innovations e = y - g(x, u, w), and the Jacobians Gx and Gw there. */
    private void innovate(DifferentiableMap map, double[] input, double[] output) {
        map.evaluate(state.mean, input);
        map.differentiate(true);
        for (int o = 0; o < output.length; o++) {
            innovations[o] = output[o] - map.value[o];
        }
    }

    /** The state's part of the gain, C Gxᵀ, and of the innovation's variance, Gx C Gxᵀ. */
    private double stateVariance(DifferentiableMap map, int output) {
        for (int i = 0; i < states; i++) {
            statePart[i] = Vectors.dot(state.covariance[i], map.byArgument[output], states);
        }
        return Math.max(0, Vectors.dot(statePart, map.byArgument[output], states));
    }

    /** The weights' part of the gain, P hᵀ, and of the innovation's variance, h P hᵀ. */
    private double weightVariance(DifferentiableMap map, int output) {
        chain(map, output, slope);
        covariance.multiply(slope, weightPart);
        return Math.max(0, Vectors.dotAt(slope, weightPart, 0));
    }

    /**
     * With the gain k = C Gxᵀ / (Gx C Gxᵀ + r) and the whole variance s: S -= k h, C -= k Gx C, w += P hᵀ e / s,
     * x += k e + S (change of w), and P -= P hᵀ h P / s. The later outputs' innovations follow both changes.
     */
    private void correct(DifferentiableMap map, int output, double precisionGivenWeights, double precision) {
        double step = precision * innovations[output];
        for (int i = 0; i < states; i++) {
            double gain = statePart[i] * precisionGivenWeights;
            // k e + (S - k h) P hᵀ e / s, in the form that cancels least.
            double change = step * (statePart[i] + Vectors.dotAt(sensitivity[i], weightPart, 0));
            Vectors.addScaled(sensitivity[i], -gain, slope);
            for (int j = 0; j < states; j++) {
                state.covariance[i][j] -= statePart[i] * statePart[j] * precisionGivenWeights;
            }
            state.mean[i] += change;
            for (int later = output + 1; later < innovations.length; later++) {
                innovations[later] -= map.byArgument[later][i] * change;
            }
        }
        for (int later = output + 1; later < innovations.length; later++) {
            innovations[later] -=
                    step * Vectors.dotAt(map.byWeight()[later], weightPart, map.weightOffset - covariance.start);
        }
        Vectors.addScaledAt(weights, covariance.start, step, weightPart);
        covariance.downdate(weightPart, precision);
    }

    /**
     * The time update: x = f(x, u, w), S = Fx S + Fw, C = Fx C Fxᵀ + Q, and P += weight noise. As S stays, the state moves
     * with that noise as if the weights had had their new values all along.
     */
    private void advance(int mode, double[] input) {
        DifferentiableMap map = dynamics.stateMap(mode);
        map.evaluate(state.mean, input);
        map.differentiate(true);
        for (int i = 0; i < states; i++) {
            chain(map, i, nextSensitivity[i]);
        }
        double[][] old = sensitivity;
        sensitivity = nextSensitivity;
        nextSensitivity = old;
        state.propagate(map, state, stateProduct);
        for (int i = 0; i < states; i++) {
            state.covariance[i][i] += processNoise[mode][i];
        }
        if (++steps % FLUSH_EVERY == 0) {
            Vectors.flushTiny(sensitivity);
        }
        covariance.addNoise(settings.weightNoise());
    }

    /** One of a map's values' whole derivative by the weights, Jx S + Jw. */
    private void chain(DifferentiableMap map, int row, double[] result) {
        Arrays.fill(result, 0);
        System.arraycopy(map.byWeight()[row], 0, result, map.weightOffset - covariance.start, map.weightCount);
        Vectors.addRows(result, map.byArgument[row], sensitivity);
    }

    /** The L2 penalty of one epoch: every weight is measured as 0 with variance 1 / l2. The state must be restarted after. */
    public void regularise() {
        regularise(WeightPrior.plain(weights.length));
    }

    /** The same, about the prior's centre and on its scales. */
    public void regularise(WeightPrior prior) {
        if (settings.l2() > 0) {
            distinct.forEach(one -> one.pull(weights, prior, settings.l2()));
            constraints.apply(weights);
        }
    }

    /** Saves or restores all that it holds but the weights. */
    public void copy(StateCopier copier) {
        state.copy(copier);
        copier.copy(sensitivity);
        covariance = distinct.get(copier.index(distinct.indexOf(covariance), distinct.size()));
        distinct.forEach(one -> one.copy(copier));
        steps = copier.index(Math.floorMod(steps, FLUSH_EVERY), FLUSH_EVERY);
    }

    /** A copy of Pxx. */
    public double[][] stateCovariance() {
        double[][] whole = Vectors.copy(state.covariance);
        addWeightsDoubt(whole);
        return whole;
    }

    /** A copy of P for the weights that learn from this mode's rows. */
    public double[][] weightCovariance(int mode) {
        return byMode[mode].matrix();
    }
}

package org.switchid.inference.internal;

import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.DifferentiableMap;

/** The two steps of an extended Kalman filter over the state alone, in any one mode. Allocates nothing in a step. */
public final class StateEkf {

    /** For each output of the last {@link #observe}: its innovation, given the outputs before it; NaN if not measured. */
    public final double[] innovations;

    /** For each output of the last {@link #observe}: its innovation's variance. */
    public final double[] innovationVariances;

    /** For each output of the last {@link #observe}: P hᵀ, which divided by the variance is the gain. */
    public final double[][] crossCovariances;

    /** For each output of the last {@link #observe}: whether it changed the state, being measured and no outlier. */
    public final boolean[] used;

    private final Dynamics dynamics;
    private final int states;
    private final double[][] product;

    /** Of the inputs of the last {@link #observe}. */
    private double excess;

    /** A filter on this model. */
    public StateEkf(Dynamics dynamics) {
        this.dynamics = dynamics;
        states = dynamics.states;
        innovations = new double[dynamics.outputs];
        used = new boolean[dynamics.outputs];
        innovationVariances = new double[dynamics.outputs];
        crossCovariances = new double[dynamics.outputs][states];
        product = new double[states][states];
    }

    /**
     * The measurement update. Outputs are taken one at a time, all linearised at the prior mean, which equals the joint
     * update and skips missing ones.
     *
     * @param posterior receives the result; not the same object as the prior
     * @return the outputs' log-density, or minus infinity if the state has diverged
     */
    public double observe(int mode, Gaussian prior, double[] input, double[] output, Gaussian posterior) {
        DifferentiableMap map = dynamics.outputMaps[mode];
        map.evaluate(prior.mean, input);
        map.differentiate(false);
        posterior.set(prior);
        excess = dynamics.error.excess(input);
        double logDensity = 0;
        double squares = 0;
        int measured = 0;
        double threshold = dynamics.outlierThreshold;
        boolean gaussian = dynamics.tails.isGaussian();

        for (int o = 0; o < output.length; o++) {
            double innovation = dynamics.isRedundant(o, output) ? Double.NaN : output[o] - map.value[o];
            used[o] = false;
            if (!Double.isNaN(output[o]) && !dynamics.isRedundant(o, output)) {
                double[] slope = map.byArgument[o];
                for (int i = 0; i < states; i++) {
                    innovation -= slope[i] * (posterior.mean[i] - prior.mean[i]);
                }
                double variance = project(o, slope, posterior) + measurementNoise(mode, o);
                innovationVariances[o] = variance;

                used[o] = posterior.outliers.believes(innovation, variance, threshold);
                logDensity += gaussian
                        ? OutlierRule.logDensity(innovation, variance, threshold, used[o])
                        : OutlierRule.logScale(innovation, variance, threshold, used[o]);
                squares += OutlierRule.clippedSquare(innovation, variance, threshold);
                measured++;
                if (used[o]) {
                    correct(crossCovariances[o], innovation, 1 / variance, posterior);
                }
            }
            innovations[o] = innovation;
        }
        if (Vectors.anyMeasured(output)) {
            posterior.outliers.endRow();
        }
        logDensity += gaussian ? 0 : dynamics.tails.logDensity(measured, squares);
        return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
    }

    /** Writes c = P hᵀ, and returns h c. */
    private double project(int output, double[] slope, Gaussian belief) {
        double[] cross = crossCovariances[output];
        Vectors.combineRows(slope, belief.covariance, cross);
        return Math.max(0, Vectors.dot(slope, cross, states));
    }

    /** With s = h c + r: x += c e / s and P -= c cᵀ / s. */
    private void correct(double[] cross, double innovation, double precision, Gaussian belief) {
        for (int i = 0; i < states; i++) {
            belief.mean[i] += cross[i] * precision * innovation;
            double[] row = belief.covariance[i];
            for (int j = 0; j < states; j++) {
                row[j] -= cross[i] * cross[j] * precision;
            }
        }
    }

    /** The output's mean under the prior that {@link #observe} was last given in this mode. */
    public double predictedMean(int mode, int output) {
        return dynamics.outputMaps[mode].value[output];
    }

    /** The output's variance h P hᵀ + r under the prior that {@link #observe} was last given in this mode. */
    public double predictedVariance(int mode, int output, Gaussian prior) {
        double[] slope = dynamics.outputMaps[mode].byArgument[output];
        Vectors.combineRows(slope, prior.covariance, product[0]);
        return dynamics.error.optimism(output)
                * (Math.max(0, Vectors.dot(slope, product[0], states)) + measurementNoise(mode, output));
    }

    private double measurementNoise(int mode, int output) {
        return dynamics.error.ofOutput(output, dynamics.measurementNoise[mode][output], excess);
    }

    /** The time update: x = f(x, u) and P = F P Fᵀ + Q. {@code next} may be {@code now}. */
    public void advance(int mode, Gaussian now, double[] input, Gaussian next) {
        advance(mode, now, input, 1, next);
    }

    /** The same with a factor on Q. */
    void advance(int mode, Gaussian now, double[] input, double noiseFactor, Gaussian next) {
        DifferentiableMap map = dynamics.stateMaps[mode];
        map.evaluate(now.mean, input);
        map.differentiate(false);
        next.propagate(map, now, product);
        double beyond = dynamics.error.excess(input);
        for (int i = 0; i < states; i++) {
            next.covariance[i][i] += dynamics.error.ofState(i, noiseFactor * dynamics.processNoise[mode][i], beyond);
        }
        next.bound();
    }
}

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

    private static final int FEW_STATES = 4;

    private final Dynamics dynamics;
    private final int states;

    /**
     * Whether each output corrects the belief at once, at a cost that is linear in the outputs and quadratic in the states. Otherwise
     * the corrections are kept and made in one pass, at a cost that is the other way round.
     */
    private final boolean wide;

    private final double[][] product;

    /** h P hᵀ for each output, before any corrects the state. */
    private final double[] priorVariances;

    /** For each output that has corrected the state so far: c / √s, and e / √s. */
    private final double[][] gains;

    private final double[] surprises;
    private final double[] factors;
    private int corrections;

    /** Of the inputs of the last {@link #observe}. */
    private double excess;

    /** A filter on this model. */
    public StateEkf(Dynamics dynamics) {
        this.dynamics = dynamics;
        states = dynamics.states;
        wide = dynamics.outputs > 2 * states + 2 || (dynamics.outputs > states && states <= FEW_STATES);
        innovations = new double[dynamics.outputs];
        used = new boolean[dynamics.outputs];
        innovationVariances = new double[dynamics.outputs];
        crossCovariances = new double[dynamics.outputs][states];
        product = new double[states][states];
        priorVariances = new double[dynamics.outputs];
        gains = new double[dynamics.outputs][states];
        surprises = new double[dynamics.outputs];
        factors = new double[dynamics.outputs];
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
        if (wide) {
            posterior.set(prior);
        } else {
            Vectors.copyInto(prior.mean, posterior.mean);
            posterior.outliers.set(prior.outliers);
        }
        excess = dynamics.error.excess(input);
        double logDensity = 0;
        double squares = 0;
        int measured = 0;
        double threshold = dynamics.outlierThreshold;
        boolean gaussian = dynamics.tails.isGaussian();
        corrections = 0;
        for (int o = 0; o < output.length; o++) {
            if (wide) {
                priorVariances[o] = spread(prior.covariance, map.byArgument[o], crossCovariances[o]);
            } else {
                Vectors.combineRows(map.byArgument[o], prior.covariance, crossCovariances[o]);
                priorVariances[o] = Vectors.dotAt(crossCovariances[o], map.byArgument[o], 0);
            }
            innovations[o] = Double.NaN;
            used[o] = false;
            if (!Double.isNaN(output[o]) && !dynamics.isRedundant(o, output)) {
                if (wide) {
                    innovate(mode, o, map.byArgument[o], output[o] - map.value[o], prior, posterior);
                } else {
                    innovate(mode, o, map.byArgument[o], output[o] - map.value[o]);
                }
                double innovation = innovations[o];
                double variance = innovationVariances[o];
                used[o] = posterior.outliers.believes(innovation, variance, dynamics);
                logDensity += gaussian
                        ? OutlierRule.logDensity(innovation, variance, threshold, used[o])
                        : OutlierRule.logScale(innovation, variance, threshold, used[o]);
                squares += OutlierRule.clippedSquare(innovation, variance, threshold);
                measured++;
                if (used[o] && wide) {
                    correct(posterior, crossCovariances[o], innovation, 1 / variance);
                } else if (used[o]) {
                    keepCorrection(crossCovariances[o], innovation, 1 / Math.sqrt(variance));
                }
            }
        }
        if (!wide) {
            correct(prior, posterior);
        }
        if (Vectors.anyMeasured(output)) {
            posterior.outliers.endRow(dynamics);
        }
        logDensity += gaussian ? 0 : dynamics.tails.logDensity(measured, squares);
        return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
    }

    /** Takes what the earlier outputs told out of an output's error e, its c = P hᵀ and its variance s = h c + r. */
    private void innovate(int mode, int output, double[] slope, double error) {
        double innovation = error;
        double variance = priorVariances[output];
        for (int k = 0; k < corrections; k++) {
            double overlap = Vectors.dotAt(gains[k], slope, 0);
            factors[k] = -overlap;
            innovation -= overlap * surprises[k];
            variance -= overlap * overlap;
        }
        Vectors.addSomeRows(crossCovariances[output], factors, gains, corrections);
        innovations[output] = innovation;
        innovationVariances[output] = Math.max(0, variance) + measurementNoise(mode, output);
    }

    /** The same where the earlier outputs have corrected the posterior already. */
    private void innovate(int mode, int output, double[] slope, double error, Gaussian prior, Gaussian posterior) {
        double innovation = error;
        for (int i = 0; i < states; i++) {
            innovation -= slope[i] * (posterior.mean[i] - prior.mean[i]);
        }
        innovations[output] = innovation;
        innovationVariances[output] = Math.max(0, spread(posterior.covariance, slope, crossCovariances[output]))
                + measurementNoise(mode, output);
    }

    /** Returns h P hᵀ, and writes P hᵀ. */
    private static double spread(double[][] covariance, double[] slope, double[] cross) {
        double variance = 0;
        for (int i = 0; i < cross.length; i++) {
            double[] row = covariance[i];
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                sum += row[j] * slope[j];
            }
            cross[i] = sum;
            variance += sum * slope[i];
        }
        return variance;
    }

    private static void correct(Gaussian belief, double[] cross, double innovation, double precision) {
        for (int i = 0; i < cross.length; i++) {
            double[] row = belief.covariance[i];
            belief.mean[i] += cross[i] * precision * innovation;
            for (int j = 0; j < row.length; j++) {
                row[j] -= cross[i] * cross[j] * precision;
            }
        }
    }

    private void keepCorrection(double[] cross, double innovation, double overDeviation) {
        double[] gain = gains[corrections];
        for (int i = 0; i < gain.length; i++) {
            gain[i] = cross[i] * overDeviation;
        }
        surprises[corrections++] = innovation * overDeviation;
    }

    /** x += Σ c e / s and P -= Σ c cᵀ / s, with all outputs in one pass over P. */
    private void correct(Gaussian prior, Gaussian posterior) {
        Vectors.addSomeRows(posterior.mean, surprises, gains, corrections);
        for (int i = 0; i < states; i++) {
            for (int k = 0; k < corrections; k++) {
                factors[k] = -gains[k][i];
            }
            Vectors.copyInto(prior.covariance[i], posterior.covariance[i]);
            Vectors.addSomeRows(posterior.covariance[i], factors, gains, corrections);
        }
    }

    /** The output's mean under the prior that {@link #observe} was last given in this mode. */
    public double predictedMean(int mode, int output) {
        return dynamics.outputMaps[mode].value[output];
    }

    /** The output's variance h P hᵀ + r under the prior of the last {@link #observe}, which was in this mode. */
    public double predictedVariance(int mode, int output) {
        return dynamics.error.optimism(output) * (Math.max(0, priorVariances[output]) + measurementNoise(mode, output));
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

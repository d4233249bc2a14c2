package org.switchid.training.internal.shooting;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.training.internal.ekf.WeightConstraints;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * Levenberg and Marquardt's method on the free-run error. The EKF finds the valley; this walks down it. It minimises the
 * sum of squared errors plus the prior's distance, whose weight follows the error so that it means the same at any
 * level of noise.
 */
public final class LevenbergMarquardt {
    private static final int MOST_TRIES = 10;

    /** A step is idle if it changes the squared error by less than this share. */
    private static final double IDLE = 1e-4;

    private static final int MOST_IDLE = 3;

    /** The rows of the Jacobian's sketch. So many give the curvature in every direction to within about a half. */
    private static final int SKETCHED_FOR_A_WEIGHT = 20;

    private static final int FEWEST_SKETCHED = 2000;

    private final double[] weights;
    private final WeightConstraints constraints;
    private final WeightPrior prior;
    private final double strength;
    private List<ShootingSegment> segments = List.of();
    private double squaredError;
    private long values;
    /** Errors that last for many rows are that many times fewer independent ones, so the prior counts that much more. */
    private double persistence = 1;

    private double damping = Double.POSITIVE_INFINITY;

    /** @param strength the prior's weight, in mean squared errors */
    public LevenbergMarquardt(ParameterizedModel parameters, WeightPrior prior, double strength) {

        this.weights = parameters.weights;
        constraints = parameters.constraints;
        this.prior = prior;
        this.strength = strength;
    }

    /** Takes the runs to fit. */
    public void aimAt(List<ShootingSegment> runs) {
        segments = runs;
        values = Math.max(
                1,
                runs.stream()
                        .mapToLong(segment -> segment.series.measuredValues())
                        .sum());
        squaredError = measure();

        persistence = MultipleShooting.persistence(runs);
    }

    /** Adds the run of far rows to those that it aims at, unless that diverges. */
    public void holdTo(FarRows far, Dynamics dynamics) {
        ShootingSegment run =
                MultipleShooting.whole(dynamics, List.of(far.rows())).get(0);
        run.weight = meanSquaredError() / far.variance();
        double error = run.squaredError();
        if (Double.isFinite(error)) {
            segments = Stream.concat(segments.stream(), Stream.of(run)).toList();
            squaredError += error;
        }
    }

    public double meanSquaredError() {
        return squaredError / values;
    }

    /** Makes up to this many steps, and stops at the first that finds nothing better, or after a few that find next to nothing. */
    public void descend(int steps, Runnable checkpoint) {
        for (int step = 0, idle = 0; step < steps && idle < MOST_IDLE && Double.isFinite(squaredError); step++) {
            checkpoint.run();
            double before = squaredError;
            if (!step()) {
                return;
            }
            idle = Math.abs(before - squaredError) < IDLE * before ? idle + 1 : 0;
        }
    }

    private boolean step() {
        NormalEquations equations = new NormalEquations(weights.length);
        double[] gradient = new double[weights.length];
        int block = (int) Math.max(1, values / Math.max(FEWEST_SKETCHED, SKETCHED_FOR_A_WEIGHT * weights.length));
        segments.forEach(segment -> segment.linearise(equations, gradient, block));
        double penalty = strength * persistence * meanSquaredError();
        double[] scales = prior.scales();
        for (int i = 0; i < weights.length; i++) {
            gradient[i] -= scales[i] == 0 ? 0 : penalty * (weights[i] - prior.centre()[i]) / (scales[i] * scales[i]);
        }
        double cost = squaredError + penalty * prior.distance(weights);
        double[] before = weights.clone();
        damping = Math.min(damping, 100 * squaredError + Double.MIN_NORMAL);
        for (int tries = 0; tries < MOST_TRIES; tries++, damping *= 2 << Math.min(3, tries - 1)) {
            Optional<double[]> step = equations.solveScaled(
                    constraints.withoutBlocked(scales, weights, gradient), penalty + damping, gradient);
            if (step.isPresent()) {
                Vectors.addScaled(weights, 1, step.get());
                constraints.apply(weights);
                segments.forEach(segment -> segment.follow(step.get()));
                double error = measure();
                double gain = cost - (error + penalty * prior.distance(weights));

                if (gain > 0) {
                    squaredError = segments.stream()
                            .mapToDouble(ShootingSegment::acceptAndImprove)
                            .sum();
                    adaptDamping(gain / predictedGain(step.get(), gradient));
                    return true;
                }
                Vectors.copyInto(before, weights);
            }
        }

        segments.forEach(ShootingSegment::reject);
        return false;
    }

    private double predictedGain(double[] step, double[] gradient) {
        return Vectors.dot(step, gradient, step.length)
                + damping * new WeightPrior(new double[step.length], prior.scales()).distance(step);
    }

    /** Nielsen's rule. */
    private void adaptDamping(double ratio) {
        damping *= Math.max(0.2, 1 - Math.pow(2 * Math.min(1, ratio) - 1, 3));
    }

    private double measure() {
        return segments.stream().mapToDouble(ShootingSegment::squaredError).sum();
    }
}

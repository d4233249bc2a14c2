package org.switchid.training.internal.scoring;

import org.apache.commons.math3.distribution.TDistribution;
import org.switchid.inference.internal.Dynamics;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.Split;

/**
 * The score of a free-run goal: minus the logarithm of the scaled RMSE. Held-out rows are few and may miss what the plant
 * does elsewhere, so the training rows count too, by the weights of Efron's .632 estimator.
 */
public final class SimulationScore {
    private static final double HELD_OUT_SHARE = 0.632;

    private final FreeRunError training;
    private final FreeRunError heldOut;

    public SimulationScore(Goal goal, Split split) {
        training = new FreeRunError(goal, split.training());
        heldOut = split.heldOut().isEmpty() ? training : new FreeRunError(goal, split.heldOut());
    }

    /**
     * The mean squared error that 95% intervals must allow for on new rows. Errors that last are few, and leave their own size in
     * doubt, so Student's quantile takes the place of the Gaussian's.
     */
    public double errorToAllowFor(Dynamics dynamics) {
        double freedom = Math.max(2, heldOut.independentErrors(dynamics));
        if (Boolean.getBoolean("dbg")) System.err.printf("[held %.4g train %.4g n %.1f] ", Math.sqrt(heldOut.error(dynamics)), Math.sqrt(training.error(dynamics)), heldOut.independentErrors(dynamics));
        return heldOut.error(dynamics) * Math.pow(new TDistribution(null, freedom).inverseCumulativeProbability(0.975) / 1.96, 2);
    }

    public double score(Dynamics dynamics) {
        double own = training.error(dynamics);

        return -0.5
                * Math.log(
                        heldOut == training
                                ? own
                                : (1 - HELD_OUT_SHARE) * own + HELD_OUT_SHARE * heldOut.error(dynamics));
    }
}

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

    /** About this share of the weights each fit away an independent error, and so a model errs more on new rows, up to this many times. */
    private static final double FITTED_SHARE = 0.3;

    private static final double MOST_USUAL_OPTIMISM = 2;

    /** The power of that factor where no rows are held out. */
    private static final double UNSTOPPED = 2;

    /** That rule of thumb counts as much as so many held-out errors. */
    private static final double PRIOR_ERRORS = 4;

    private final FreeRunError training;
    private final FreeRunError heldOut;

    public SimulationScore(Goal goal, Split split) {
        training = new FreeRunError(goal, split.training());
        heldOut = split.heldOut().isEmpty() ? training : new FreeRunError(goal, split.heldOut());
    }

    /**
     * The mean squared error that 95% intervals must allow for on new rows. It is the training error times an optimism. Errors that
     * last are few, so held-out rows tell that optimism only roughly, and it is drawn towards what is usual for so many errors.
     * Their own size is in doubt too, so Student's quantile takes the place of the Gaussian's.
     */
    public double errorToAllowFor(Dynamics dynamics, int weights) {
        double own = training.error(dynamics);
        double errors = Math.max(2, training.independentErrors(dynamics));
        double usual = 2 * Math.log(Math.min(MOST_USUAL_OPTIMISM, 1 + FITTED_SHARE * weights / errors));
        // With no held-out rows to stop it, training fits away far more.
        usual *= heldOut == training ? UNSTOPPED : 1;
        double seen = heldOut == training ? 0 : heldOut.independentErrors(dynamics);
        double optimism =
                (seen * Math.log(heldOut.error(dynamics) / own) + PRIOR_ERRORS * usual) / (seen + PRIOR_ERRORS);
        double quantile = new TDistribution(null, errors).inverseCumulativeProbability(0.975);
        return own * Math.exp(optimism) * Math.pow(quantile / 1.96, 2);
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

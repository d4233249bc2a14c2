package org.switchid.training.internal;

import org.switchid.inference.internal.Dynamics;
import org.switchid.training.Goal;

/**
 * The score of a free-run goal: minus the logarithm of the scaled RMSE. Held-out rows are few and may miss what the plant
 * does elsewhere, so the training rows count too, by the weights of Efron's .632 estimator.
 */
final class Judge {
    private static final double HELD_OUT_SHARE = 0.632;

    private final FreeRunTest training;
    private final FreeRunTest heldOut;

    Judge(Goal goal, Split split) {
        training = new FreeRunTest(goal, split.training());
        heldOut = split.heldOut().isEmpty() ? training : new FreeRunTest(goal, split.heldOut());
    }

    double heldOutError(Dynamics dynamics) {
        return heldOut.error(dynamics);
    }

    double score(Dynamics dynamics) {
        double own = training.error(dynamics);

        return -0.5
                * Math.log(
                        heldOut == training
                                ? own
                                : (1 - HELD_OUT_SHARE) * own + HELD_OUT_SHARE * heldOut.error(dynamics));
    }
}

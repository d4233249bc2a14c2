package org.switchid.training.internal.adaptation;

import org.switchid.data.Recording;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.StateCopier;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.inference.internal.streaming.Readout;
import org.switchid.model.SwitchingModel;

/**
 * Runs the frozen filter beside the one that learns, and answers from the one that has lately predicted better. Weights that
 * follow noise cost accuracy, so a plant that does not drift is left to the frozen filter.
 */
public final class GuardedLearner {
    /** The log-likelihood ratio at which a sequential test hands over: a chance of about 1 in 3,000. */
    private static final double DECISIVE = 8;

    /** No one row decides. */
    private static final double MOST_OF_A_ROW = 4;

    /** A learner that has fallen this far behind is lost, and begins again. */
    private static final double LOST = 100;

    /** The answers. */
    public final Readout readout;

    private final SwitchingModel model;
    private final ModeFilter frozen;
    private final OnlineLearner learner;
    private double lead;
    private double deficit;
    private boolean adapted;

    /** At the start of a recording. */
    public GuardedLearner(SwitchingModel model, OnlineLearner learner) {
        this.model = model;
        this.learner = learner;
        Dynamics dynamics = Dynamics.of(model);
        frozen = new ModeFilter(dynamics);
        readout = new Readout(model, dynamics, frozen);
    }

    /** Takes the readout's row. */
    public void step() {
        ScaledRow row = readout.row;
        double ofLearner = learnerStep(row);
        double ofFrozen = frozenStep(row, Double.isFinite(ofLearner));
        // The choice rests on earlier rows alone, unless one of the two has diverged.
        adapted = Double.isFinite(ofLearner) && (adapted ? lead > -DECISIVE : lead >= DECISIVE);
        readout.follow(adapted ? learner.filter : frozen);
        readout.record(adapted ? ofLearner : ofFrozen);
        double gain = Math.max(-MOST_OF_A_ROW, Math.min(MOST_OF_A_ROW, ofLearner - ofFrozen));
        lead = Math.max(-DECISIVE, Math.min(DECISIVE, lead + gain));
        deficit = Math.max(0, deficit - gain);
        if (!Double.isFinite(ofLearner) || (deficit > LOST && !adapted)) {
            learner.startAgain(frozen, !Double.isFinite(ofLearner));
            lead = 0;
            deficit = 0;
        }
    }

    private double learnerStep(ScaledRow row) {
        try {
            return learner.step(row.input, row.output);
        } catch (DivergenceException e) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private double frozenStep(ScaledRow row, boolean learnerHolds) {
        try {
            return frozen.step(row.input, row.output, Recording.UNKNOWN_MODE);
        } catch (DivergenceException e) {
            if (!learnerHolds) {
                throw e;
            }
            frozen.set(learner.filter);
            lead = DECISIVE;
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** The model that answers. */
    public SwitchingModel model() {
        return adapted ? learner.model() : model;
    }

    /** Goes back to the start of a recording, and keeps what was learned. */
    public void reset() {
        frozen.reset();
        learner.reset();
        readout.reset();
    }

    /** Saves or restores it. */
    public void copy(StateCopier copier) {
        adapted = copier.copy(adapted);
        lead = copier.copy(lead);
        deficit = copier.copy(deficit);
        readout.follow(adapted ? learner.filter : frozen);
        readout.copy(copier);
        (adapted ? frozen : learner.filter).copy(copier);
        learner.copy(copier);
    }
}

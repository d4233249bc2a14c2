package org.switchid.training.internal.prediction;

import java.util.List;
import java.util.Optional;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.Bends;
import org.switchid.training.internal.em.NarxStep;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Selection;
import org.switchid.training.internal.structure.ModelStructure;

/** Proposes a hidden layer beside the best regression, on all its lags, and doubles its units for as long as that is clearly better. */
record GrownNetworks(Segmented segmented) implements Proposer {

    /** From well-chosen units the EKF needs few iterations. */
    private static final int ITERATIONS = 4;

    @Override
    public void propose(Contest contest) {
        TrainingSettings settings = segmented.context.settings();
        Optional<Candidate> last =
                contest.leader(one -> segmented.owns(one) && one.structure().form() == ModelStructure.Form.REGRESSION);
        if (last.isEmpty() || settings.architecture().hidden().size() != 1) {
            return;
        }
        FitContext affine = segmented.regressions.sized(segmented.regressions.withMemory());
        if (regressors(affine) == 0) {
            return;
        }
        if (!settings.hiddenFollowsData()) {
            race(contest, affine, settings.architecture().hidden().get(0), last.get());
            return;
        }
        last = last.filter(regression -> isAffordable(affine, Bends.UNITS) && segmented.leavesBends(regression));
        for (int units = Bends.UNITS; last.isPresent() && isAffordable(affine, units); units *= 2) {
            Candidate before = last.get();
            last = race(contest, affine, units, before).filter(one -> !Selection.ties(before.score(), one.score()));
        }
    }

    private static int regressors(FitContext affine) {
        return affine.inputs() + affine.structure().lags() * (affine.inputs() + affine.outputs());
    }

    private static boolean isAffordable(FitContext affine, int units) {
        double weights = (regressors(affine) + 1.0) * (units + affine.outputs()) + units * affine.outputs();
        return affine.affordablePasses(weights) > 0.7 && affine.settings().modes() * weights < affine.values();
    }

    private Optional<Candidate> race(Contest contest, FitContext affine, int units, Candidate parent) {
        FitContext sized = affine.of(affine.structure().withHidden(List.of(units)));
        double switchCost = segmented.regressions.form().orElseThrow().switchCost();
        long seed = segmented.random.nextLong();
        return contest.race(
                List.of(segmented.candidate(
                        sized,
                        "grown",
                        () -> new NarxStep(sized, switchCost, parent.model(), seed),
                        segmented.target.paths)),
                ITERATIONS);
    }
}

package org.switchid.training.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.structure.ModelStructure;

/**
 * Proposes networks on a latent state: from the best linear model with their hidden layers silent, and from random weights.
 * They average out a sensor's noise, which a regression on past rows cannot.
 */
record LatentNetworks(Segmented segmented) implements Proposer {
    /** Each E-step costs in proportion to the modes, so many modes get few starts. */
    private static final int STARTS_TIMES_MODES = 32;

    @Override
    public void propose(Contest contest) {
        FitContext context = segmented.context;
        TrainingSettings settings = context.settings();
        Optional<Candidate> leader = segmented.leader(contest);
        Optional<Candidate> linear =
                contest.leader(one -> segmented.owns(one) && one.structure().form() != ModelStructure.Form.REGRESSION);
        int states = settings.statesFollowData()
                ? Math.max(
                        settings.states(),
                        linear.map(one -> one.structure().states()).orElse(context.outputs()))
                : settings.states();
        FitContext sized = context.of(context.structure().as(ModelStructure.Form.LATENT, states));
        if (leader.isPresent() && !isWorthATry(sized, leader.get())) {
            return;
        }
        int count = leader.isEmpty()
                ? settings.restarts()
                : (int) Math.min(
                        settings.restarts(),
                        Math.min(
                                Math.max(2, STARTS_TIMES_MODES / settings.modes()),
                                2 + 3 * sized.affordablePasses(sized.factory().weightsOfAMode())));
        List<Candidate> starts = new ArrayList<>();
        linear.filter(one -> count > 1 && segmented.target.allows(segmented.target.decoded(one)))
                .ifPresent(one -> starts.add(grown(sized, one)));
        for (int start = 0; starts.size() < count; start++) {
            starts.add(fresh(sized, segmented.target.paths, segmented.canMove() ? start % 2 : 0));
        }
        // The winner's modes are better than any regression's, but its networks bear the marks of the wrong ones.
        contest.race(starts, Segmented.TRIAL)
                .filter(first -> segmented.canMove() && differs(segmented.target.decoded(first)))
                .ifPresent(first -> contest.race(
                        Stream.concat(
                                        Stream.generate(() -> fresh(sized, segmented.target.decoded(first), 0))
                                                .limit((count + 1) / 3),
                                        Stream.of(first))
                                .toList(),
                        Segmented.TRIAL));
    }

    /** Whether EM has moved to other modes than it began with, and was free to. */
    private boolean differs(List<Series> decoded) {
        return segmented.target.allows(decoded)
                && Paths.agreement(Paths.of(segmented.target.paths), Paths.of(decoded)) < 0.995;
    }

    private boolean isWorthATry(FitContext sized, Candidate leader) {
        TrainingSettings settings = segmented.context.settings();
        if (!settings.hiddenFollowsData()) {
            return !settings.architecture().hidden().isEmpty();
        }
        double weights = sized.factory().weightsOfAMode();

        // A regression that still leads has had its networks.
        return sized.affordablePasses(weights) > 0.2
                && settings.modes() * weights <= sized.values() / 2
                && (!leader.structure().hidden().isEmpty()
                        || (leader.structure().form() != ModelStructure.Form.REGRESSION
                                && segmented.leavesBends(leader)));
    }

    private Candidate grown(FitContext sized, Candidate linear) {
        List<Series> paths = segmented.earlier(segmented.target.decoded(linear), 0);
        SwitchingModel model = sized.factory().holding(linear.model(), segmented.random.split());
        return segmented.candidate(
                sized,
                "grown",
                () -> EkfStep.resuming(
                        sized, InitialGuess.resumed(model, sized.settings().sharing(), paths)),
                paths);
    }

    private Candidate fresh(FitContext given, List<Series> paths, int rowsEarlier) {
        // Switches that a regression sees late are those of the state map alone.
        FitContext sized = rowsEarlier > 0
                        && given.settings().sharing() == Sharing.NONE
                        && given.factory().holdsLinearModels()
                ? given.with(
                        given.settings().toBuilder().sharing(Sharing.OUTPUT).build())
                : given;
        InitialGuess guess = InitialGuess.of(
                sized.factory().random(segmented.random.split()),
                sized.settings().sharing(),
                false);
        return segmented.candidate(
                sized,
                "random weights",
                () -> new EkfStep(sized, guess),
                segmented.earlier(paths, rowsEarlier),
                -rowsEarlier * LinearStates.DOUBT);
    }
}

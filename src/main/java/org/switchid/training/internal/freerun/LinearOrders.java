package org.switchid.training.internal.freerun;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Selection;
import org.switchid.training.internal.structure.DeadTimes;
import org.switchid.training.internal.structure.Delays;
import org.switchid.training.internal.structure.Integrator;
import org.switchid.training.internal.structure.ModelStructure;

/**
 * Proposes the baseline of a simulation: linear models of rising order, with and without any delays that the data suggest.
 * The orders rise for as long as that clearly helps.
 */
record LinearOrders(FreeRuns runs) implements Proposer {
    private static final int HIGHEST_ORDER = 12;

    @Override
    public void propose(Contest contest) {
        FitContext single = runs.context.withModes(1);
        TrainingSettings settings = single.settings();
        if (settings.goal() != Goal.SIMULATION
                || settings.start() == Start.RANDOM
                || !single.factory().holdsLinearModels()) {
            return;
        }
        ModelStructure linear = single.structure().affine();
        if (!settings.statesFollowData()) {
            contest.race(List.of(candidate(single.of(linear))), 1);
            return;
        }
        Delays suggested = DeadTimes.of(single.split().training());
        boolean leads = true;
        // Two orders at a time, as poles may come in pairs.
        for (int order = 1; leads && order < HIGHEST_ORDER; order += 2) {
            Optional<Candidate> before = contest.leader();
            race(
                    contest,
                    single,
                    Stream.of(order, order + 1)
                            .map(states -> linear.withDelays(suggested).as(ModelStructure.Form.LATENT, states))
                            .toList());
            leads = before.isEmpty()
                    || Selection.beats(
                            contest.leader().orElseThrow().score(), before.get().score());
        }
        if (suggested.total() > 0) {
            race(
                    contest,
                    single,
                    List.of(contest.leader()
                            .map(Candidate::structure)
                            .orElse(linear)
                            .withIntegrator(false)
                            .withDelays(linear.delays())));
        }
    }

    /** Those whose fit has a very slow pole get an integrator too, which needs several iterations. */
    private void race(Contest contest, FitContext single, List<ModelStructure> structures) {
        List<Candidate> free =
                structures.stream().map(one -> candidate(single.of(one))).toList();
        contest.race(free, 1);
        contest.race(
                free.stream()
                        .filter(one -> one.hasModel()
                                && Integrator.isSuggestedBy(
                                        Affine.of(one.model().modes().get(0)),
                                        single.split().training()))
                        .map(one -> candidate(single.of(one.structure().withIntegrator(true))))
                        .toList(),
                2 * Contest.FIRST_ROUND);
    }

    /** Rows that allow no subspace fit end it, as a divergence would. */
    private Candidate candidate(FitContext sized) {
        return runs.candidate(sized, "subspace", () -> {
            SwitchingModel template = sized.factory().random(new SplittableRandom(0));
            LinearStart start = LinearStart.fit(
                            template, sized.split().training(), LinearStart.HORIZON, sized.workers()::checkpoint)
                    .filter(fit -> !sized.structure().integrator()
                            || fit.affine().slowestPole().isPresent())
                    .orElseThrow(() -> new DivergenceException(0));
            return new FreeRuns.Start(
                    (sized.structure().integrator() ? start.withSlowestPoleLast() : start).appliedTo(template),
                    Optional.empty());
        });
    }
}

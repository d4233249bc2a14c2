package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.em.NarxStep;
import org.switchid.training.internal.freerun.FreeRuns;
import org.switchid.training.internal.greybox.GreyBoxFit;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.structure.Integrator;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.structure.OffsetStates;

/** Training that goes on from a model, in its structure. The model itself is a candidate, and so stays unless training improves it. */
final class Continuation {
    private final FitContext context;
    private final TrainingSettings settings;
    private final SwitchingModel origin;
    private final SplittableRandom random;
    private final boolean isGreyBox;

    Continuation(FitContext given, SwitchingModel model, SplittableRandom random) {
        this.random = random;
        ModelStructure structure = ModelStructure.of(model);
        context = given.of(structure);
        settings = context.settings();
        isGreyBox = GreyBoxFit.suits(model, settings);
        SwitchingModel bare = structure.delays().removedFrom(OffsetStates.removedFrom(model));
        origin = bare.toBuilder()
                .outlierThreshold(settings.goal() == Goal.PREDICTION ? settings.outlierThreshold() : 0)
                .window(settings.window())
                .transitions(bare.transitions().withEndChances(new double[0][]))
                .seasons(List.of())
                .statistics(Map.of())
                .build();
    }

    Optional<Estimate> run(Contest contest) {
        if (isGreyBox) {
            return GreyBoxFit.run(context, origin, contest, random);
        }
        boolean copies = ModeSplitting.original(origin).isPresent();
        boolean needsGate = settings.switching() == Switching.DRIVEN
                && origin.transitions().gate().isEmpty()
                && !copies;
        SwitchingModel first = needsGate
                ? origin.toBuilder()
                        .transitions(origin.transitions()
                                .drivenBy(ModeMap.of(context.factory().gate(random))))
                        .build()
                : origin;
        FreeRuns runs = new FreeRuns(context, List.of(), random);
        contest.run(Intent.ANY, settings.goal() == Goal.PREDICTION ? List.of(further(first)) : runs.from(first));
        Optional<Candidate> trained = contest.leader();
        // With as many weights as its rival, it wins by a better score alone.
        Candidate unchanged = Candidate.of(
                trained.map(one -> context.withModes(copies ? one.structure().modes() : settings.modes()))
                        .orElse(context),
                "the given model",
                () -> origin,
                trained.map(Candidate::parameters).orElse(0));
        if (!needsGate) {
            contest.enter(unchanged);
        }
        return contest.leader()
                .map(winner -> winner.equals(unchanged)
                        ? new Estimate(origin, trained.orElse(winner), contest.table(), List.of())
                                .with(
                                        List.of("further training found no better model, so the weights are unchanged"),
                                        List.of())
                        : settings.goal() == Goal.PREDICTION
                                ? new Estimate(winner.model(), winner, contest.table(), List.of())
                                : runs.finish(contest, winner));
    }

    private Proposer further(SwitchingModel model) {
        return contest -> contest.race(
                List.of(new Candidate(
                        context,
                        "the given model, trained further",
                        () -> EmLearner.from(context, step(model), model))),
                settings.iterations());
    }

    private MStep step(SwitchingModel model) {
        ModelStructure structure = context.structure();
        boolean narx = structure.form() == ModelStructure.Form.REGRESSION
                && structure.hidden().size() == 1
                && model.transitions().gate().isEmpty()
                && Arrays.stream(model.transitions().matrix())
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(chance -> chance > 0);
        if (narx) {
            return new NarxStep(context, SwitchCosts.forDwell(settings.dwell()), model, settings.seed());
        }
        InitialGuess guess =
                InitialGuess.resumed(model, settings.sharing(), context.split().training());
        return EkfStep.resuming(context, structure.integrator() ? Integrator.pinned(guess, settings.sharing()) : guess);
    }
}

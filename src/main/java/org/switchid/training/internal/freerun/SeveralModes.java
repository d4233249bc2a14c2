package org.switchid.training.internal.freerun;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.prediction.PredictionTraining;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.structure.ModelStructure.Form;

/** Proposes blends that grow out of the best fit of one mode, and hidden modes that a short fit for prediction has found. */
record SeveralModes(FreeRuns runs) implements Proposer {

    @Override
    public void propose(Contest contest) {
        int modes = runs.context.settings().modes();
        if (modes == 1) {
            return;
        }
        Optional<Candidate> parent = runs.single(contest);
        // One mode's rows have lost their labels, and its settings hold the effort that the data afford.
        FitContext context = parent.map(one -> one.context
                        .withModes(modes)
                        .on(runs.context.delayedBy(one.structure().delays()).split()))
                .orElse(runs.context);
        boolean driven = context.settings().switching() == Switching.DRIVEN;
        Optional<SwitchingModel> hidden =
                context.structure().integrator() && driven ? Optional.empty() : forPrediction(context);
        Optional<Split> paths = hidden.flatMap(model -> decoded(context, model));
        // A blend has no switches to forbid.
        if (driven
                && context.settings().transitions().isEmpty()
                && parent.isPresent()
                && leavesRoomForAGate(parent.get())) {
            FitContext blend = context.of(
                    context.structure().as(Form.BLEND, context.structure().states()));
            runs.race(contest, blends(blend, runs.trained(parent.get()), paths), 1);
        }
        // Training along hidden modes does little for a run that does not know them.
        double least = contest.leader()
                .filter(runs::isMetBy)
                .map(one -> one.score().mean() - FreeRuns.REAL)
                .orElse(Double.NEGATIVE_INFINITY);
        if (paths.isPresent()
                && !context.structure().integrator()
                && context.objective().score(Dynamics.of(hidden.orElseThrow())).mean() > least) {
            FreeRuns.Start start = new FreeRuns.Start(
                    InitialGuess.of(hidden.orElseThrow(), context.settings().sharing(), true), Optional.empty());
            runs.race(
                    contest, List.of(runs.candidate(context.on(paths.get()), "a fit for prediction", () -> start)), 1);
        }
    }

    /** On short data a gate only learns the rows by heart. */
    private boolean leavesRoomForAGate(Candidate parent) {
        return runs.context.hasLabels()
                || !runs.context.settings().statesFollowData()
                || !FreeRuns.isShort(parent.context);
    }

    private Optional<SwitchingModel> forPrediction(FitContext context) {
        TrainingSettings settings = context.settings();
        FitContext brief = context.with(settings.toBuilder()
                        .goal(Goal.PREDICTION)
                        .average(1)
                        .switching(settings.switching())
                        .iterations(Math.min(12, settings.iterations()))
                        .restarts((settings.restarts() + 1) / 2)
                        .build())
                .on(Split.none(Sample.of(context.split().training(), Sample.SMALL)));
        return new PredictionTraining(brief.of(brief.structure()), runs.random.split())
                .networks()
                .map(model -> model.toBuilder()
                        .degreesOfFreedom(Double.POSITIVE_INFINITY)
                        .build());
    }

    private static Optional<Split> decoded(FitContext context, SwitchingModel model) {
        try {
            return Optional.of(context.split().map(data -> context.decoded(model, data)));
        } catch (DivergenceException e) {
            return Optional.empty();
        }
    }

    private List<Candidate> blends(FitContext context, FreeRuns.Start parent, Optional<Split> paths) {
        int restarts = context.settings().restarts();
        SplittableRandom random = runs.random;
        ModeSplitting splitting = new ModeSplitting(
                context.settings(),
                context.factory(),
                parent.guess(),
                context.split().training());
        List<Candidate> starts = new ArrayList<>();
        BiConsumer<String, InitialGuess> add = (name, guess) ->
                starts.add(runs.candidate(context, name, () -> new FreeRuns.Start(guess, parent.far())));
        if (context.hasLabels()) {
            InitialGuess guess = splitting.along(context.split().training(), 40, random.split());
            add.accept("the labels", guess);
            if (restarts > 1) {
                add.accept("the labels", splitting.afresh(guess, random.split()));
            }
            return starts;
        }
        splitting.atUnits(random.split()).forEach(guess -> add.accept("a unit as the gate", guess));
        paths.ifPresent(rows -> add.accept(
                "a gate on hidden modes",
                splitting.along(rows.training(), 8, random.split()).withLearningGate()));
        for (int start = 0; start == 0 || starts.size() < restarts; start++) {
            add.accept("bands of one signal", splitting.banded(start, random.split()));
        }
        return starts;
    }
}

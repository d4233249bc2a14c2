package org.switchid.training.internal.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Start;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.freerun.FreeRuns;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.prediction.PredictionTraining;
import org.switchid.training.internal.prediction.RandomWeights;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Outliers;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;
import org.switchid.training.internal.selection.Monitor;
import org.switchid.training.internal.sensors.Resolution;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.threads.Workers;

/** The contests of one fit: a first, and further ones while its winner shows outliers, or modes that had bent the seasons or the offsets. */
final class Training {
    /** Each fit on rows that the last one has mended may show more to mend. */
    private static final int MOST_REFITS = 2;

    private final EstimationProblem problem;
    private final TrainingSettings settings;
    private final Workers workers;
    private final TrainingListener listener;
    private final Preparation prepared;
    private TrainingRows rows;

    /** Of the contest that runs. */
    private volatile Optional<Channelled> channels = Optional.empty();

    Training(EstimationProblem problem, Preparation prepared, Workers workers, TrainingListener listener) {
        this.problem = problem;
        this.prepared = prepared;
        this.workers = workers;
        this.listener = listener;
        TrainingSettings asked = problem.settings();
        // Under feedback the inputs carry the noise, and a free run's error is least for a wrong plant. A prediction's
        // is not.
        boolean predicts = prepared.isClosedLoop()
                && problem.origin()
                        .filter(model -> model.transitions().isBlended())
                        .isEmpty();
        settings = predicts
                ? asked.toBuilder()
                        .goal(Goal.PREDICTION)
                        .switching(asked.switching())
                        .average(1)
                        .build()
                : asked;
        rows = TrainingRows.of(problem, prepared, settings);
    }

    /** The best model, if any start gave one. */
    Optional<Estimate> run() {
        Delivery early = delivery();
        Optional<Estimate> estimate = train(
                rows,
                new Checkpoints(
                        settings,
                        (model, structure) -> listener.onBest(early.checkpoint(
                                channels.map(few -> few.restored(model, structure))
                                        .orElse(model),
                                structure))));
        for (int refit = 0; refit < MOST_REFITS && estimate.isPresent() && !workers.isCancelled(); refit++) {
            Optional<TrainingRows> mended = mended(estimate.get());
            Optional<Estimate> next = mended.flatMap(this::retrain);
            if (next.isEmpty()) {
                break;
            }
            rows = mended.orElseThrow();
            estimate = next;
        }
        return estimate.map(delivery()::finished);
    }

    private Delivery delivery() {
        return new Delivery(problem, prepared, rows, workers);
    }

    /** The number of modes that the data suggest, up to the settings'. */
    int modes() {
        FitContext context = context(rows, 0);
        return new PredictionTraining(
                        Channelled.of(context).map(few -> few.context).orElse(context),
                        new SplittableRandom(settings.seed()))
                .modes();
    }

    private FitContext context(TrainingRows on, double holdout) {
        Split split = problem.validation().isEmpty()
                ? Split.of(on.data(), holdout, 1, 0)
                : Split.judgedBy(on.data(), on.scaled(problem.validation()));
        return new FitContext(
                settings,
                ModelStructure.of(settings, on.factory().columns.inputs().size()),
                on.factory(),
                prepared.lags().total() == 0 ? split : split.map(prepared.lags()::shifted),
                Resolution.noiseFloors(on.data()),
                workers);
    }

    private Optional<Estimate> train(TrainingRows on, Consumer<Candidate> checkpoints) {
        boolean competes = settings.goal() == Goal.PREDICTION
                && settings.start() != Start.RANDOM
                && problem.origin().isEmpty();
        FitContext context = context(on, competes ? 0 : settings.holdout());
        Contest contest = new Contest(workers, new Monitor(listener, checkpoints));
        SplittableRandom random = new SplittableRandom(settings.seed());
        if (competes) {
            Optional<Channelled> few = Channelled.of(context);
            channels = few;
            return new PredictionTraining(few.map(one -> one.context).orElse(context), random)
                    .run(contest, problem.alternatives(), problem.fromData())
                    .map(won -> few.map(one -> one.restored(won)).orElse(won));
        }
        if (problem.origin().isPresent()) {
            return new Continuation(context, problem.origin().get(), random).run(contest);
        }
        if (settings.goal() == Goal.PREDICTION) {
            contest.run(Intent.ANY, List.of(new RandomWeights(context, random)));
            return contest.leader().map(winner -> new Estimate(winner.model(), winner, contest.table(), List.of()));
        }
        FreeRuns runs = new FreeRuns(context, problem.fromData(), random);
        contest.run(runs, runs.all());
        return contest.leader().map(winner -> runs.finish(contest, winner));
    }

    /** A second fit that is cut short is no match for a first that ended, so it gives no checkpoint either. */
    private Optional<Estimate> retrain(TrainingRows on) {
        try {
            return train(on, run -> {}).filter(estimate -> !workers.isCancelled());
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    /** The rows as a winner shows that they should have been, if that matters. */
    private Optional<TrainingRows> mended(Estimate estimate) {
        SwitchingModel model = delivery().whole(estimate.model(), estimate.run().structure());
        try {
            Optional<TrainingRows> moved =
                    rows.terms().areOpen() && estimate.run().structure().modes() > 1
                            ? rows.along(ModeOrder.segmented(model, settings.decoder(), rows.data(), workers))
                            : Optional.empty();
            return moved.isPresent() || settings.goal() == Goal.PREDICTION || settings.outlierThreshold() == 0
                    ? moved
                    : Outliers.withoutSurprises(model, rows.data(), settings.outlierThreshold())
                            .map(rows::with);
        } catch (DivergenceException | CancellationException e) {
            return Optional.empty();
        }
    }
}

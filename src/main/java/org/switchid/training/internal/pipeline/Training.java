package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.internal.ModeStatistics;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Architecture;
import org.switchid.training.Goal;
import org.switchid.training.ModesBy;
import org.switchid.training.Start;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.freerun.FreeRuns;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.prediction.PredictionTraining;
import org.switchid.training.internal.prediction.RandomWeights;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.Outliers;
import org.switchid.training.internal.segmentation.Doubts;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;
import org.switchid.training.internal.selection.Monitor;
import org.switchid.training.internal.sensors.Duplicates;
import org.switchid.training.internal.sensors.Resolution;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.threads.Workers;

/** One fit from beginning to end: scaling, outliers, the way of training that suits the goal, and the finished model. */
public final class Training {
    /** Each fit without the last one's outliers may show smaller ones. */
    private static final int MOST_REFITS = 2;

    private final EstimationProblem problem;
    private final TrainingSettings settings;
    private final Workers workers;
    private final TrainingListener listener;
    private final Duplicates duplicates;
    private final ModelFactory factory;
    private final ModelMetadata metadata;

    /** Prepares a fit. */
    public Training(EstimationProblem problem, Workers workers, TrainingListener listener) {
        this.problem = problem;
        this.workers = workers;
        this.listener = listener;
        settings = problem.settings();
        Columns columns = problem.origin().map(SwitchingModel::columns).orElseGet(problem.data()::columns);
        Scaling scaling =
                problem.origin().map(SwitchingModel::scaling).orElseGet(() -> Scaling.standardising(problem.data()));
        // Given networks have their outputs.
        boolean fromScratch = settings.start() != Start.RANDOM
                && problem.origin().isEmpty()
                && problem.own().isEmpty();
        duplicates = fromScratch ? Duplicates.of(problem.data(), scaling) : Duplicates.none(columns, scaling);
        factory = new ModelFactory(settings, duplicates.columns(), duplicates.scaling(), problem.own());
        metadata = new ModelMetadata(problem);
    }

    /** The best model, if any start gave one. */
    public Optional<Estimate> run() {
        List<Series> data = scaled(problem.data().recordings());
        Optional<Estimate> estimate = train(
                data,
                new Checkpoints(
                        settings,
                        (model, structure) -> listener.onBest(delivered(whole(model, structure), structure))));
        for (int refit = 0;
                refit < MOST_REFITS
                        && settings.goal() != Goal.PREDICTION
                        && settings.outlierThreshold() > 0
                        && estimate.isPresent()
                        && !workers.isCancelled();
                refit++) {
            Optional<List<Series>> cleaner = withoutSurprises(
                    whole(estimate.get().model(), estimate.get().run().structure()), data);
            Optional<Estimate> next = cleaner.flatMap(this::retrain);
            if (next.isEmpty()) {
                break;
            }
            data = cleaner.orElseThrow();
            estimate = next;
        }
        return estimate.isEmpty() ? estimate : Optional.of(finish(estimate.get(), data));
    }

    private List<Series> scaled(List<Recording> recordings) {
        List<Series> data = recordings.stream()
                .map(recording -> Series.of(duplicates.without(recording), factory.scaling))
                .toList();
        return settings.outlierThreshold() > 0 && !data.isEmpty() ? Outliers.withoutSpikes(data) : data;
    }

    /** A candidate's model with the modes and the hidden layers that were asked for, and with the chain that delays its inputs. */
    private SwitchingModel whole(SwitchingModel model, ModelStructure structure) {
        SwitchingModel all = withAllModes(model);
        if (problem.origin().isEmpty()
                && structure.hidden().isEmpty()
                && !settings.hiddenFollowsData()
                && !settings.architecture().hidden().isEmpty()) {
            all = factory.with(settings.toBuilder()
                            .average(1)
                            .modes(all.modes().size())
                            .states(model.states())
                            .build())
                    .holding(all, new SplittableRandom(settings.seed()));
        }
        return structure.delays().restored(all, settings.architecture().activation());
    }

    /** Where the user named no number, one mode is an answer. */
    private SwitchingModel withAllModes(SwitchingModel model) {
        return model.modes().size() < settings.modes() && !problem.fromData().contains("modes")
                ? ModeSplitting.copies(model, settings)
                : model;
    }

    /** The number of modes that the data suggest, up to the settings'. */
    int modes() {
        return new PredictionTraining(
                        context(scaled(problem.data().recordings()), 0), new SplittableRandom(settings.seed()))
                .modes();
    }

    private FitContext context(List<Series> data, double holdout) {
        Split split = problem.validation().isEmpty()
                ? Split.of(data, holdout, 1, 0)
                : Split.judgedBy(data, scaled(problem.validation()));
        return new FitContext(
                settings,
                ModelStructure.of(settings, factory.columns.inputs().size()),
                factory,
                split,
                Resolution.noiseFloors(data),
                workers);
    }

    private Optional<Estimate> train(List<Series> data, Consumer<Candidate> checkpoints) {
        boolean competes = settings.goal() == Goal.PREDICTION
                && settings.start() != Start.RANDOM
                && problem.origin().isEmpty();
        FitContext context = context(data, competes ? 0 : settings.holdout());
        Contest contest = new Contest(workers, new Monitor(listener, checkpoints));
        SplittableRandom random = new SplittableRandom(settings.seed());
        if (competes) {
            return new PredictionTraining(context, random).run(contest, problem.alternatives(), problem.fromData());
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
    private Optional<Estimate> retrain(List<Series> data) {
        try {
            return train(data, run -> {}).filter(estimate -> !workers.isCancelled());
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    private Optional<List<Series>> withoutSurprises(SwitchingModel model, List<Series> data) {
        try {
            return Outliers.withoutSurprises(model, data, settings.outlierThreshold());
        } catch (DivergenceException e) {
            return Optional.empty();
        }
    }

    private Estimate finish(Estimate estimate, List<Series> data) {
        List<String> warnings = new ArrayList<>(duplicates.warnings());
        SwitchingModel model = whole(estimate.model(), estimate.run().structure());
        if (settings.outlierThreshold() > 0) {
            Outliers.Screening screening = Outliers.screen(model, data, settings.outlierThreshold());
            model = model.toBuilder().outlierThreshold(screening.threshold()).build();
            warnings.addAll(Outliers.warnings(
                    problem.data().recordings().stream()
                            .map(duplicates::without)
                            .toList(),
                    screening.kept()));
        }
        warnings.addAll(estimate.warnings());
        if (estimate.model().modes().size() < model.modes().size()) {
            warnings.add((workers.isCancelled()
                            ? "the fit was cancelled while one mode was still the best"
                            : "the extra modes add nothing: one mode does as well")
                    + ", so every mode is a copy of it" + (workers.isCancelled() ? "" : ". " + Doubts.ONE_MODE));
        }
        List<Series> paths = ModeOrder.segmented(model, settings.decoder(), data, workers);
        int[] rows = TransitionCounts.rows(model.modes().size(), paths);
        int[] order = order(rows);
        warnings.addAll(
                ModeOrder.rare(Arrays.stream(order).map(mode -> rows[mode]).toArray()));
        if (!problem.data().hasModes() && !model.transitions().isBlended()) {
            warnings.addAll(Doubts.ofPaths(paths));
            if (settings.modesBy() != ModesBy.SHAPE && estimate.warnings().isEmpty()) {
                warnings.addAll(Doubts.ofDrift(paths));
            }
        }
        return new Estimate(
                measured(ModeOrder.renumbered(model, order), estimate, data, renumbered(paths, order)),
                estimate.run(),
                estimate.table(),
                List.of(),
                warnings,
                estimate.alternatives().stream()
                        .map(other -> finishAlternative(other, data))
                        .toList());
    }

    private Estimate finishAlternative(Estimate estimate, List<Series> data) {
        SwitchingModel model = whole(estimate.model(), estimate.run().structure());
        List<Series> paths = ModeOrder.segmented(model, settings.decoder(), data, workers);
        int[] order = order(TransitionCounts.rows(model.modes().size(), paths));
        return new Estimate(
                measured(
                        ModeOrder.renumbered(withThreshold(model, data), order),
                        estimate,
                        data,
                        renumbered(paths, order)),
                estimate.run(),
                estimate.table(),
                List.of());
    }

    private static List<Series> renumbered(List<Series> paths, int[] order) {
        return paths.stream()
                .map(path -> path.along(Arrays.stream(path.known)
                        .map(mode -> ArrayUtils.indexOf(order, mode))
                        .toArray()))
                .toList();
    }

    /** The delivered model with its statistics. Where no rows were held out, the training rows stand in. */
    private SwitchingModel measured(SwitchingModel model, Estimate estimate, List<Series> data, List<Series> paths) {
        ModelStructure structure = estimate.run().structure();
        SwitchingModel whole = ModeStatistics.withTimeUnit(
                delivered(model, structure), problem.data().recordings());
        List<Series> rows = duplicates.restored(data);
        List<Fold> heldOut = estimate.folds().stream()
                .map(fold -> new Fold(
                        delivered(
                                withAllModes(fold.model()).toBuilder()
                                        .outlierThreshold(model.outlierThreshold())
                                        .build(),
                                structure),
                        duplicates.restored(fold.seen()),
                        duplicates.restored(fold.unseen())))
                .toList();
        return TrainingStatistics.on(
                whole,
                rows,
                duplicates.restored(paths),
                heldOut.isEmpty() ? List.of(new Fold(whole, rows, rows)) : heldOut,
                settings.goal(),
                workers);
    }

    private SwitchingModel withThreshold(SwitchingModel model, List<Series> data) {
        return settings.outlierThreshold() == 0
                ? model
                : model.toBuilder()
                        .outlierThreshold(Outliers.screen(model, data, settings.outlierThreshold())
                                .threshold())
                        .build();
    }

    /** From most rows to fewest, unless the numbers have a meaning already. */
    private int[] order(int[] rows) {
        return problem.data().hasModes() || problem.origin().isPresent() || !factory.isUniform()
                ? IntStream.range(0, rows.length).toArray()
                : ModeOrder.byRows(rows);
    }

    /** The model as the user gets it: with every column, and its provenance. */
    private SwitchingModel delivered(SwitchingModel model, ModelStructure structure) {
        TrainingSettings.Builder sized =
                settings.toBuilder().modes(model.modes().size());
        List<Integer> hidden = Layers.hiddenSizes(model.modes().get(0).outputNetwork());
        // An average that the user asked for keeps its members' sizes, beside its own number.
        if (problem.origin().isEmpty() && factory.holdsLinearModels() && settings.average() == 1) {
            sized.states(model.states())
                    .hidden(hidden.stream().mapToInt(Integer::intValue).toArray());
        }
        Architecture asked = settings.architecture();
        return metadata.on(
                duplicates.restored(model, new Architecture(hidden, asked.activation(), asked.linearPath())),
                structure,
                sized.build());
    }
}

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
import org.switchid.training.Goal;
import org.switchid.training.Start;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.Outliers;
import org.switchid.training.internal.segmentation.Doubts;
import org.switchid.training.internal.sensors.Duplicates;
import org.switchid.training.internal.sensors.Resolution;
import org.switchid.training.internal.structure.Delays;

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
    private Delays delays;

    /** Prepares a fit. */
    public Training(EstimationProblem problem, Workers workers, TrainingListener listener) {
        this.problem = problem;
        this.workers = workers;
        this.listener = listener;
        settings = problem.settings();
        Columns columns = problem.origin().map(SwitchingModel::columns).orElseGet(problem.data()::columns);
        Scaling scaling =
                problem.origin().map(SwitchingModel::scaling).orElseGet(() -> Scaling.standardising(problem.data()));
        // A free-run error is not misled by duplicates, and given networks have their outputs.
        boolean fromScratch = settings.goal() == Goal.PREDICTION
                && settings.start() != Start.RANDOM
                && problem.origin().isEmpty()
                && problem.own().isEmpty();
        duplicates = fromScratch ? Duplicates.of(problem.data(), scaling) : Duplicates.none(columns, scaling);
        factory = new ModelFactory(settings, duplicates.columns(), duplicates.scaling(), problem.own());
        metadata = new ModelMetadata(problem);
        delays = Delays.none(columns.inputs().size());
    }

    /** The best model, if any start gave one. */
    public Optional<Estimate> run() {
        List<Series> data = scaled(problem.data().recordings());
        if (settings.goal() == Goal.SIMULATION && settings.statesFollowData() && factory.holdsLinearModels()) {
            delays = Delays.of(data);
        }
        Optional<Estimate> estimate =
                train(data, new Checkpoints(settings, model -> listener.onBest(delivered(delayed(model)))));
        for (int refit = 0;
                refit < MOST_REFITS
                        && settings.goal() != Goal.PREDICTION
                        && settings.outlierThreshold() > 0
                        && estimate.isPresent()
                        && !workers.isCancelled();
                refit++) {
            Optional<List<Series>> cleaner = withoutSurprises(estimate.get().model(), data);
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

    private SwitchingModel delayed(SwitchingModel model) {
        return delays.restored(model, settings.architecture().activation());
    }

    private Optional<Estimate> train(List<Series> rows, Consumer<Restart> checkpoints) {
        List<Series> data = delays.shifted(rows);
        Split split = problem.validation().isEmpty()
                ? Split.of(data, settings.holdout())
                : new Split(data, data, delays.shifted(scaled(problem.validation())));

        FitContext context = new FitContext(
                settings,
                factory,
                split,
                Resolution.noiseFloors(data),
                workers,
                new SuccessiveHalving(workers, listener, checkpoints));
        SplittableRandom random = new SplittableRandom(settings.seed());
        if (problem.origin().isPresent()) {
            return new Continuation(context, problem.origin().get(), random).run();
        }
        if (settings.goal() != Goal.PREDICTION) {
            return new FreeRunChoice(context, problem.fromData(), random)
                    .run()
                    .map(estimate -> estimate.with(delayed(estimate.model())).after(delays.reasons(factory.columns)));
        }
        return new PredictionTraining(context, random).run(problem.alternatives());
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
        SwitchingModel model = estimate.model();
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
        List<Series> paths = ModeOrder.segmented(model, settings.decoder(), data, workers);
        int[] rows = TransitionCounts.rows(settings.modes(), paths);
        int[] order = order(rows);
        warnings.addAll(
                ModeOrder.rare(Arrays.stream(order).map(mode -> rows[mode]).toArray()));
        if (!problem.data().hasModes() && !model.transitions().isBlended()) {
            warnings.addAll(Doubts.ofPaths(paths));
        }
        return new Estimate(
                measured(ModeOrder.renumbered(model, order), estimate.folds(), data, renumbered(paths, order)),
                estimate.run(),
                estimate.gainless(),
                warnings,
                estimate.alternatives().stream()
                        .map(other -> finishAlternative(other, data))
                        .toList(),
                estimate.choices(),
                List.of());
    }

    private Estimate finishAlternative(Estimate estimate, List<Series> data) {
        SwitchingModel model = estimate.model();
        List<Series> paths = ModeOrder.segmented(model, settings.decoder(), data, workers);
        int[] order = order(TransitionCounts.rows(settings.modes(), paths));
        return new Estimate(
                measured(
                        ModeOrder.renumbered(withThreshold(model, data), order),
                        estimate.folds(),
                        data,
                        renumbered(paths, order)),
                estimate.run(),
                false,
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
    private SwitchingModel measured(SwitchingModel model, List<Fold> folds, List<Series> data, List<Series> paths) {
        SwitchingModel whole = ModeStatistics.withTimeUnit(
                delays.notedIn(delivered(model)), problem.data().recordings());
        List<Series> rows = duplicates.restored(data);
        List<Fold> heldOut = folds.stream()
                .map(fold -> new Fold(
                        delivered(fold.model().toBuilder()
                                .outlierThreshold(model.outlierThreshold())
                                .build()),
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

    /** The model as the user gets it: with the hidden layers that were set, every column, and its provenance. */
    private SwitchingModel delivered(SwitchingModel model) {
        TrainingSettings.Builder sized = settings.toBuilder();
        SwitchingModel whole = model;
        if (problem.origin().isEmpty() && factory.holdsLinearModels()) {
            List<Integer> hidden = Layers.hiddenSizes(model.modes().get(0).stateNetwork());
            // An average that the user asked for keeps its members' sizes, beside its own number.
            if (settings.average() == 1) {
                sized.states(model.states());
                if (hidden.isEmpty()
                        && !settings.hiddenFollowsData()
                        && !settings.architecture().hidden().isEmpty()) {
                    whole = factory.with(sized.build()).holding(model, new SplittableRandom(settings.seed()));
                } else {
                    sized.hidden(hidden.stream().mapToInt(Integer::intValue).toArray());
                }
            }
        }
        return metadata.on(duplicates.restored(whole, sized.build().architecture()), sized.build());
    }
}

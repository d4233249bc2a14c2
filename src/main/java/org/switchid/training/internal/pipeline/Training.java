package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Outliers;

/** One fit from beginning to end: scaling, outliers, the way of training that suits the goal, and the finished model. */
public final class Training {
    /** Each fit without the last one's outliers may show smaller ones. */
    private static final int MOST_REFITS = 2;

    private final EstimationProblem problem;
    private final TrainingSettings settings;
    private final Workers workers;
    private final TrainingListener listener;
    private final ModelFactory factory;
    private final ModelMetadata metadata;

    /** Prepares a fit. */
    public Training(EstimationProblem problem, Workers workers, TrainingListener listener) {
        this.problem = problem;
        this.workers = workers;
        this.listener = listener;
        settings = problem.settings();
        factory = new ModelFactory(
                settings,
                problem.origin().map(SwitchingModel::columns).orElseGet(problem.data()::columns),
                problem.origin().map(SwitchingModel::scaling).orElseGet(() -> Scaling.standardising(problem.data())),
                problem.own());
        metadata = new ModelMetadata(problem);
    }

    /** The best model, if any start gave one. */
    public Optional<Estimate> run() {
        List<Series> data = scaled(problem.data().recordings());
        Optional<Estimate> estimate =
                train(data, new Checkpoints(settings, model -> listener.onBest(metadata.on(model))));
        for (int refit = 0;
                refit < MOST_REFITS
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
                .map(recording -> Series.of(recording, factory.scaling))
                .toList();
        return settings.outlierThreshold() > 0 && !data.isEmpty() ? Outliers.withoutSpikes(data) : data;
    }

    private Optional<Estimate> train(List<Series> data, Consumer<Restart> checkpoints) {
        Split split = problem.validation().isEmpty()
                ? Split.of(data, settings.holdout())
                : new Split(data, data, scaled(problem.validation()));

        FitContext context = new FitContext(
                settings, factory, split, workers, new SuccessiveHalving(workers, listener, checkpoints));
        SplittableRandom random = new SplittableRandom(settings.seed());
        if (problem.origin().isPresent()) {
            return new Continuation(context, problem.origin().get(), random).run();
        }
        if (settings.goal() != Goal.PREDICTION) {
            return new FreeRunTraining(context, random).run();
        }
        return SampledTraining.suits(context)
                ? new SampledTraining(context, random).run()
                : new PredictionTraining(context, random).run();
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
        SwitchingModel trained = estimate.model();
        int[] rows = ModeOrder.rows(trained, data);
        int[] order = problem.data().hasModes() || problem.origin().isPresent() || !factory.isUniform()
                ? IntStream.range(0, rows.length).toArray()
                : ModeOrder.byRows(rows);
        List<String> warnings = new ArrayList<>();
        if (settings.outlierThreshold() > 0) {
            trained = trained.toBuilder()
                    .outlierThreshold(Outliers.threshold(trained, data, settings.outlierThreshold()))
                    .build();
            warnings.addAll(Outliers.warnings(problem.data().recordings(), Outliers.asSeenBy(trained, data)));
        }
        warnings.addAll(estimate.warnings());
        warnings.addAll(
                ModeOrder.rare(Arrays.stream(order).map(mode -> rows[mode]).toArray()));
        return new Estimate(
                metadata.on(ModeOrder.renumbered(trained, order)), estimate.run(), estimate.gainless(), warnings);
    }
}

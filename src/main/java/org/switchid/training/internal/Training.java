package org.switchid.training.internal;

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

/** One fit from beginning to end: scaling, outliers, the way of training that suits the goal, and the finished model. */
public final class Training {
    /** Each fit without the last one's outliers may show smaller ones. */
    private static final int MOST_REFITS = 2;

    private final Plan plan;
    private final TrainingSettings settings;
    private final Workers workers;
    private final TrainingListener listener;
    private final Blueprint blueprint;
    private final Stamp stamp;

    /** Prepares a fit. */
    public Training(Plan plan, Workers workers, TrainingListener listener) {
        this.plan = plan;
        this.workers = workers;
        this.listener = listener;
        settings = plan.settings();
        blueprint = new Blueprint(
                settings,
                plan.origin().map(SwitchingModel::columns).orElseGet(plan.data()::columns),
                plan.origin().map(SwitchingModel::scaling).orElseGet(() -> Scaling.standardising(plan.data())),
                plan.own());
        stamp = new Stamp(plan);
    }

    /** The best model, if any start gave one. */
    public Optional<Outcome> run() {
        List<Series> data = scaled(plan.data().recordings());
        Optional<Outcome> outcome = train(data, new Checkpoints(settings, model -> listener.onBest(stamp.on(model))));
        for (int refit = 0;
                refit < MOST_REFITS && settings.outlierThreshold() > 0 && outcome.isPresent() && !workers.isCancelled();
                refit++) {
            Optional<List<Series>> cleaner = withoutSurprises(outcome.get().model(), data);
            Optional<Outcome> next = cleaner.flatMap(this::retrain);
            if (next.isEmpty()) {
                break;
            }
            data = cleaner.orElseThrow();
            outcome = next;
        }
        return outcome.isEmpty() ? outcome : Optional.of(finish(outcome.get(), data));
    }

    private List<Series> scaled(List<Recording> recordings) {
        List<Series> data = recordings.stream()
                .map(recording -> Series.of(recording, blueprint.scaling))
                .toList();
        return settings.outlierThreshold() > 0 && !data.isEmpty() ? Outliers.withoutSpikes(data) : data;
    }

    private Optional<Outcome> train(List<Series> data, Consumer<Run> checkpoints) {
        Split split = plan.validation().isEmpty()
                ? Split.of(data, settings.holdout())
                : new Split(data, data, scaled(plan.validation()));

        Job job = new Job(settings, blueprint, split, workers, new Tournament(workers, listener, checkpoints));
        SplittableRandom random = new SplittableRandom(settings.seed());
        if (plan.origin().isPresent()) {
            return new Continuation(job, plan.origin().get(), random).run();
        }
        if (settings.goal() != Goal.PREDICTION) {
            return new FreeRunTraining(job, random).run();
        }
        return SampledTraining.suits(job)
                ? new SampledTraining(job, random).run()
                : new PredictionTraining(job, random).run();
    }

    /** A second fit that is cut short is no match for a first that ended, so it gives no checkpoint either. */
    private Optional<Outcome> retrain(List<Series> data) {
        try {
            return train(data, run -> {}).filter(outcome -> !workers.isCancelled());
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

    private Outcome finish(Outcome outcome, List<Series> data) {
        SwitchingModel trained = outcome.model();
        int[] rows = ModeOrder.rows(trained, data);
        int[] order = plan.data().hasModes() || plan.origin().isPresent() || !blueprint.isUniform()
                ? IntStream.range(0, rows.length).toArray()
                : ModeOrder.byRows(rows);
        List<String> warnings = new ArrayList<>();
        if (settings.outlierThreshold() > 0) {
            trained = trained.toBuilder()
                    .outlierThreshold(Outliers.threshold(trained, data, settings.outlierThreshold()))
                    .build();
            warnings.addAll(Outliers.warnings(plan.data().recordings(), Outliers.asSeenBy(trained, data)));
        }
        warnings.addAll(outcome.warnings());
        warnings.addAll(
                ModeOrder.rare(Arrays.stream(order).map(mode -> rows[mode]).toArray()));
        return new Outcome(stamp.on(ModeOrder.renumbered(trained, order)), outcome.run(), warnings);
    }
}

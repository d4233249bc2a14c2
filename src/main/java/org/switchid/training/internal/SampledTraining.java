package org.switchid.training.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Start;

/** Training for prediction on long data: the starts compete on a sample, and the winner goes on alone with every row. */
final class SampledTraining {
    private static final int SAMPLE_ROWS = 10_000;
    private static final int PIECES = 20;

    private final Job job;
    private final SplittableRandom random;

    SampledTraining(Job job, SplittableRandom random) {
        this.job = job;
        this.random = random;
    }

    static boolean suits(Job job) {
        return job.settings().start() != Start.RANDOM
                && Split.measuredRows(job.split().training()) > 1.5 * SAMPLE_ROWS;
    }

    Optional<Outcome> run() {
        List<Series> all = job.split().training();
        double rowsForEachMeasured = (double) Series.rows(all) / Split.measuredRows(all);
        List<Series> sample = Sample.of(all, (int) (SAMPLE_ROWS * rowsForEachMeasured), PIECES);
        double share = Math.min(0.9, 30.0 * Series.rows(sample) / (30.0 * Series.rows(sample) + Series.rows(all)));
        job.tournament().cover(0, share);
        Optional<Outcome> found = new PredictionTraining(
                        job.on(new Split(sample, sample, Sample.of(job.split().heldOut(), SAMPLE_ROWS))), random)
                .run();
        job.tournament().cover(share, 1);
        return found.map(this::onEveryRow);
    }

    private Outcome onEveryRow(Outcome found) {
        Optional<SwitchingModel> single =
                job.hasLabels() || job.settings().modes() == 1 ? Optional.empty() : Growth.original(found.model());
        // With this many rows, one pass teaches as much as several over the sample did.
        Job whole = job.with(job.settings().toBuilder().epochs(1).build());
        Job on = single.isPresent() ? whole.single() : whole;
        Run run = on.start(
                0,
                () -> new EmLearner(
                        on.settings(),
                        on.split(),
                        Seedling.resumed(
                                single.orElseGet(() -> numberedAsLabelled(found.model())),
                                on.settings().sharing(),
                                on.split().training()),
                        List.of(),
                        on.workers()));
        on.tournament().play(List.of(run), on.settings().iterations(), 1);
        return Tournament.best(List.of(run))
                .map(Outcome::of)
                .map(outcome -> single.isPresent() ? Outcome.copied(outcome, job) : outcome)
                .orElse(found);
    }

    /** The sample may have missed the labels. */
    private SwitchingModel numberedAsLabelled(SwitchingModel model) {
        if (!job.hasLabels()) {
            return model;
        }
        Function<List<Series>, int[]> pooled = data -> data.stream()
                .flatMapToInt(series -> Arrays.stream(series.known))
                .toArray();
        ModeAgreement match = ModeAgreement.of(
                pooled.apply(job.split().training()),
                pooled.apply(ModeOrder.decode(model, job.split().unlabelled().training())));
        return ModeOrder.renumbered(
                model,
                match.toEstimatedNumbering(
                        IntStream.range(0, model.modes().size()).toArray()));
    }
}

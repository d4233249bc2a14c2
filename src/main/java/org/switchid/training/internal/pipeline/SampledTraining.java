package org.switchid.training.internal.pipeline;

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
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;

/** Training for prediction on long data: the starts compete on a sample, and the winner goes on alone with every row. */
final class SampledTraining {
    private static final int SAMPLE_ROWS = 10_000;
    private static final int PIECES = 20;

    private final FitContext context;
    private final SplittableRandom random;

    SampledTraining(FitContext context, SplittableRandom random) {
        this.context = context;
        this.random = random;
    }

    static boolean suits(FitContext context) {
        return context.settings().start() != Start.RANDOM
                && Split.measuredRows(context.split().training()) > 1.5 * SAMPLE_ROWS;
    }

    Optional<Estimate> run() {
        List<Series> all = context.split().training();
        double rowsForEachMeasured = (double) Series.rows(all) / Split.measuredRows(all);
        List<Series> sample = Sample.of(all, (int) (SAMPLE_ROWS * rowsForEachMeasured), PIECES);
        double share = Math.min(0.9, 30.0 * Series.rows(sample) / (30.0 * Series.rows(sample) + Series.rows(all)));
        context.halving().cover(0, share);
        Optional<Estimate> found = new PredictionTraining(
                        context.on(new Split(
                                sample, sample, Sample.of(context.split().heldOut(), SAMPLE_ROWS))),
                        random)
                .run();
        context.halving().cover(share, 1);
        return found.map(this::onEveryRow);
    }

    private Estimate onEveryRow(Estimate found) {
        Optional<SwitchingModel> single =
                context.hasLabels() || context.settings().modes() == 1
                        ? Optional.empty()
                        : ModeSplitting.original(found.model());
        // With this many rows, one pass teaches as much as several over the sample did.
        FitContext whole = context.with(context.settings().toBuilder().epochs(1).build());
        FitContext on = single.isPresent() ? whole.single() : whole;
        Restart run = on.start(
                0,
                () -> new EmLearner(
                        on.settings(),
                        on.split(),
                        InitialGuess.resumed(
                                single.orElseGet(() -> numberedAsLabelled(found.model())),
                                on.settings().sharing(),
                                on.split().training()),
                        List.of(),
                        on.workers()));
        on.halving().play(List.of(run), on.settings().iterations(), 1);
        return SuccessiveHalving.best(List.of(run))
                .map(Estimate::of)
                .map(estimate -> single.isPresent() ? Estimate.copied(estimate, context) : estimate)
                .orElse(found);
    }

    /** The sample may have missed the labels. */
    private SwitchingModel numberedAsLabelled(SwitchingModel model) {
        if (!context.hasLabels()) {
            return model;
        }
        Function<List<Series>, int[]> pooled = data -> data.stream()
                .flatMapToInt(series -> Arrays.stream(series.known))
                .toArray();
        ModeAgreement match = ModeAgreement.of(
                pooled.apply(context.split().training()),
                pooled.apply(
                        ModeOrder.decode(model, context.split().unlabelled().training())));
        return ModeOrder.renumbered(
                model,
                match.toEstimatedNumbering(
                        IntStream.range(0, model.modes().size()).toArray()));
    }
}

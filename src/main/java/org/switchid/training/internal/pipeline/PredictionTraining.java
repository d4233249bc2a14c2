package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Fit;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.multistart.Alignment;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.segmentation.Segmentations;

/** Training for prediction: EM from guessed modes, and then from the modes that the best of those starts found. */
final class PredictionTraining {
    /** The iterations after which fresh starts begin from the leader's modes. */
    private static final int FIRST_GENERATION = 6;

    private static final int SINGLE_STARTS = 2;
    private static final double FAR_BEHIND = 0.75;

    private final FitContext context;
    private final TrainingSettings settings;
    private final SplittableRandom random;

    PredictionTraining(FitContext context, SplittableRandom random) {
        this.context = context;
        this.random = random;
        settings = context.settings();
    }

    /** The best start, or a fit of one mode if that does as well. */
    Optional<Estimate> run() {
        if (settings.modes() == 1
                || settings.start() == Start.RANDOM
                || context.hasLabels()
                || !context.factory().isUniform()) {
            return best(1).map(Estimate::of);
        }
        FitContext single = context.single();
        PredictionTraining rival = new PredictionTraining(single, new SplittableRandom(~settings.seed()));
        List<Restart> runs = IntStream.range(0, Math.min(SINGLE_STARTS, settings.restarts()))
                .mapToObj(start -> rival.start(0, start % 2 == 1, single.split()::training))
                .toList();
        Optional<Restart> winner = best(0.95, runs);
        if (context.workers().isCancelled()) {
            return winner.map(Estimate::of);
        }
        // A rival that is far behind after its first iterations never catches up.
        if (winner.isEmpty()
                || SuccessiveHalving.best(runs)
                        .filter(run -> run.score() < winner.get().score() - FAR_BEHIND)
                        .isEmpty()) {
            context.halving().play(runs, settings.iterations(), 1);
        }
        runs.forEach(run -> run.end(Fit.Status.CANCELLED));
        return SuccessiveHalving.best(runs)
                .filter(run -> winner.isEmpty()
                        || run.score() + chanceGain(winner.get().model())
                                > winner.get().score())
                .map(run -> Estimate.copied(Estimate.of(run), context))
                .or(() -> winner.map(Estimate::of));
    }

    /** What the extra modes' weights gain in a row's training likelihood by fitting noise. Held-out rows need no allowance. */
    private double chanceGain(SwitchingModel model) {
        int extra = new ParameterizedModel(model, settings.sharing()).weights.length
                - model.modes().get(0).stateNetwork().weightCount()
                - model.modes().get(0).outputNetwork().weightCount();
        return context.split().heldOut().isEmpty()
                ? 0.25 * extra / Series.rows(context.split().training())
                : 0;
    }

    /** The best start with all the modes, if any gave a model. */
    Optional<Restart> best(double progress) {
        return best(progress, List.of());
    }

    private Optional<Restart> best(double progress, List<Restart> rivals) {
        List<Series> data = context.split().training();
        Segmentations guesses = settings.start() == Start.RANDOM
                ? null
                : new Segmentations(data, settings.modes(), random.split(), context.workers());
        List<Restart> runs = IntStream.range(0, settings.restarts())
                .mapToObj(start -> guesses == null
                        ? start(Alignment.AS_FOUND, false, List::of)
                        : start(
                                guesses.alignment(start),
                                !guesses.isGuessing() && start % 4 == 1,
                                () -> guesses.forStart(start)))
                .toList();
        SuccessiveHalving halving = context.halving();
        if (guesses == null
                || !guesses.isGuessing()
                || settings.restarts() < 2
                || settings.iterations() <= FIRST_GENERATION) {
            halving.play(runs, settings.iterations(), progress, rivals);
            return Alignment.choose(runs);
        }
        halving.play(runs, FIRST_GENERATION, halving.towards(progress, 0.4));
        return Alignment.choose(runs).flatMap(leader -> {
            // The leader's modes are now better than any regression's, but its networks bear the marks of the wrong
            // ones.
            runs.stream().filter(run -> run != leader).forEach(run -> run.end(Fit.Status.CANCELLED));
            List<Restart> heirs = new ArrayList<>(List.of(leader));
            List<Series> paths = ModeOrder.decode(leader.model(), data);
            for (int heir = 0; 3 * heir < settings.restarts(); heir++) {
                heirs.add(start(leader.family, heir % 3 == 2, () -> paths));
            }
            halving.play(heirs, settings.iterations(), progress, rivals);
            return SuccessiveHalving.best(heirs);
        });
    }

    private Restart start(int family, boolean linear, Supplier<List<Series>> paths) {
        SplittableRandom own = random.split();
        return context.start(family, () -> {
            SwitchingModel model = context.factory().random(own);
            InitialGuess guess = InitialGuess.of(model, settings.sharing(), false);
            if (linear
                    && context.factory().isUniform()
                    && LinearStart.suits(model.modes().get(0))) {
                SwitchingModel single = context.single().factory().random(own);
                guess = LinearStart.fit(single, context.split().training(), 10, context.workers()::checkpoint)
                        .map(start -> start.appliedTo(single).spreadOver(model, settings.sharing()))
                        .orElse(guess);
            }
            return new EmLearner(settings, context.split(), guess, paths.get(), context.workers());
        });
    }
}

package org.switchid.training.internal;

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

/** Training for prediction: EM from guessed modes, and then from the modes that the best of those starts found. */
final class PredictionTraining {
    /** The iterations after which fresh starts begin from the leader's modes. */
    private static final int FIRST_GENERATION = 6;

    private static final int SINGLE_STARTS = 2;
    private static final double FAR_BEHIND = 0.75;

    private final Job job;
    private final TrainingSettings settings;
    private final SplittableRandom random;

    PredictionTraining(Job job, SplittableRandom random) {
        this.job = job;
        this.random = random;
        settings = job.settings();
    }

    /** The best start, or a fit of one mode if that does as well. */
    Optional<Outcome> run() {
        if (settings.modes() == 1
                || settings.start() == Start.RANDOM
                || job.hasLabels()
                || !job.blueprint().isUniform()) {
            return best(1).map(Outcome::of);
        }
        Job single = job.single();
        PredictionTraining rival = new PredictionTraining(single, new SplittableRandom(~settings.seed()));
        List<Run> runs = IntStream.range(0, Math.min(SINGLE_STARTS, settings.restarts()))
                .mapToObj(start -> rival.start(0, start % 2 == 1, single.split()::training))
                .toList();
        Optional<Run> winner = best(0.95, runs);
        if (job.workers().isCancelled()) {
            return winner.map(Outcome::of);
        }
        // A rival that is far behind after its first iterations never catches up.
        if (winner.isEmpty()
                || Tournament.best(runs)
                        .filter(run -> run.score() < winner.get().score() - FAR_BEHIND)
                        .isEmpty()) {
            job.tournament().play(runs, settings.iterations(), 1);
        }
        runs.forEach(run -> run.end(Fit.Status.CANCELLED));
        return Tournament.best(runs)
                .filter(run -> winner.isEmpty()
                        || run.score() + chanceGain(winner.get().model())
                                > winner.get().score())
                .map(run -> Outcome.copied(Outcome.of(run), job))
                .or(() -> winner.map(Outcome::of));
    }

    /** What the extra modes' weights gain in a row's training likelihood by fitting noise. Held-out rows need no allowance. */
    private double chanceGain(SwitchingModel model) {
        int extra = new Draft(model, settings.sharing()).weights.length
                - model.modes().get(0).stateNetwork().weightCount()
                - model.modes().get(0).outputNetwork().weightCount();
        return job.split().heldOut().isEmpty()
                ? 0.25 * extra / Series.rows(job.split().training())
                : 0;
    }

    /** The best start with all the modes, if any gave a model. */
    Optional<Run> best(double progress) {
        return best(progress, List.of());
    }

    private Optional<Run> best(double progress, List<Run> rivals) {
        List<Series> data = job.split().training();
        Segmentations guesses = settings.start() == Start.RANDOM
                ? null
                : new Segmentations(data, settings.modes(), random.split(), job.workers());
        List<Run> runs = IntStream.range(0, settings.restarts())
                .mapToObj(start -> guesses == null
                        ? start(Alignment.AS_FOUND, false, List::of)
                        : start(
                                guesses.alignment(start),
                                !guesses.isGuessing() && start % 4 == 1,
                                () -> guesses.forStart(start)))
                .toList();
        Tournament tournament = job.tournament();
        if (guesses == null
                || !guesses.isGuessing()
                || settings.restarts() < 2
                || settings.iterations() <= FIRST_GENERATION) {
            tournament.play(runs, settings.iterations(), progress, rivals);
            return Alignment.choose(runs);
        }
        tournament.play(runs, FIRST_GENERATION, tournament.towards(progress, 0.4));
        return Alignment.choose(runs).flatMap(leader -> {
            // The leader's modes are now better than any regression's, but its networks bear the marks of the wrong
            // ones.
            runs.stream().filter(run -> run != leader).forEach(run -> run.end(Fit.Status.CANCELLED));
            List<Run> heirs = new ArrayList<>(List.of(leader));
            List<Series> paths = ModeOrder.decode(leader.model(), data);
            for (int heir = 0; 3 * heir < settings.restarts(); heir++) {
                heirs.add(start(leader.family, heir % 3 == 2, () -> paths));
            }
            tournament.play(heirs, settings.iterations(), progress, rivals);
            return Tournament.best(heirs);
        });
    }

    private Run start(int family, boolean linear, Supplier<List<Series>> paths) {
        SplittableRandom own = random.split();
        return job.start(family, () -> {
            SwitchingModel model = job.blueprint().random(own);
            Seedling seedling = Seedling.of(model, settings.sharing(), false);
            if (linear
                    && job.blueprint().isUniform()
                    && LinearStart.suits(model.modes().get(0))) {
                SwitchingModel single = job.single().blueprint().random(own);
                seedling = LinearStart.fit(single, job.split().training(), 10, job.workers()::checkpoint)
                        .map(start -> start.plant(single).spreadOver(model, settings.sharing()))
                        .orElse(seedling);
            }
            return new EmLearner(settings, job.split(), seedling, paths.get(), job.workers());
        });
    }
}

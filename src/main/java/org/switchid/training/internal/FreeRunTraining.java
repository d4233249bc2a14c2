package org.switchid.training.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.Start;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;

/**
 * Training for simulation or for a sensor. One mode is fitted first. More modes come by two routes, grown out of that fit
 * or found by EM from scratch, and the held-out free-run error decides between the three.
 */
final class FreeRunTraining {
    private static final int[] HORIZONS = {10, 25, 5, 50};
    /** Modes must lower the logarithm of the RMSE by this much to count as a gain. */
    private static final double GAIN = 0.01;
    /** Hidden modes also serve prediction and segmentation, so they may simulate this much worse and still be kept. */
    private static final double ALLOWANCE = 0.05;
    /** Hidden modes are real if knowing them lowers the logarithm of the RMSE by this much. */
    private static final double REAL = 0.3;

    private static final double TRIAL_HOLDOUT = 0.2;
    private static final int SCRATCH_ROWS = 3000;

    /** How a start began. The tournament keeps the best of each kind for as long as it can. */
    private enum Family {
        LINEAR,
        LEAKY,
        RANDOM,
        SPLIT_AT_UNIT,
        BANDED,
        GATED_BY_PATHS,
        FROM_SCRATCH
    }

    private static final List<Family> ORDER = List.of(
            Family.LINEAR,
            Family.LEAKY,
            Family.RANDOM,
            Family.LEAKY,
            Family.LINEAR,
            Family.LEAKY,
            Family.RANDOM,
            Family.LINEAR);

    private final Job job;
    private final TrainingSettings settings;
    private final SplittableRandom random;
    private final Judge test;

    FreeRunTraining(Job job, SplittableRandom random) {
        this.job = job;
        this.random = random;
        settings = job.settings();
        test = new Judge(settings.goal(), job.split().unlabelled());
    }

    Optional<Outcome> run() {
        return withModes(job.blueprint().isUniform() ? fitOneMode(settings.modes() == 1 ? 1 : 0.3) : List.of());
    }

    /** Goes on from a model. One whose modes are still copies may grow real ones. */
    Optional<Outcome> from(SwitchingModel model) {
        Optional<SwitchingModel> single = Growth.original(model);
        if (single.isPresent()) {
            return withModes(resume(job.single(), single.get(), settings.modes() == 1 ? 1 : 0.3));
        }
        return (model.transitions().isBlended() ? Optional.of(job.split()) : decoded(model))
                .map(split -> resume(job.on(split), model, 1))
                .filter(entries -> !entries.isEmpty())
                .map(this::finish);
    }

    private List<Entry> resume(Job on, SwitchingModel model, double progress) {
        return play(
                List.of(enter(
                        on,
                        Family.RANDOM,
                        Seedling.resumed(model, settings.sharing(), on.split().training()))),
                1,
                progress);
    }

    private Optional<Outcome> withModes(List<Entry> singles) {
        Optional<Entry> single = singles.stream().findFirst();
        Optional<Entry> several =
                settings.modes() == 1 || job.workers().isCancelled() || (single.isPresent() && failsTrial())
                        ? Optional.empty()
                        : fitModes(single);
        return several.or(() -> single).map(winner -> {
            boolean hidden =
                    several.isPresent() && !winner.run().model().transitions().isBlended();
            Outcome outcome = finish(Stream.concat(several.stream(), singles.stream())
                    .limit(hidden ? 1 : settings.average())
                    .toList());
            if (several.isEmpty()) {
                return settings.modes() > 1 ? Outcome.copied(outcome, job) : outcome;
            }
            return job.workers().isCancelled() || gains(winner, single)
                    ? outcome
                    : new Outcome(outcome.model(), outcome.run(), List.of(Outcome.NO_GAIN));
        });
    }

    private List<Entry> fitOneMode(double progress) {
        Job single = job.single();
        SwitchingModel template = single.blueprint().random(random.split());
        List<LinearStart> linear = new ArrayList<>();
        boolean shaped = settings.start() != Start.RANDOM
                && LinearStart.suits(template.modes().get(0));
        if (settings.goal() == Goal.SIMULATION && shaped) {
            job.workers()
                    .map(
                            Arrays.stream(HORIZONS).boxed().toList(),
                            horizon -> LinearStart.fit(
                                    template, job.split().training(), horizon, job.workers()::checkpoint))
                    .forEach(fit -> fit.ifPresent(linear::add));
            linear.sort(Comparator.comparingDouble(start -> start.error));
        }
        List<Entry> entries = new ArrayList<>();
        for (int start = 0; start < settings.restarts(); start++) {
            SwitchingModel model = single.blueprint().random(random.split());
            Family family = ORDER.get(start % ORDER.size());
            Seedling seedling;
            if (family == Family.LINEAR && !linear.isEmpty()) {
                seedling = linear.get(start / 4 % linear.size()).plant(model);
            } else if (family != Family.RANDOM && shaped) {
                family = Family.LEAKY;
                seedling = LinearStart.leaky(model.states(), job.split().training(), random.split())
                        .plant(model);
            } else {
                family = Family.RANDOM;
                seedling = Seedling.of(model, Sharing.NONE, false);
            }
            entries.add(enter(single, family, seedling));
        }
        return play(entries, settings.average(), progress);
    }

    /** Training errors always favour more modes. So where no rows are held out, a trial that holds some out decides. */
    private boolean failsTrial() {
        Split split = Split.of(job.split().all(), TRIAL_HOLDOUT);
        if (job.hasLabels()
                || !job.split().heldOut().isEmpty()
                || split.heldOut().isEmpty()) {
            return false;
        }
        FreeRunTraining trial = new FreeRunTraining(job.on(split).unobserved(), random.split());
        Optional<Entry> single = trial.fitOneMode(1).stream().findFirst();
        return trial.fitModes(single)
                .filter(several -> trial.gains(several, single))
                .isEmpty();
    }

    /** Whether modes that were kept do more than match one mode. Hidden ones are kept only if they do. */
    private boolean gains(Entry several, Optional<Entry> single) {
        return !several.run().model().transitions().isBlended()
                || single.isEmpty()
                || blind(several) > single.get().run().score() + 2 * GAIN;
    }

    /** The best model with all the modes, unless the fit of one mode does as well. */
    private Optional<Entry> fitModes(Optional<Entry> single) {
        Optional<SwitchingModel> scratch = fromScratch();
        Optional<Entry> blended = settings.switching() == Switching.DRIVEN
                ? single.flatMap(parent -> grow(parent, scratch))
                : Optional.empty();
        double oneMode = job.hasLabels()
                ? Double.NEGATIVE_INFINITY
                : single.map(one -> one.run().score() + chanceGain(one.run().model()))
                        .orElse(Double.NEGATIVE_INFINITY);
        Optional<Entry> best = blended.filter(entry -> blind(entry) > oneMode - GAIN);
        double toBeat = best.map(this::blind).orElse(oneMode);
        return scratch.filter(model -> test.score(Dynamics.of(model)) > toBeat - REAL
                        && !job.workers().isCancelled())
                .flatMap(this::alongHiddenModes)
                .filter(entry -> {
                    double blind = blind(entry);
                    return blind > toBeat + GAIN
                            || (blind > toBeat - ALLOWANCE && entry.run().score() > toBeat + REAL);
                })
                .or(() -> best);
    }

    /**
     * What the extra modes' weights gain on the training rows by fitting noise, after Akaike's final prediction error: their number over that of the rows. Held-out rows need no allowance. With fewer than two rows for each weight, no gain can be believed.
     */
    private double chanceGain(SwitchingModel single) {
        if (!job.split().heldOut().isEmpty()) {
            return 0;
        }
        double weights = new Draft(single, Sharing.NONE).weights.length;
        double rows = Split.measuredRows(job.split().training());
        return rows < 2 * settings.modes() * weights
                ? Double.POSITIVE_INFINITY
                : (settings.modes() - 1) * weights / rows;
    }

    /** The score from the inputs alone. */
    private double blind(Entry entry) {
        return test.score(Dynamics.of(entry.run().model()));
    }

    /** A short fit for prediction, whose modes are hidden ones. */
    private Optional<SwitchingModel> fromScratch() {
        TrainingSettings brief = settings.toBuilder()
                .goal(Goal.PREDICTION)
                .average(1)
                .switching(settings.switching())
                .iterations(Math.min(12, settings.iterations()))
                .restarts((settings.restarts() + 1) / 2)
                .build();
        List<Series> sample = Sample.of(job.split().training(), SCRATCH_ROWS);
        try {
            return new PredictionTraining(job.with(brief).on(new Split(sample, sample, List.of())), random.split())
                    .best(0.4)
                    .map(Run::model);
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    private Optional<Split> decoded(SwitchingModel model) {
        try {
            return Optional.of(job.split().map(data -> ModeOrder.decode(model, data)));
        } catch (DivergenceException e) {
            return Optional.empty();
        }
    }

    private Optional<Entry> grow(Entry parent, Optional<SwitchingModel> scratch) {
        Growth growth = new Growth(
                settings, job.blueprint(), parent.trained(), job.split().training());
        List<Entry> entries = new ArrayList<>();
        if (job.hasLabels()) {
            Seedling seedling = growth.along(job.split().training(), 40, random.split());
            for (int start = 0; start < Math.min(2, settings.restarts()); start++) {
                entries.add(enter(
                        job, Family.GATED_BY_PATHS, start == 0 ? seedling : growth.afresh(seedling, random.split())));
            }
        } else {
            for (int rank = 0; rank < Math.min(2, settings.restarts()); rank++) {
                growth.split(rank, random.split())
                        .ifPresent(seedling -> entries.add(enter(job, Family.SPLIT_AT_UNIT, seedling)));
            }
            scratch.flatMap(this::decoded).ifPresent(paths -> {
                entries.add(enter(
                        job,
                        Family.GATED_BY_PATHS,
                        growth.along(paths.training(), 8, random.split()).withLearningGate()));
                if (settings.restarts() > 2) {
                    entries.add(enter(
                            job, Family.FROM_SCRATCH, growth.blendOf(scratch.get(), paths.training(), random.split())));
                }
            });
            for (int start = 0; start == 0 || entries.size() < settings.restarts(); start++) {
                entries.add(enter(job, Family.BANDED, growth.banded(start, random.split())));
            }
        }
        return play(entries, 1, 0.9).stream().findFirst();
    }

    private Optional<Entry> alongHiddenModes(SwitchingModel model) {

        return decoded(model)
                .flatMap(paths -> play(
                                List.of(enter(
                                        job.on(paths),
                                        Family.FROM_SCRATCH,
                                        Seedling.of(model, settings.sharing(), true))),
                                1,
                                1)
                        .stream()
                        .findFirst());
    }

    @SuppressWarnings("EnumOrdinal") // The number only tells families apart within one fit.
    private Entry enter(Job on, Family family, Seedling seedling) {
        SplittableRandom own = random.split();
        return new Entry(
                on.start(
                        family.ordinal(),
                        () -> new FreeRunLearner(on.settings(), on.split(), seedling, own, on.workers())),
                on,
                seedling);
    }

    /** The entries that gave a model, best first. */
    private List<Entry> play(List<Entry> entries, int finalists, double progress) {
        List<Run> runs = entries.stream().map(Entry::run).toList();
        job.tournament().play(runs, settings.iterations(), finalists, progress);
        return entries.stream()
                .filter(entry -> Double.isFinite(entry.run().score()))
                .sorted(Comparator.comparingDouble(entry -> -entry.run().score()))
                .toList();
    }

    private Outcome finish(List<Entry> ranked) {
        return new FreeRunFinish(job, test).of(ranked);
    }
}

package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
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
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.pipeline.FreeRunStart.Family;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.scoring.SimulationScore;
import org.switchid.training.internal.shooting.Anchor;
import org.switchid.training.internal.structure.Integrator;

/**
 * Training for simulation or for a sensor. One mode is fitted first. More modes come by two routes, grown out of that fit
 * or found by EM from scratch, and the held-out free-run error decides between the three.
 */
final class FreeRunTraining {
    /** Modes must lower the logarithm of the RMSE by this much to count as a gain. */
    private static final double GAIN = 0.01;
    /** Hidden modes also serve prediction and segmentation, so they may simulate this much worse and still be kept. */
    private static final double ALLOWANCE = 0.05;
    /** Hidden modes are real if knowing them lowers the logarithm of the RMSE by this much. */
    private static final double REAL = 0.3;

    /** Long data afford a single start, which may diverge by chance. So starts that all fail are drawn anew, this often in all. */
    private static final int DRAWS = 3;

    private static final double TRIAL_HOLDOUT = 0.2;
    private static final int SCRATCH_ROWS = 3000;

    private final FitContext context;
    private final TrainingSettings settings;
    private final SplittableRandom random;
    private final SimulationScore scorer;

    /** Known once the linear fits are. */
    private Optional<Anchor> anchor = Optional.empty();

    /** Whether the last state is to stay an {@link Integrator}. Every start then comes from a linear fit that has one. */
    private final boolean integrating;

    /** Whether blends are tried however short the data are. */
    private final boolean alwaysBlends;

    FreeRunTraining(FitContext context, boolean integrating, boolean alwaysBlends, SplittableRandom random) {
        this.alwaysBlends = alwaysBlends;
        this.integrating = integrating;
        this.context = context;
        this.random = random;
        settings = context.settings();
        scorer = new SimulationScore(settings.goal(), context.split().unlabelled());
    }

    Optional<Estimate> run() {
        return withModes(context.factory().isUniform() ? fitOneMode(settings.modes() == 1 ? 1 : 0.3) : List.of());
    }

    /** Goes on from a model. One whose modes are still copies may grow real ones. */
    Optional<Estimate> from(SwitchingModel model) {
        Optional<SwitchingModel> single = ModeSplitting.original(model);
        if (single.isPresent()) {
            return withModes(resume(context.single(), single.get(), settings.modes() == 1 ? 1 : 0.3));
        }
        return (model.transitions().isBlended() ? Optional.of(context.split()) : decoded(model))
                .map(split -> resume(context.on(split), model, 1))
                .filter(entries -> !entries.isEmpty())
                .map(this::finish);
    }

    private List<FreeRunStart> resume(FitContext on, SwitchingModel model, double progress) {
        return play(
                List.of(enter(
                        on,
                        Family.RANDOM,
                        InitialGuess.resumed(
                                model, settings.sharing(), on.split().training()))),
                1,
                progress);
    }

    /** Goes on from the fits of one mode, best first. */
    Optional<Estimate> withModes(List<FreeRunStart> singles) {
        Optional<FreeRunStart> single = singles.stream().findFirst();
        Optional<FreeRunStart> several =
                settings.modes() == 1 || context.workers().isCancelled()
                        ? Optional.empty()
                        : fitModes(single).filter(found -> single.isEmpty() || !failsTrial());
        return several.or(() -> single).map(winner -> {
            boolean hidden =
                    several.isPresent() && !winner.run().model().transitions().isBlended();
            Estimate estimate = finish(Stream.concat(several.stream(), singles.stream())
                    .limit(hidden ? 1 : settings.average())
                    .toList());
            if (several.isEmpty()) {
                return settings.modes() > 1 ? Estimate.copied(estimate, context) : estimate;
            }
            return context.workers().isCancelled() || gains(winner, single)
                    ? estimate
                    : estimate.gainless(estimate.model(), true, Estimate.NO_GAIN);
        });
    }

    /** The starts that gave a model, best first. */
    List<FreeRunStart> fitOneMode(double progress) {
        FitContext single = context.single();
        OneModeGuesses guesses = new OneModeGuesses(context, single.factory(), integrating, random);
        anchor = guesses.anchor();
        if (guesses.isEmpty()) {
            return List.of();
        }
        for (int draw = 1; ; draw++) {
            List<FreeRunStart> entries = new ArrayList<>();
            for (int start = 0; start < settings.restarts(); start++) {
                entries.add(enter(single, guesses.familyOf(start), guesses.draw(start)));
            }
            List<FreeRunStart> ranked = play(entries, settings.average(), progress);
            if (!ranked.isEmpty() || draw == DRAWS || context.workers().isCancelled()) {
                return ranked;
            }
        }
    }

    /** Training errors always favour more modes. So where no rows are held out, a trial that holds some out decides. */
    private boolean failsTrial() {
        Split split = Split.of(context.split().all(), TRIAL_HOLDOUT);
        if (context.hasLabels()
                || !context.split().heldOut().isEmpty()
                || split.heldOut().isEmpty()) {
            return false;
        }
        FreeRunTraining trial =
                new FreeRunTraining(context.on(split).unobserved(), integrating, alwaysBlends, random.split());
        Optional<FreeRunStart> single = trial.fitOneMode(1).stream().findFirst();
        return trial.fitModes(single)
                .filter(several -> trial.gains(several, single))
                .isEmpty();
    }

    /** Whether modes that were kept do more than match one mode. Hidden ones are kept only if they do. */
    private boolean gains(FreeRunStart several, Optional<FreeRunStart> single) {
        return !several.run().model().transitions().isBlended()
                || single.isEmpty()
                || blind(several) > single.get().run().score() + 2 * GAIN;
    }

    /** The best model with all the modes, unless the fit of one mode does as well. */
    private Optional<FreeRunStart> fitModes(Optional<FreeRunStart> single) {
        Optional<SwitchingModel> scratch = integrating && single.isPresent() && settings.switching() == Switching.DRIVEN
                ? Optional.empty()
                : fromScratch();
        Optional<FreeRunStart> blended = settings.switching() == Switching.DRIVEN
                ? single.filter(this::leavesRoomForAGate).flatMap(parent -> grow(parent, scratch))
                : Optional.empty();
        double oneMode = context.hasLabels()
                ? Double.NEGATIVE_INFINITY
                : single.map(one -> one.run().score() + chanceGain(one.run().model()))
                        .orElse(Double.NEGATIVE_INFINITY);
        Optional<FreeRunStart> best = blended.filter(entry -> blind(entry) > oneMode - GAIN);
        double toBeat = best.map(this::blind).orElse(oneMode);
        return scratch.filter(model -> scorer.score(Dynamics.of(model)) > toBeat - REAL
                        && !context.workers().isCancelled())
                .flatMap(this::alongHiddenModes)
                .filter(entry -> {
                    double blind = blind(entry);
                    return blind > toBeat + GAIN
                            || (blind > toBeat - ALLOWANCE && entry.run().score() > toBeat + REAL);
                })
                .or(() -> best);
    }

    /** Whether the data hold a move of the plant for each weight of one mode. With fewer, a gate only learns them by heart. */
    private boolean leavesRoomForAGate(FreeRunStart single) {
        List<Series> all = context.split().all();
        return context.hasLabels()
                || alwaysBlends
                || integrating
                || TimeScale.moves(all) >= new ParameterizedModel(single.run().model(), Sharing.NONE).weights.length;
    }

    /**
     * What the extra modes' weights gain on the training rows by fitting noise, after Akaike's final prediction error: their number over that of the rows. Held-out rows need no allowance. With fewer than two rows for each weight, no gain can be believed.
     */
    private double chanceGain(SwitchingModel single) {
        if (!context.split().heldOut().isEmpty()) {
            return 0;
        }
        double weights = new ParameterizedModel(single, Sharing.NONE).weights.length;
        double rows = Split.measuredRows(context.split().training());
        return rows < 2 * settings.modes() * weights
                ? Double.POSITIVE_INFINITY
                : (settings.modes() - 1) * weights / rows;
    }

    /** The score from the inputs alone. */
    private double blind(FreeRunStart entry) {
        return scorer.score(Dynamics.of(entry.run().model()));
    }

    /** A short fit for prediction, whose modes are hidden ones. */
    private Optional<SwitchingModel> fromScratch() {
        TrainingSettings brief = settings.toBuilder()
                .goal(Goal.PREDICTION)
                .average(1)
                .states(settings.states())
                .hidden(settings.architecture().hidden().stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .switching(settings.switching())
                .iterations(Math.min(12, settings.iterations()))
                .restarts((settings.restarts() + 1) / 2)
                .build();
        List<Series> sample = Sample.of(
                context.split().training(), Math.min(SCRATCH_ROWS, SCRATCH_ROWS * (2 + brief.iterations()) / 14));
        try {
            return new PredictionTraining(context.with(brief).on(new Split(sample, sample, List.of())), random.split())
                    .networks(0.4)
                    .map(run -> run.model().toBuilder()
                            .degreesOfFreedom(Double.POSITIVE_INFINITY)
                            .build());
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    private Optional<Split> decoded(SwitchingModel model) {
        try {
            return Optional.of(context.split().map(data -> context.decoded(model, data)));
        } catch (DivergenceException e) {
            return Optional.empty();
        }
    }

    private Optional<FreeRunStart> grow(FreeRunStart parent, Optional<SwitchingModel> scratch) {
        ModeSplitting splitting = new ModeSplitting(
                settings, context.factory(), parent.trained(), context.split().training());
        List<FreeRunStart> entries = new ArrayList<>();
        if (context.hasLabels()) {
            InitialGuess guess = splitting.along(context.split().training(), 40, random.split());
            for (int start = 0; start < Math.min(2, settings.restarts()); start++) {
                entries.add(enter(
                        context, Family.GATED_BY_PATHS, start == 0 ? guess : splitting.afresh(guess, random.split())));
            }
        } else {
            for (int rank = 0; rank < Math.min(2, settings.restarts()); rank++) {
                splitting
                        .split(rank, random.split())
                        .ifPresent(guess -> entries.add(enter(context, Family.SPLIT_AT_UNIT, guess)));
            }
            scratch.flatMap(this::decoded).ifPresent(paths -> {
                entries.add(enter(
                        context,
                        Family.GATED_BY_PATHS,
                        splitting.along(paths.training(), 8, random.split()).withLearningGate()));
                if (settings.restarts() > 2) {
                    entries.add(enter(
                            context,
                            Family.FROM_SCRATCH,
                            splitting.blendOf(scratch.get(), paths.training(), random.split())));
                }
            });
            for (int start = 0; start == 0 || entries.size() < settings.restarts(); start++) {
                entries.add(enter(context, Family.BANDED, splitting.banded(start, random.split())));
            }
        }
        return play(entries, 1, 0.9).stream().findFirst();
    }

    private Optional<FreeRunStart> alongHiddenModes(SwitchingModel model) {

        return decoded(model)
                .flatMap(paths -> play(
                                List.of(enter(
                                        context.on(paths),
                                        Family.FROM_SCRATCH,
                                        InitialGuess.of(model, settings.sharing(), true))),
                                1,
                                1)
                        .stream()
                        .findFirst());
    }

    @SuppressWarnings("EnumOrdinal") // The number only tells families apart within one fit.
    private FreeRunStart enter(FitContext on, Family family, InitialGuess given) {
        InitialGuess guess = integrating && family != Family.FROM_SCRATCH
                ? Integrator.pinned(given, on.settings().sharing())
                : given;
        SplittableRandom own = random.split();
        // Hidden modes have no one linear model to fall back on.
        Optional<Anchor> held = anchor.filter(unused ->
                guess.model().modes().size() == 1 || guess.model().transitions().isBlended());
        return new FreeRunStart(
                on.start(
                        family.ordinal(),
                        () -> new FreeRunLearner(on.settings(), on.split(), guess, held, own, on.workers())),
                on,
                guess,
                held);
    }

    /** The entries that gave a model, best first. */
    private List<FreeRunStart> play(List<FreeRunStart> entries, int finalists, double progress) {
        List<Restart> runs = entries.stream().map(FreeRunStart::run).toList();
        // Data that afford so few starts are long, and on long data the leader seldom changes.
        int usual = settings.restarts() > SuccessiveHalving.FINALISTS ? SuccessiveHalving.FINALISTS : 1;
        context.halving().play(runs, settings.iterations(), Math.max(usual, finalists), progress);
        return entries.stream()
                .filter(entry -> Double.isFinite(entry.run().score()))
                .sorted(Comparator.comparingDouble(entry -> -entry.run().score()))
                .toList();
    }

    private Estimate finish(List<FreeRunStart> ranked) {
        return new FreeRunFinish(context, scorer).of(ranked);
    }
}

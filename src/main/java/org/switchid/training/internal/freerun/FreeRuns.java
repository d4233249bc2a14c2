package org.switchid.training.internal.freerun;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.Bends;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.scoring.FreeRunError;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Selection;
import org.switchid.training.internal.shooting.FarRows;
import org.switchid.training.internal.structure.Integrator;
import org.switchid.training.internal.structure.ModelStructure;

/** The candidates for a simulation or a sensor: their queue, what each needs to train further, and the winner's refit. */
public final class FreeRuns implements Intent {
    /** Hidden modes are real if knowing them lowers the logarithm of the RMSE by this much. */
    static final double REAL = 0.3;

    /** Errors last if so many rows hold only one that is independent. */
    private static final double LASTING = 5;

    final FitContext context;
    final SplittableRandom random;
    private final List<String> fromData;
    private final Map<Candidate, Start> starts = new ConcurrentHashMap<>();

    /** For each structure of one mode's networks, the starts that gave a model, best first. */
    final Map<ModelStructure, List<Candidate>> siblings = new HashMap<>();

    /** Where a candidate began, and what holds it beyond the training range. */
    record Start(InitialGuess guess, Optional<FarRows> far) {}

    /** @param fromData the names of the settings that may be chosen */
    public FreeRuns(FitContext context, List<String> fromData, SplittableRandom random) {
        this.context = context;
        this.fromData = fromData;
        this.random = random;
    }

    /** Every proposer, in order. */
    public List<Proposer> all() {
        Proposer richer = contest -> {
            if (context.hasLabels()
                    || !context.settings().hiddenFollowsData()
                    || contest.leader().map(this::leavesMoreThanNoise).orElse(true)) {
                new OneModeNetworks(this).propose(contest);
                new SeveralModes(this).propose(contest);
            }
        };
        return List.of(new LinearOrders(this), richer);
    }

    /** Those that go on from a model of the context's structure. One whose modes are still copies may grow real ones. */
    public List<Proposer> from(SwitchingModel model) {
        Optional<SwitchingModel> single = ModeSplitting.original(model);
        FitContext own = single.isPresent()
                ? context.withModes(1)
                : model.transitions().isBlended()
                        ? context
                        : context.on(context.split().map(data -> context.decoded(model, data)));
        Proposer further = contest -> contest.race(
                List.of(candidate(
                        own,
                        "the given model, trained further",
                        () -> new Start(
                                InitialGuess.resumed(
                                        single.orElse(model),
                                        context.settings().sharing(),
                                        own.split().training()),
                                Optional.empty()))),
                context.settings().iterations());
        return single.isPresent() ? List.of(further, new SeveralModes(this)) : List.of(further);
    }

    /** Whether the user left a setting to the data. */
    boolean isOpen(String setting) {
        return fromData.contains(setting);
    }

    /** A candidate that works out its start when it first runs. */
    Candidate candidate(FitContext sized, String name, Supplier<Start> start) {
        SplittableRandom own = random.split();

        return new Candidate(sized, name, self -> {
            Start given = start.get();
            InitialGuess guess = sized.structure().integrator()
                    ? Integrator.pinned(given.guess, sized.settings().sharing())
                    : given.guess;
            starts.put(self, new Start(guess, given.far));
            return new FreeRunLearner(sized, guess, given.far, own);
        });
    }

    /** Where a trained candidate stands. */
    Start trained(Candidate candidate) {
        Start first = Objects.requireNonNull(starts.get(candidate));
        return new Start(new InitialGuess(candidate.model(), first.guess.prior(), true), first.far);
    }

    /** The best candidate of one mode that can be trained further, with any hidden layers that were asked for if one has them. */
    Optional<Candidate> single(Contest contest) {
        Predicate<Candidate> usable = one -> one.structure().modes() == 1 && starts.containsKey(one);
        return contest.leader(usable.and(one -> context.settings().hiddenFollowsData()
                        || !one.structure().hidden().isEmpty()))
                .or(() -> contest.leader(usable));
    }

    /** Races starts of one context. Data that afford so few starts are long, and on long data the leader seldom changes. */
    Optional<Candidate> race(Contest contest, List<Candidate> entries, int finalists) {
        TrainingSettings settings = entries.get(0).context.settings();
        return contest.race(
                entries,
                settings.iterations(),
                Math.max(finalists, settings.restarts() > Contest.FINALISTS ? Contest.FINALISTS : 1));
    }

    /** Labels ask for their modes. Without them, one mode must be clearly better than any clear modes. */
    @Override
    public List<Candidate> admitted(List<Candidate> all) {
        List<Candidate> asked = all.stream().anyMatch(this::isMetBy)
                ? all.stream().filter(this::isMetBy).toList()
                : all;
        return asked.stream()
                .filter(one -> one.structure().modes() > 1
                        || asked.stream()
                                .allMatch(other -> !favours(other, all) || Selection.beats(one.score(), other.score())))
                .toList();
    }

    @Override
    public boolean isMetBy(Candidate leader) {
        return leader.structure().modes() == context.settings().modes() || !context.hasLabels();
    }

    /** Clear modes also serve segmentation. Merit adds to a score what knowing hidden modes gains, or how clear a blend's are. */
    @Override
    public boolean favours(Candidate candidate, List<Candidate> all) {
        double needed =
                candidate.structure().form() == ModelStructure.Form.BLEND ? 0.8 * FreeRunLearner.CLARITY_BONUS : REAL;
        return candidate.structure().modes() > 1
                && candidate.merit() > candidate.score().mean() + needed;
    }

    /** Whether the data hold less than a move of the plant for each of a model's weights. An integrator is slow however much its rows tell. */
    static boolean isShort(FitContext sized) {
        return !sized.structure().integrator()
                && TimeScale.moves(sized.split().all()) < sized.factory().weightsOfAMode();
    }

    /** Whether a candidate's errors last, or hidden units find something in them. If neither, they are noise, and no model can do better. */
    boolean leavesMoreThanNoise(Candidate candidate) {
        FitContext own = candidate.context;
        List<Series> rows = Series.inMode(Sample.heads(own.split().training()), 0);
        double errors = new FreeRunError(own.settings().goal(), rows).independentErrors(Dynamics.of(candidate.model()));
        return LASTING * errors < Split.measuredRows(rows)
                || Bends.areIn(candidate.model(), own, Bends.FEWEST_LAGS, rows);
    }

    /** The model to return. */
    public Estimate finish(Contest contest, Candidate winner) {
        return new FreeRunFinish(this, winner).estimate(contest);
    }
}

package org.switchid.training.internal.prediction;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.em.Bends;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.GatedStep;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Fitter;
import org.switchid.training.internal.selection.Monitor;
import org.switchid.training.internal.selection.Proposer;

/** One segmentation, and the candidates that learn along it by EM. */
final class Segmented {
    /** The most iterations before candidates are compared. The winner goes on. */
    static final int TRIAL = 12;

    /** The winner's iterations after its first pass over about this many rows in all. More would teach it nothing. */
    private static final int FINISHING_ROWS = 400_000;

    /** The EKF goes on from weights that have seen a fold. M-steps over about this many rows outweigh that start. */
    private static final int ROWS_TO_FORGET = 1500;

    /** Its rows' known modes are the labels. */
    final FitContext context;

    final Target target;
    final SplittableRandom random;
    final Regressions regressions;

    private final Map<Candidate, MStep> steps = new ConcurrentHashMap<>();

    Segmented(FitContext context, Target target, SplittableRandom random) {
        this.context = context;
        this.target = target;
        this.random = random;
        regressions = new Regressions(this);
    }

    /** One mode in every row. */
    static Segmented single(FitContext context, SplittableRandom random) {
        FitContext single = context.withModes(1);
        return new Segmented(
                single,
                new Target(
                        Series.inMode(single.split().all(), 0), single.split().all(), Target.Hold.FIRM),
                random);
    }

    /** Every proposer, cheapest first. */
    List<Proposer> all() {
        return Stream.concat(Stream.of(regressions), richer().stream()).toList();
    }

    /** Those after the regressions. */
    List<Proposer> richer() {
        return List.of(
                new SharedDynamics(this), new LinearStates(this), new GrownNetworks(this), new LatentNetworks(this));
    }

    /** A candidate that begins along these modes of all the rows. */
    Candidate candidate(FitContext sized, String start, Supplier<MStep> step, List<Series> paths) {
        return candidate(sized, start, step, paths, 0);
    }

    /**
     * Held-out rows hold few switches, and cannot tell in which row those happen. So where that is open, the starts of a race
     * are ranked by the likelihood of all rows.
     *
     * @param preference added to that
     */
    Candidate candidate(FitContext sized, String start, Supplier<MStep> step, List<Series> paths, double preference) {
        Split split = context.split();
        double rows = Split.measuredRows(split.all());
        double trained = Split.measuredRows(split.training());

        return new Candidate(sized, start, self -> {
            MStep made = step.get();
            steps.put(self, made);
            Fitter em = new EmLearner(
                    sized, made, training(paths), target.on(training(target.paths), split.training())::allows);
            return !canMove() || !split.hasRowsLeft()
                    ? em
                    : () -> {
                        Fitter.Iterate next = em.iterate();
                        return next.score().isFinite()
                                ? next.withTieBreak((next.logLikelihood()
                                                        - trained * next.score().mean())
                                                / rows
                                        + preference)
                                : next;
                    };
        });
    }

    /** The part of these rows that trains. */
    List<Series> training(List<Series> paths) {
        return context.split().with(paths).training();
    }

    /** Whether there are switches whose rows the data may choose. */
    boolean canMove() {
        return context.settings().modes() > 1 && target.labelledShare <= 0.5;
    }

    List<Series> earlier(List<Series> paths, int rows) {
        return Paths.overruled(Paths.earlier(paths, rows), context.split().all());
    }

    /** Whether a few hidden units find more than chance in a candidate's errors. */
    boolean leavesBends(Candidate candidate) {
        return Bends.areIn(
                candidate.model(),
                context,
                Math.max(Bends.FEWEST_LAGS, regressions.withMemory()),
                training(target.paths));
    }

    /** The best of its own candidates. */
    Optional<Candidate> leader(Contest contest) {
        return contest.leader(steps::containsKey);
    }

    /** Whether a candidate is one of its own. */
    boolean owns(Candidate candidate) {
        return steps.containsKey(candidate);
    }

    private MStep resumed(Candidate winner, SwitchingModel model) {
        return GatedStep.ifDriven(
                winner.context, Objects.requireNonNull(steps.get(winner)).from(model));
    }

    /**
     * Lets the winner learn from these rows, of which the contest's may have been a sample.
     *
     * @param whole whose known modes are the labels
     * @return the winner itself if that fails
     */
    Candidate refit(Contest contest, Candidate winner, FitContext whole) {
        FitContext sized = whole.of(winner.structure());
        List<Series> data = sized.split().training();
        int settling = Objects.requireNonNull(steps.get(winner)).settlingIterations();
        boolean same = Series.rows(data) == Series.rows(target.paths);
        Candidate successor = new Candidate(sized, winner.start, () -> {
            List<Series> decoded = same && settling == 1 ? target.paths : sized.decoded(winner.model(), data);
            List<Series> paths = same && !target.allows(decoded) ? target.paths : decoded;
            return new EmLearner(sized, resumed(winner, winner.model()), paths, target.on(paths, data)::allows);
        });
        contest.finish(successor, Math.min(settling, 1 + FINISHING_ROWS / Series.rows(data)));
        if (successor.hasModel() && settling == 1) {
            return successor;
        }
        Candidate unchanged = Candidate.of(sized, winner.start, winner::model, winner.parameters());
        new Contest(context.workers(), Monitor.silent()).enter(unchanged);
        return Stream.of(successor, unchanged)
                .filter(Candidate::hasModel)
                .max(Comparator.comparingDouble(Candidate::merit))
                .orElse(winner);
    }

    /** The finished model, fitted again without each quarter of its rows in turn. Unbroken quarters show what a drift does to it. */
    List<Fold> folds(Candidate winner, SwitchingModel model) {
        List<Series> paths = Objects.requireNonNull(steps.get(winner)).settlingIterations() == 1
                ? target.paths
                : context.decoded(model, context.split().all());
        return context
                .workers()
                .map(
                        IntStream.range(0, Split.FOLDS).boxed().toList(),
                        fold -> fold(resumed(winner, model), Split.of(paths, 1.0 / Split.FOLDS, 1, fold)))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Fold> fold(MStep step, Split split) {
        try {
            for (int done = 1; done <= Split.FOLDS && done * Series.rows(split.training()) < ROWS_TO_FORGET; done++) {
                step.maximise(split.training());
            }
            return Fold.of(step.maximise(split.training()), split);
        } catch (DivergenceException | CancellationException e) {
            return List.of();
        }
    }
}

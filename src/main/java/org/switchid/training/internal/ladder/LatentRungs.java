package org.switchid.training.internal.ladder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.em.OffsetStep;
import org.switchid.training.internal.em.RegressionStep;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.multistart.Alignment;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.segmentation.Paths;

/** The rungs with a latent state, which the EKF trains. Each races a few starts, and gives the best. */
final class LatentRungs {
    /** The iterations after which a rung that is far behind is given up. */
    private static final int PROBE = 3;

    /** The iterations after which fresh networks start from the leader's modes. */
    private static final int FIRST_GENERATION = 6;

    /** The most iterations before the rungs are compared. The winner goes on. */
    private static final int TRIAL = 12;

    /** In the log-density of a row with one output. A start gains less than this after its first iterations. */
    private static final double FAR_BEHIND = 0.1;

    /** A further state must raise the log-likelihood by this much, and an earlier switch may lower it by as much. */
    private static final double TIE = 5;

    /** About the multiplications that a rung's starts may spend on one epoch together, unless one start needs more. */
    private static final double BUDGET = 1e9;

    /** In the log-density of a row. */
    private static final double CLEARLY_AHEAD = 0.05;

    private static final int MOST_ROWS_AT_FIRST = 3;

    private final FitContext context;
    private final TrainingSettings settings;
    private final Function<List<Series>, Split> cut;
    private final boolean firm;
    private final SplittableRandom random;
    private final int outputs;

    /** A start that has been set up, with the rows by which its switches were moved. */
    private record Entrant(Restart run, MStep step, int rowsEarlier) {}

    LatentRungs(FitContext context, Function<List<Series>, Split> cut, boolean firm, SplittableRandom random) {
        this.context = context;
        this.cut = cut;
        this.firm = firm;
        this.random = random;
        settings = context.settings();
        outputs = context.factory().columns.outputs().size();
    }

    /** The part of these rows that trains. */
    List<Series> training(List<Series> paths) {
        return cut.apply(paths).training();
    }

    /**
     * One linear system that the modes push. Its likelihood is the same whether a push is said to act at once, or to have begun
     * earlier and come through the states. A plant has no reason to hide a direct path, so of equals the earliest wins.
     */
    Optional<Rung> offsets(Target target, Optional<Rung> lower, double progress) {
        List<Entrant> entrants = new ArrayList<>();
        for (int states : orders(1)) {
            int earliest = canMove(target) ? Math.min(MOST_ROWS_AT_FIRST, 1 + (states + outputs - 1) / outputs) : 0;
            for (int rows = 0; rows <= earliest; rows++) {
                pushed(states, target.paths, rows, target).ifPresent(entrants::add);
            }
        }
        List<Entrant> raced = race(
                entrants, lower, entrants.size() / 4, TRIAL, context.halving().towards(progress, 0.8));
        return simplest(raced)
                .flatMap(this::rung)
                .map(rung -> canMove(target)
                                && lower.filter(below -> !rung.beats(below)).isEmpty()
                        ? earliest(rung, target, progress)
                        : rung);
    }

    /** Moves the switches a row earlier for as long as that costs nothing. */
    private Rung earliest(Rung first, Target target, double progress) {
        // The beam's likelihood is a little off at each switch that shows late.
        double toTie = first.evidence() - TIE - 0.1 * Paths.switches(first.decoded());
        Rung rung = first;
        for (int moves = 0; moves < MOST_ROWS_AT_FIRST; moves++) {
            List<Entrant> next = pushed(rung.model().states(), rung.decoded(), 1, target).stream()
                    .toList();
            Optional<Rung> earlier = simplest(race(
                            next, Optional.empty(), 1, TRIAL, context.halving().towards(progress, 0.5)))
                    .flatMap(this::rung)
                    .filter(one -> one.evidence() >= toTie);
            if (earlier.isEmpty()) {
                break;
            }
            rung = earlier.get();
        }
        return rung;
    }

    /** A start whose switches come so many rows before these. Unless they stay, the modes act through the state alone. */
    private Optional<Entrant> pushed(int states, List<Series> from, int rowsEarlier, Target target) {
        List<Series> paths = training(moved(from, rowsEarlier));
        return OffsetStep.start(context.linear(states), paths, rowsEarlier == 0)
                .map(step -> enter(states, step, paths, rowsEarlier, target));
    }

    /** A linear system for each mode, on one state. */
    Optional<Rung> linear(Target target, Optional<Rung> lower, double progress) {
        List<Entrant> entrants = new ArrayList<>();
        for (int states : orders(settings.modes())) {
            FitContext sized = context.linear(states);
            for (int rows = 0; rows <= (canMove(target) ? 1 : 0); rows++) {
                List<Series> paths = training(moved(target.paths, rows));
                InitialGuess guess = LinearStart.ofModes(
                        sized.factory().random(random.split()), settings.sharing(), paths, random.split());
                entrants.add(enter(rows, new EkfStep(sized, guess), paths, rows, target));
            }
        }
        return simplest(race(entrants, lower, entrants.size() / 3, TRIAL, progress))
                .flatMap(this::rung);
    }

    /** The networks: from the linear rung with their hidden layers silent, and from random weights. */
    Optional<Rung> networks(Target target, Optional<Rung> lower, Optional<Rung> linear, double progress) {
        int states = settings.statesFollowData()
                ? Math.max(
                        settings.states(),
                        linear.map(rung -> rung.model().states()).orElse(outputs))
                : settings.states();
        FitContext sized = context.sized(states);
        double weights = sized.factory().weightsOfAMode();
        if (lower.isPresent()
                && settings.hiddenFollowsData()
                && (cost(weights) > 3 * BUDGET || settings.modes() * weights > values() / 2)) {
            return Optional.empty();
        }
        int starts = lower.isEmpty()
                ? settings.restarts()
                : (int) Math.min(settings.restarts(), 2 + 2 * BUDGET / cost(weights));
        int heirs = canMove(target) && settings.iterations() > FIRST_GENERATION ? (starts + 1) / 3 : 0;
        List<Entrant> entrants = new ArrayList<>();
        Stream.concat(lower.stream(), linear.stream())
                .filter(rung -> !(rung.step() instanceof RegressionStep)
                        && rung.model().states() <= states
                        && starts > 1
                        && target.allows(rung.decoded()))
                .findFirst()
                .ifPresent(below -> entrants.add(grown(sized, below, target)));
        for (int start = 0; entrants.size() < starts; start++) {
            entrants.add(fresh(sized, target.paths, canMove(target) ? start % 2 : 0, target));
        }
        List<Entrant> raced = race(
                entrants,
                lower,
                2,
                heirs > 0 ? FIRST_GENERATION : TRIAL,
                context.halving().towards(progress, heirs > 0 ? 0.5 : 1));
        Optional<Entrant> leader = choose(raced);
        Optional<Rung> first = leader.flatMap(this::rung);
        if (heirs == 0
                || first.filter(rung -> target.allows(rung.decoded()) && !isFarBehind(rung.heldOut(), lower))
                        .isEmpty()) {
            return first;
        }
        // The leader's modes are now better than any regression's, but its networks bear the marks of the wrong ones.
        List<Entrant> second = new ArrayList<>(List.of(leader.orElseThrow()));
        IntStream.range(0, heirs)
                .forEach(heir -> second.add(fresh(sized, first.orElseThrow().decoded(), 0, target)));
        // The other alignment may only have been slower.
        List<Entrant> challengers = raced.stream()
                .filter(one -> one.run().score() > leader.orElseThrow().run().score() + CLEARLY_AHEAD)
                .sorted(Comparator.comparingDouble(one -> -one.run().score()))
                .limit(1)
                .toList();
        second.addAll(challengers);
        return race(second, Optional.empty(), 2, TRIAL, progress).stream()
                .max(Comparator.comparingDouble(one -> one.run().score()))
                .flatMap(this::rung);
    }

    private Entrant grown(FitContext sized, Rung below, Target target) {
        List<Series> paths = moved(below.decoded(), 0);
        SwitchingModel model = sized.factory().holding(below.model(), random.split());
        MStep step = EkfStep.resuming(sized, InitialGuess.resumed(model, settings.sharing(), paths));
        return enter(Alignment.CARRIED, step, training(paths), 0, target);
    }

    private Entrant fresh(FitContext sized, List<Series> from, int rowsEarlier, Target target) {
        InitialGuess guess = InitialGuess.of(sized.factory().random(random.split()), settings.sharing(), false);
        return enter(rowsEarlier, new EkfStep(sized, guess), training(moved(from, rowsEarlier)), rowsEarlier, target);
    }

    private static Optional<Entrant> choose(List<Entrant> entrants) {
        return Alignment.choose(entrants.stream().map(Entrant::run).toList())
                .flatMap(run ->
                        entrants.stream().filter(one -> one.run().equals(run)).findFirst());
    }

    /** The numbers of states that are worth a try, fewest first. */
    private List<Integer> orders(int copies) {
        if (!settings.statesFollowData()) {
            return List.of(settings.states());
        }
        List<Integer> orders = new ArrayList<>();
        double spent = 0;
        for (int states : IntStream.of(outputs, outputs + 1, outputs + 2, 2 * outputs)
                .distinct()
                .sorted()
                .toArray()) {
            double weights = (states + outputs)
                    * (states + context.factory().columns.inputs().size() + 1.0);
            spent += 3 * cost(weights);
            if (copies * weights <= values() / 4 && spent <= (orders.isEmpty() ? 5 : 1) * BUDGET) {
                orders.add(states);
            }
        }
        return orders;
    }

    /** The multiplications of an epoch, if each mode has so many weights. */
    private double cost(double weights) {
        return 2 * weights * weights * values();
    }

    private double values() {
        return context.split().training().stream()
                .mapToLong(Series::measuredValues)
                .sum();
    }

    /** Whether networks cost so little here that they are tried without a sign that they will help. */
    boolean isSmall() {
        return outputs == 1 && values() <= 3000;
    }

    private boolean canMove(Target target) {
        return settings.modes() > 1 && target.labelledShare <= 0.5;
    }

    private List<Series> moved(List<Series> paths, int rows) {
        return Paths.overruled(Paths.earlier(paths, rows), context.split().all());
    }

    private Entrant enter(int family, MStep step, List<Series> paths, int rowsEarlier, Target target) {
        Target own = new Target(training(target.paths), context.split().training(), firm);
        return new Entrant(
                context.start(family, () -> new EmLearner(context, step, paths, own::allows)), step, rowsEarlier);
    }

    /** The entrants that gave a model. */
    private List<Entrant> race(
            List<Entrant> entrants, Optional<Rung> lower, int finalists, int iterations, double progress) {
        List<Restart> runs = entrants.stream().map(Entrant::run).toList();
        SuccessiveHalving halving = context.halving();
        halving.play(runs, Math.min(PROBE, settings.iterations()), runs.size(), halving.towards(progress, 0.4));
        if (!runs.stream().allMatch(run -> isFarBehind(run.score(), lower))) {
            halving.play(runs, Math.min(iterations, settings.iterations()), finalists, progress);
        }
        return entrants.stream()
                .filter(one -> Double.isFinite(one.run().score()))
                .toList();
    }

    private boolean isFarBehind(double score, Optional<Rung> lower) {
        return !context.split().heldOut().isEmpty()
                && lower.filter(rung -> score < rung.heldOut() - FAR_BEHIND * Math.sqrt(outputs))
                        .isPresent();
    }

    /** Of those that fit about as well as the best, the one with the fewest states, and then the switches that moved least. */
    private Optional<Entrant> simplest(List<Entrant> entrants) {
        double top = entrants.stream().mapToDouble(this::fit).max().orElse(0);
        return entrants.stream()
                .filter(one -> fit(one) >= top - TIE)
                .min(Comparator.<Entrant>comparingInt(one -> one.run().model().states())
                        .thenComparingInt(Entrant::rowsEarlier));
    }

    /** Models of few weights differ by less than the noise of a held-out score, so their training rows judge, by Akaike's rule. */
    private double fit(Entrant entrant) {
        return entrant.run().best().logLikelihood() - entrant.step().parameters();
    }

    private Optional<Rung> rung(Entrant entrant) {
        return Rung.of(context, entrant.run().model(), entrant.step());
    }
}

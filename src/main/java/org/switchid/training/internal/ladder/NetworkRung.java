package org.switchid.training.internal.ladder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.RegressionStep;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.ladder.Race.Entrant;
import org.switchid.training.internal.multistart.Alignment;

/** The top rung. */
final class NetworkRung {
    /** The iterations after which fresh networks start from the leader's modes. */
    private static final int FIRST_GENERATION = 6;

    /** In the log-density of a row. */
    private static final double CLEARLY_AHEAD = 0.05;

    /** In the log-density of a row with one output. */
    private static final double LEAST_GAIN = 0.005;

    private final FitContext context;
    private final TrainingSettings settings;
    private final Target target;
    private final Race race;
    private final SplittableRandom random;
    private final int outputs;

    NetworkRung(FitContext context, Target target, Race race, SplittableRandom random) {
        this.context = context;
        this.target = target;
        this.race = race;
        this.random = random;
        settings = context.settings();
        outputs = context.factory().columns.outputs().size();
    }

    /** The networks: from the linear rung with their hidden layers silent, and from random weights. */
    Optional<Rung> best(Optional<Rung> lower, Optional<Rung> linear, double progress) {
        int states = settings.statesFollowData()
                ? Math.max(
                        settings.states(),
                        linear.map(rung -> rung.model().states()).orElse(outputs))
                : settings.states();
        FitContext sized = context.sized(states);
        double weights = sized.factory().weightsOfAMode();
        if (lower.isPresent()
                && settings.hiddenFollowsData()
                && (race.cost(weights) > 3 * Race.BUDGET || settings.modes() * weights > race.values() / 2)) {
            return Optional.empty();
        }
        int starts = lower.isEmpty()
                ? settings.restarts()
                : (int) Math.min(settings.restarts(), 2 + 2 * Race.BUDGET / race.cost(weights));
        int heirs = race.canMove() && settings.iterations() > FIRST_GENERATION ? (starts + 1) / 3 : 0;
        List<Entrant> entrants = new ArrayList<>();
        Stream.concat(lower.stream(), linear.stream())
                .filter(rung -> !(rung.step() instanceof RegressionStep)
                        && rung.model().states() <= states
                        && starts > 1
                        && target.allows(rung.decoded()))
                .findFirst()
                .ifPresent(below -> entrants.add(grown(sized, below)));
        for (int start = 0; entrants.size() < starts; start++) {
            entrants.add(fresh(sized, target.paths, race.canMove() ? start % 2 : 0));
        }
        if (settings.hiddenFollowsData()
                && race.mayRestOn(lower)
                && !isPromising(entrants, lower.orElseThrow(), progress)) {
            return Optional.empty();
        }
        List<Entrant> raced = race.run(
                entrants,
                lower,
                2,
                heirs > 0 ? FIRST_GENERATION : Race.TRIAL,
                context.halving().towards(progress, heirs > 0 ? 0.5 : 1));
        Optional<Entrant> leader = choose(raced);
        Optional<Rung> first = leader.flatMap(race::rung);
        if (heirs == 0
                || first.filter(rung -> target.allows(rung.decoded()) && !race.isFarBehind(rung.heldOut(), lower))
                        .isEmpty()) {
            return first;
        }
        return secondGeneration(
                sized, raced, leader.orElseThrow(), first.orElseThrow().decoded(), heirs, progress);
    }

    /** Two starts go ahead. One that goes on from the lower rung must gain at once, and fresh ones may be a little behind. */
    private boolean isPromising(List<Entrant> entrants, Rung lower, double progress) {
        double lead = race.scout(entrants.subList(0, Math.min(2, entrants.size())), lower, progress);
        boolean grown = entrants.get(0).run().family == Alignment.CARRIED && !(lower.step() instanceof RegressionStep);
        return (grown && Double.isFinite(lead)) ? lead > LEAST_GAIN : !Race.isHopeless(lead);
    }

    /** The leader's modes are now better than any regression's, but its networks bear the marks of the wrong ones. */
    private Optional<Rung> secondGeneration(
            FitContext sized, List<Entrant> raced, Entrant leader, List<Series> paths, int heirs, double progress) {
        List<Entrant> second = new ArrayList<>(List.of(leader));
        IntStream.range(0, heirs).forEach(heir -> second.add(fresh(sized, paths, 0)));
        // The other alignment may only have been slower.
        List<Entrant> challengers = raced.stream()
                .filter(one -> one.run().score() > leader.run().score() + CLEARLY_AHEAD)
                .sorted(Comparator.comparingDouble(one -> -one.run().score()))
                .limit(1)
                .toList();
        second.addAll(challengers);
        return race.run(second, Optional.empty(), 2, Race.TRIAL, progress).stream()
                .max(Comparator.comparingDouble(one -> one.run().score()))
                .flatMap(race::rung);
    }

    private Entrant grown(FitContext sized, Rung below) {
        List<Series> paths = race.moved(below.decoded(), 0);
        SwitchingModel model = sized.factory().holding(below.model(), random.split());
        return race.enter(
                Alignment.CARRIED,
                () -> EkfStep.resuming(sized, InitialGuess.resumed(model, settings.sharing(), paths)),
                race.training(paths),
                0);
    }

    private Entrant fresh(FitContext sized, List<Series> from, int rowsEarlier) {
        InitialGuess guess = InitialGuess.of(sized.factory().random(random.split()), settings.sharing(), false);
        return race.enter(
                rowsEarlier,
                () -> new EkfStep(sized, guess),
                race.training(race.moved(from, rowsEarlier)),
                rowsEarlier);
    }

    private static Optional<Entrant> choose(List<Entrant> entrants) {
        return Alignment.choose(entrants.stream().map(Entrant::run).toList())
                .flatMap(run ->
                        entrants.stream().filter(one -> one.run().equals(run)).findFirst());
    }

    /** Whether networks cost so little here that they are tried without a sign that they will help. */
    boolean isSmall() {
        return outputs == 1 && race.values() * Math.max(2, settings.modes()) <= 8000;
    }
}

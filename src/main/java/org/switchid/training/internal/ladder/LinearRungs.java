package org.switchid.training.internal.ladder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.OffsetStep;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.ladder.Race.Entrant;
import org.switchid.training.internal.segmentation.Paths;

/** The rungs with a linear latent state. */
final class LinearRungs {
    /** A further state must raise the log-likelihood by this much, and an earlier switch may lower it by as much. */
    private static final double TIE = 5;

    /** The most rows by which switches are moved at first, and again by which the winner's are. */
    private static final int MOST_ROWS_AT_FIRST = 3;

    private final FitContext context;
    private final TrainingSettings settings;
    private final Target target;
    private final Race race;
    private final SplittableRandom random;
    private final int outputs;
    private double scoutScore = Double.NEGATIVE_INFINITY;

    LinearRungs(FitContext context, Target target, Race race, SplittableRandom random) {
        this.context = context;
        this.target = target;
        this.race = race;
        this.random = random;
        settings = context.settings();
        outputs = context.factory().columns.outputs().size();
    }

    /**
     * One linear system that the modes push. Its likelihood is the same whether a push is said to act at once, or to have begun
     * earlier and come through the states. A plant has no reason to hide a direct path, so of equals the earliest wins.
     */
    Optional<Rung> offsets(Optional<Rung> lower, double progress) {
        List<Entrant> entrants = new ArrayList<>();
        List<Entrant> largest = List.of();
        for (int states : orders(1, lower)) {
            int earliest = race.canMove() ? Math.min(MOST_ROWS_AT_FIRST, 1 + (states + outputs - 1) / outputs) : 0;
            for (int rows = 0; rows <= earliest; rows++) {
                entrants.add(pushed(states, target.paths, rows));
            }
            largest = List.of(entrants.get(entrants.size() - 1 - earliest));
        }
        if (isHopeless(largest, lower, progress)) {
            return Optional.empty();
        }
        List<Entrant> raced = race.run(
                entrants,
                lower,
                entrants.size() / 4,
                Race.TRIAL,
                context.halving().towards(progress, 0.8));
        return simplest(raced)
                .flatMap(race::rung)
                .map(rung -> race.canMove()
                                && lower.filter(below -> !rung.beats(below)).isEmpty()
                        ? earliest(rung, progress)
                        : rung);
    }

    /** Moves the switches a row earlier for as long as that costs nothing. */
    private Rung earliest(Rung first, double progress) {
        // The beam's likelihood is a little off at each switch that shows late.
        double toTie = first.evidence() - TIE - 0.1 * Paths.switches(first.decoded());
        Rung rung = first;
        for (int moves = 0; moves < MOST_ROWS_AT_FIRST; moves++) {
            List<Entrant> next = List.of(pushed(rung.model().states(), rung.decoded(), 1));
            Optional<Rung> earlier = simplest(race.run(
                            next,
                            Optional.empty(),
                            1,
                            Race.TRIAL,
                            context.halving().towards(progress, 0.5)))
                    .flatMap(race::rung)
                    .filter(one -> one.evidence() >= toTie);
            if (earlier.isEmpty()) {
                break;
            }
            rung = earlier.get();
        }
        return rung;
    }

    /** A start whose switches come so many rows before these. Unless they stay, the modes act through the state alone. */
    private Entrant pushed(int states, List<Series> from, int rowsEarlier) {
        List<Series> paths = race.training(race.moved(from, rowsEarlier));
        FitContext sized = context.linear(states);
        return race.enter(
                states,
                // Rows that allow no subspace fit end this start, as a divergence would.
                () -> OffsetStep.start(sized, paths, rowsEarlier == 0).orElseThrow(() -> new DivergenceException(0)),
                paths,
                rowsEarlier);
    }

    /** The start with the most states and unmoved switches goes ahead. If it stays far behind, so would the others. */
    private boolean isHopeless(List<Entrant> scouts, Optional<Rung> lower, double progress) {
        if (scouts.isEmpty() || !race.mayRestOn(lower)) {
            return false;
        }
        double lead = race.scout(scouts, lower.orElseThrow(), progress);
        if (Double.isFinite(lead)) {
            scoutScore = Math.max(scoutScore, lower.orElseThrow().heldOut() + lead * Math.sqrt(outputs));
        }
        return Race.isHopeless(lead);
    }

    /** The best held-out score that a scout has had; minus infinity if none has run. */
    double scoutScore() {
        return scoutScore;
    }

    /** A linear system for each mode, on one state. */
    Optional<Rung> linear(Optional<Rung> lower, double progress) {
        List<Entrant> entrants = new ArrayList<>();
        List<Entrant> largest = List.of();
        for (int states : orders(settings.modes(), lower)) {
            FitContext sized = context.linear(states);
            for (int rows = 0; rows <= (race.canMove() ? 1 : 0); rows++) {
                List<Series> paths = race.training(race.moved(target.paths, rows));
                SwitchingModel shapes = sized.factory().random(random.split());
                SplittableRandom own = random.split();
                Entrant entrant = race.enter(
                        rows,
                        () -> new EkfStep(sized, LinearStart.ofModes(shapes, settings.sharing(), paths, own)),
                        paths,
                        rows);
                entrants.add(entrant);
                largest = rows == 0 ? List.of(entrant) : largest;
            }
        }
        if (isHopeless(largest, lower, progress)) {
            return Optional.empty();
        }
        return simplest(race.run(entrants, lower, entrants.size() / 3, Race.TRIAL, progress))
                .flatMap(race::rung);
    }

    /** The numbers of states that are worth a try, fewest first. */
    private List<Integer> orders(int copies, Optional<Rung> lower) {
        if (!settings.statesFollowData()) {
            return List.of(settings.states());
        }
        List<Integer> orders = new ArrayList<>();
        double spent = 0;
        double firstBudget = (race.mayRestOn(lower) && race.switchesSeldom()) ? 1 : 5;
        for (int states : IntStream.of(outputs, outputs + 1, outputs + 2, 2 * outputs)
                .distinct()
                .sorted()
                .toArray()) {
            double weights = (states + outputs)
                    * (states + context.factory().columns.inputs().size() + 1.0);
            spent += 3 * race.cost(weights);
            if (copies * weights <= race.values() / 4 && spent <= (orders.isEmpty() ? firstBudget : 1) * Race.BUDGET) {
                orders.add(states);
            }
        }
        return orders;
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
}

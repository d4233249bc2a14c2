package org.switchid.training.internal.ladder;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Series;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.segmentation.Paths;

/** What the rungs that the EKF trains have in common: each sets up a few starts, and races them on the training rows. */
final class Race {
    /** The iterations after which a rung that is far behind is given up. */
    private static final int PROBE = 3;

    /** The most iterations before the rungs are compared. The winner goes on. */
    static final int TRIAL = 12;

    /** In the log-density of a row with one output. A start gains less than this after its first iterations. */
    private static final double FAR_BEHIND = 0.1;

    /** A start that lies this far behind after one iteration will be far behind after a few. */
    private static final double OUT_OF_SIGHT = 0.6;

    /** The share of the rows whose modes a rung must find, to be good enough without those above it. */
    private static final double FAITHFUL = 0.9;

    private static final int LONG_STAY = 100;

    /** About the multiplications that a rung's starts may spend on one epoch together, unless one start needs more. */
    static final double BUDGET = 1e9;

    private final FitContext context;
    private final TrainingSettings settings;
    private final Target target;
    private final Function<List<Series>, Split> cut;
    private final int outputs;

    /** A start that sets itself up when it first runs, with the rows by which its switches were moved. */
    static final class Entrant {
        private final Restart run;
        private final int rowsEarlier;
        private @Nullable MStep step;

        private Entrant(Race race, int family, Supplier<MStep> setUp, List<Series> paths, int rowsEarlier) {
            this.rowsEarlier = rowsEarlier;
            FitContext context = race.context;
            Target own =
                    new Target(race.training(race.target.paths), context.split().training(), race.target.hold);
            run = context.start(family, () -> {
                MStep made = setUp.get();
                step = made;
                return new EmLearner(context, made, paths, own::allows);
            });
        }

        Restart run() {
            return run;
        }

        int rowsEarlier() {
            return rowsEarlier;
        }

        /** Of a start that has run. */
        MStep step() {
            return Objects.requireNonNull(step);
        }
    }

    /** @param cut splits other modes of the same rows as the context's rows are split */
    Race(FitContext context, Target target, Function<List<Series>, Split> cut) {
        this.context = context;
        this.target = target;
        this.cut = cut;
        settings = context.settings();
        outputs = context.factory().columns.outputs().size();
    }

    /** The part of these rows that trains. */
    List<Series> training(List<Series> paths) {
        return cut.apply(paths).training();
    }

    /** The multiplications of an epoch, if each mode has so many weights. */
    double cost(double weights) {
        return 2 * weights * weights * values();
    }

    double values() {
        return context.split().training().stream()
                .mapToLong(Series::measuredValues)
                .sum();
    }

    boolean canMove() {
        return settings.modes() > 1 && target.labelledShare <= 0.5;
    }

    List<Series> moved(List<Series> paths, int rows) {
        return Paths.overruled(Paths.earlier(paths, rows), context.split().all());
    }

    Entrant enter(int family, Supplier<MStep> step, List<Series> paths, int rowsEarlier) {
        return new Entrant(this, family, step, paths, rowsEarlier);
    }

    /** Whether the modes last so long that what a latent state carries across a switch matters to few rows. */
    boolean switchesSeldom() {
        return Series.rows(target.paths) > LONG_STAY * Paths.switches(target.paths);
    }

    /** Whether a rung may be given up for this one, which needs held-out rows to judge by, and must itself find the modes. */
    boolean mayRestOn(Optional<Rung> lower) {
        return !context.split().heldOut().isEmpty()
                && lower.filter(rung -> target.fidelityIfEarly(rung.decoded()) > FAITHFUL)
                        .isPresent();
    }

    /**
     * Lets a few starts go ahead of the others, to learn whether those are worth their cost.
     *
     * @return by how much the best of them leads the lower rung, in the log-density of a row with one output
     */
    double scout(List<Entrant> scouts, Rung lower, double progress) {
        List<Restart> runs = scouts.stream().map(Entrant::run).toList();
        double lead = 0;
        for (int iterations : new int[] {1, Math.min(PROBE, settings.iterations())}) {
            context.halving()
                    .play(runs, iterations, runs.size(), context.halving().towards(progress, 0.1));
            lead = (runs.stream().mapToDouble(Restart::score).max().orElseThrow() - lower.heldOut())
                    / Math.sqrt(outputs);
            if (lead < -OUT_OF_SIGHT && Double.isFinite(lead)) {
                break;
            }
        }
        return lead;
    }

    /** Whether a scout's lead leaves the others no hope. One that diverged tells nothing of them. */
    static boolean isHopeless(double lead) {
        return lead < -2 * FAR_BEHIND && Double.isFinite(lead);
    }

    /** The entrants that gave a model. */
    List<Entrant> run(List<Entrant> entrants, Optional<Rung> lower, int finalists, int iterations, double progress) {
        List<Restart> runs = entrants.stream().map(Entrant::run).toList();
        SuccessiveHalving halving = context.halving();
        halving.play(runs, Math.min(PROBE, settings.iterations()), runs.size(), halving.towards(progress, 0.4));
        if (!runs.stream().allMatch(run -> isFarBehind(run.score(), lower))) {
            halving.play(
                    runs,
                    Math.min(iterations, settings.iterations()),
                    Math.max(SuccessiveHalving.FINALISTS, finalists),
                    progress);
        }
        return entrants.stream()
                .filter(one -> Double.isFinite(one.run().score()))
                .toList();
    }

    boolean isFarBehind(double score, Optional<Rung> lower) {
        return !context.split().heldOut().isEmpty()
                && lower.filter(rung -> score < rung.heldOut() - FAR_BEHIND * Math.sqrt(outputs))
                        .isPresent();
    }

    Optional<Rung> rung(Entrant entrant) {
        return Rung.of(context, entrant.run().model(), entrant.step());
    }
}

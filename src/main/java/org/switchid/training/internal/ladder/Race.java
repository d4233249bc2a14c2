package org.switchid.training.internal.ladder;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

    /** About the multiplications that a rung's starts may spend on one epoch together, unless one start needs more. */
    static final double BUDGET = 1e9;

    private final FitContext context;
    private final TrainingSettings settings;
    private final Target target;
    private final Function<List<Series>, Split> cut;
    private final int outputs;

    /** A start that has been set up, with the rows by which its switches were moved. */
    record Entrant(Restart run, MStep step, int rowsEarlier) {}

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

    Entrant enter(int family, MStep step, List<Series> paths, int rowsEarlier) {
        Target own = new Target(training(target.paths), context.split().training(), !target.open);
        return new Entrant(
                context.start(family, () -> new EmLearner(context, step, paths, own::allows)), step, rowsEarlier);
    }

    /** The entrants that gave a model. */
    List<Entrant> run(List<Entrant> entrants, Optional<Rung> lower, int finalists, int iterations, double progress) {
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

    boolean isFarBehind(double score, Optional<Rung> lower) {
        return !context.split().heldOut().isEmpty()
                && lower.filter(rung -> score < rung.heldOut() - FAR_BEHIND * Math.sqrt(outputs))
                        .isPresent();
    }

    Optional<Rung> rung(Entrant entrant) {
        return Rung.of(context, entrant.run().model(), entrant.step());
    }
}

package org.switchid.training.internal.multistart;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses between starts that took the regression's switches as they were and starts that moved them one row earlier.
 *
 * <p>Given enough training, either kind of model can imitate the other by spending state on it, so the final likelihoods
 * differ by little more than chance. The right alignment shows by fitting sooner. So the first iterations count as much as
 * the last, and the moved alignment, which suits only plants whose modes share their output map, must win by a margin.
 */
public final class Alignment {
    /** The family of the starts whose switches stay. */
    public static final int AS_FOUND = 0;

    /** The family of the starts whose switches were moved. */
    public static final int EARLIER = 1;

    /** The family of a start that goes on from a trained model, whose first iterations therefore say nothing. */
    public static final int CARRIED = 2;

    private static final int EARLY_ITERATIONS = 3;
    private static final double MARGIN = 0.02;

    private Alignment() {}

    /** The best run of the better family. */
    public static Optional<Restart> choose(List<Restart> runs) {
        int family = merit(runs, EARLIER) > merit(runs, AS_FOUND) + MARGIN ? EARLIER : AS_FOUND;
        return SuccessiveHalving.best(runs.stream()
                        .filter(run -> run.family == family || run.family == CARRIED)
                        .toList())
                .or(() -> SuccessiveHalving.best(runs));
    }

    private static double merit(List<Restart> runs, int family) {
        List<Restart> own = runs.stream().filter(run -> run.family == family).toList();
        double last = own.stream().mapToDouble(Restart::score).max().orElse(Double.NEGATIVE_INFINITY);
        double early = IntStream.range(0, EARLY_ITERATIONS)
                .mapToDouble(i -> own.stream()
                        .filter(run -> run.history().size() > i)
                        .mapToDouble(run -> run.history().get(i).score())
                        .max()
                        .orElse(Double.NaN))
                .filter(Double::isFinite)
                .average()
                .orElse(last);
        return (early + last) / 2;
    }
}

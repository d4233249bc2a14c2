package org.switchid.training.internal.pipeline;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.switchid.training.Goal;
import org.switchid.training.TrainingListener;
import org.switchid.training.internal.operation.Period;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Standing;
import org.switchid.training.internal.threads.Workers;

/** A whole fit. Modes that keep to a timetable look like a season, so one that nobody asked for must beat a fit without it. */
public final class Estimation {
    private Estimation() {}

    /** The best model, if any start gave one. */
    public static Optional<Estimate> of(EstimationProblem problem, Workers workers, TrainingListener listener) {
        Preparation prepared = Preparation.of(problem);
        Optional<Estimate> seasonal = new Training(problem, prepared, workers, listener).run();
        if (prepared.terms().periods().isEmpty()
                || problem.settings().periods().isPresent()
                || problem.settings().modes() == 1
                || workers.isCancelled()) {
            return seasonal;
        }
        Optional<Estimate> plain;
        try {
            plain = new Training(
                            problem,
                            prepared.withoutSeasons(),
                            workers,
                            (start, iteration, done) -> listener.onIteration(start, iteration, done))
                    .run();
        } catch (CancellationException e) {
            return seasonal;
        }
        // The knots have seen the held-out rows, and so gain Akaike's allowance there by chance.
        double allowance =
                prepared.terms().periods().stream().mapToInt(Period::knots).sum()
                        * (double) problem.data().columns().outputs().size()
                        / problem.data().rows();
        return seasonal.isEmpty()
                        || (plain.isPresent()
                                && !workers.isCancelled()
                                && score(plain.get()) >= score(seasonal.get()) - allowance)
                ? plain
                : seasonal;
    }

    /** The winner's held-out score, in the user's units. */
    private static double score(Estimate estimate) {
        FitContext context = estimate.run().context;
        double logSpread = context.factory().scaling.outputs().stream()
                .mapToDouble(scale -> Math.log(scale.spread()))
                .sum();
        return estimate.table().stream()
                        .filter(Standing::won)
                        .mapToDouble(Standing::score)
                        .findFirst()
                        .orElseThrow()
                + context.factory().rest
                - logSpread / (context.settings().goal() == Goal.PREDICTION ? 1 : context.outputs());
    }
}

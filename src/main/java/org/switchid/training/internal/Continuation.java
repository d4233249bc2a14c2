package org.switchid.training.internal;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;

/** Training that goes on from a model. It returns that model if it finds none with a better score. */
final class Continuation {
    private final Job job;
    private final TrainingSettings settings;
    private final SwitchingModel origin;
    private final SplittableRandom random;

    Continuation(Job job, SwitchingModel origin, SplittableRandom random) {
        this.job = job;
        this.origin = origin.toBuilder()
                .outlierThreshold(
                        job.settings().goal() == Goal.PREDICTION
                                ? job.settings().outlierThreshold()
                                : 0)
                .window(job.settings().window())
                .build();
        this.random = random;
        settings = job.settings();
    }

    Optional<Outcome> run() {
        if (settings.switching() == Switching.DRIVEN
                && origin.transitions().gate().isEmpty()
                && Growth.original(origin).isEmpty()) {
            return from(origin.toBuilder()
                    .transitions(origin.transitions()
                            .drivenBy(ModeMap.of(job.blueprint().gate(random))))
                    .build());
        }
        return from(origin)
                .map(next -> score(next.model()) > score(origin)
                        ? next
                        : new Outcome(
                                origin,
                                next.run(),
                                List.of("further training found no better model, so the weights are unchanged")));
    }

    private Optional<Outcome> from(SwitchingModel model) {
        return settings.goal() == Goal.PREDICTION ? predict(model) : new FreeRunTraining(job, random).from(model);
    }

    private Optional<Outcome> predict(SwitchingModel model) {
        Run run = job.start(
                0,
                () -> new EmLearner(
                        settings,
                        job.split(),
                        Seedling.resumed(model, settings.sharing(), job.split().training()),
                        List.of(),
                        job.workers()));
        job.tournament().play(List.of(run), settings.iterations(), 1);
        return Tournament.best(List.of(run)).map(Outcome::of);
    }

    private double score(SwitchingModel model) {
        Dynamics dynamics = Dynamics.of(model);
        Split split = job.split();
        try {
            if (settings.goal() == Goal.PREDICTION) {
                return ModeFilter.logLikelihood(
                        dynamics, split.heldOut().isEmpty() ? split.training() : split.heldOut());
            }
            return new Judge(
                            settings.goal(),
                            dynamics.modes == 1 ? split.unlabelled() : split.map(data -> ModeOrder.decode(model, data)))
                    .score(dynamics);
        } catch (DivergenceException e) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}

package org.switchid.training.internal.pipeline;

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
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.SimulationScore;

/** Training that goes on from a model. It returns that model if it finds none with a better score. */
final class Continuation {
    private final FitContext context;
    private final TrainingSettings settings;
    private final SwitchingModel origin;
    private final SplittableRandom random;

    Continuation(FitContext context, SwitchingModel origin, SplittableRandom random) {
        this.context = context;
        this.origin = origin.toBuilder()
                .outlierThreshold(
                        context.settings().goal() == Goal.PREDICTION
                                ? context.settings().outlierThreshold()
                                : 0)
                .window(context.settings().window())
                .build();
        this.random = random;
        settings = context.settings();
    }

    Optional<Estimate> run() {
        if (settings.switching() == Switching.DRIVEN
                && origin.transitions().gate().isEmpty()
                && ModeSplitting.original(origin).isEmpty()) {
            return from(origin.toBuilder()
                    .transitions(origin.transitions()
                            .drivenBy(ModeMap.of(context.factory().gate(random))))
                    .build());
        }
        return from(origin)
                .map(next -> score(next.model()) > score(origin)
                        ? next
                        : new Estimate(
                                origin,
                                next.run(),
                                false,
                                List.of("further training found no better model, so the weights are unchanged")));
    }

    private Optional<Estimate> from(SwitchingModel model) {
        return settings.goal() == Goal.PREDICTION
                ? predict(model)
                : new FreeRunTraining(context, false, true, random).from(model);
    }

    private Optional<Estimate> predict(SwitchingModel model) {
        Restart run = context.start(
                0,
                () -> EmLearner.from(
                        context,
                        EkfStep.resuming(
                                context,
                                InitialGuess.resumed(
                                        model,
                                        settings.sharing(),
                                        context.split().training())),
                        model));
        context.halving().play(List.of(run), settings.iterations(), 1);
        return SuccessiveHalving.best(List.of(run)).map(Estimate::of);
    }

    private double score(SwitchingModel model) {
        Dynamics dynamics = Dynamics.of(model);
        Split split = context.split();
        try {
            if (settings.goal() == Goal.PREDICTION) {
                return ModeFilter.logLikelihood(
                        dynamics, split.heldOut().isEmpty() ? split.training() : split.heldOut());
            }
            return new SimulationScore(
                            settings.goal(),
                            dynamics.modes == 1 ? split.unlabelled() : split.map(data -> context.decoded(model, data)))
                    .score(dynamics);
        } catch (DivergenceException e) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}

package org.switchid.training.internal.pipeline;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.InitialState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.mstep.NoiseEstimator;
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.parameters.ModelAverage;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.Calibration;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.FreeRunError;
import org.switchid.training.internal.scoring.SimulationScore;

/** Makes the model to return out of the best starts of a free-run goal. */
final class FreeRunFinish {
    /** A start whose logarithm of the RMSE is more than this above the best's would spoil an average. */
    private static final double AVERAGED_WITHIN = 0.65;

    private final FitContext context;
    private final TrainingSettings settings;
    private final SimulationScore scorer;

    FreeRunFinish(FitContext context, SimulationScore scorer) {
        this.context = context;
        this.scorer = scorer;
        settings = context.settings();
    }

    /** Lets the best learn from the held-out rows too, averages them, and sets the free-run uncertainty from the held-out error. */
    Estimate of(List<FreeRunStart> ranked) {
        Restart winner = ranked.get(0).run();
        List<FreeRunStart> members = ranked.stream()
                .filter(entry -> entry.run().score() > winner.score() - AVERAGED_WITHIN)
                .toList();
        FreeRunError onAll =
                new FreeRunError(settings.goal(), context.split().unlabelled().all());
        SwitchingModel model = winner.model();
        try {
            SwitchingModel before =
                    averaged(members.stream().map(entry -> entry.run().model()).toList());
            double heldOutError = scorer.errorToAllowFor(
                    Dynamics.of(before), new ParameterizedModel(before, Sharing.NONE).weights.length);
            model = averaged(context.workers().map(members, entry -> refitted(entry, onAll)));
            model = Calibration.of(model, onAll, heldOutError);
        } catch (CancellationException | DivergenceException e) {
            // The model stands as far as it got.
        }
        return new Estimate(model, winner, false, List.of())
                .with(Fold.of(winner.model(), context.split()))
                .after(
                        members.size() > 1
                                ? List.of("the model is the mean of " + members.size()
                                        + " starts, each of which follows short data's noise in its own way")
                                : List.of());
    }

    private SwitchingModel refitted(FreeRunStart entry, FreeRunError onAll) {
        SwitchingModel model = entry.run().model();
        if (context.split().hasRowsLeft()) {
            try {
                Learner.Iterate next = new FreeRunLearner(
                                entry.context().settings(),
                                entry.context().split(),
                                entry.trained(),
                                entry.anchor(),
                                new SplittableRandom(entry.run().number),
                                context.workers())
                        .refit(entry.run().best().number());
                if (Double.isFinite(next.score())
                        && onAll.error(Dynamics.of(next.model())) < onAll.error(Dynamics.of(model))) {
                    return next.model();
                }
            } catch (DivergenceException e) {
                // The best iterate stands as it is.
            }
        }
        return model;
    }

    private SwitchingModel averaged(List<SwitchingModel> models) {
        if (models.size() == 1) {
            return models.get(0);
        }
        ParameterizedModel parameters =
                new ParameterizedModel(ModelAverage.of(models, settings.architecture()), Sharing.NONE);
        // The members' states move together. A first pass that sees no output finds that, and the filter then keeps
        // them so.
        NoiseEstimator noise = new NoiseEstimator(parameters.dynamics, true, new double[parameters.dynamics.outputs]);
        List<Series> sample = Sample.heads(context.split().unlabelled().all());
        noise.update(sample.stream().map(series -> series.blindFrom(0)).toList(), false);
        InitialState together = parameters.toModel().initialState();
        noise.update(sample, settings.estimateNoise());
        return parameters.toModel().toBuilder().initialState(together).build();
    }
}

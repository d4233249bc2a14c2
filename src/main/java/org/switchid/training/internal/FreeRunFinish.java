package org.switchid.training.internal;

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

/** Makes the model to return out of the best starts of a free-run goal. */
final class FreeRunFinish {
    /** A start whose logarithm of the RMSE is more than this above the best's would spoil an average. */
    private static final double AVERAGED_WITHIN = 0.5;

    private final Job job;
    private final TrainingSettings settings;
    private final Judge test;

    FreeRunFinish(Job job, Judge test) {
        this.job = job;
        this.test = test;
        settings = job.settings();
    }

    /** Lets the best learn from the held-out rows too, averages them, and sets the free-run uncertainty from the held-out error. */
    Outcome of(List<Entry> ranked) {
        Run winner = ranked.get(0).run();
        List<Entry> members = ranked.stream()
                .filter(entry -> entry.run().score() > winner.score() - AVERAGED_WITHIN)
                .toList();
        FreeRunTest onAll =
                new FreeRunTest(settings.goal(), job.split().unlabelled().all());
        SwitchingModel model = winner.model();
        try {
            double heldOutError = test.heldOutError(Dynamics.of(
                    averaged(members.stream().map(entry -> entry.run().model()).toList())));
            model = averaged(job.workers().map(members, entry -> refitted(entry, onAll)));
            model = Calibration.of(model, onAll, heldOutError);
        } catch (CancellationException | DivergenceException e) {
            // The model stands as far as it got.
        }
        return new Outcome(model, winner, List.of());
    }

    private SwitchingModel refitted(Entry entry, FreeRunTest onAll) {
        SwitchingModel model = entry.run().model();
        if (job.split().hasRowsLeft()) {
            try {
                Learner.Iterate next = new FreeRunLearner(
                                entry.job().settings(),
                                entry.job().split(),
                                entry.trained(),
                                new SplittableRandom(entry.run().number),
                                job.workers())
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
        Draft draft = new Draft(Average.of(models, settings.architecture()), Sharing.NONE);
        // The members' states move together. A first pass that sees no output finds that, and the filter then keeps
        // them so.
        NoiseEstimator noise = new NoiseEstimator(draft.dynamics, true);
        List<Series> sample = Sample.heads(job.split().unlabelled().all(), FreeRunLearner.NOISE_ROWS);
        noise.update(sample.stream().map(series -> series.blindFrom(0)).toList(), false);
        InitialState together = draft.toModel().initialState();
        noise.update(sample, settings.estimateNoise());
        return draft.toModel().toBuilder().initialState(together).build();
    }
}

package org.switchid.training.internal.em;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Learner.Iterate;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.FreeRun;
import org.switchid.training.internal.scoring.PredictionScore;
import org.switchid.training.internal.segmentation.Paths;

/** The paper's EM: an M-step along the current modes, then the moving window for new modes. */
public final class EmLearner implements Learner {
    /** Modes that an E-step has left nearly as they were are decoded again only in every so many iterations. */
    private static final int SETTLED_EVERY = 3;

    /** The share of the rows that it may have changed. */
    private static final double SETTLED_SHARE = 0.001;

    private final TrainingSettings settings;
    private final Split split;
    private final Workers workers;
    private final MStep step;
    private final Predicate<List<Series>> allowed;
    private List<Series> paths;
    private @Nullable SwitchingModel last;
    private int count;
    private boolean settled;

    /**
     * Starts from a mode in every training row.
     *
     * @param allowed whether EM may move on to these modes; if not, it learns further from those that it has
     */
    public EmLearner(FitContext context, MStep step, List<Series> paths, Predicate<List<Series>> allowed) {
        settings = context.settings();
        split = context.split();
        workers = context.workers();
        this.step = step;
        this.paths = paths;
        this.allowed = allowed;
    }

    /** Starts from the modes that a model decodes, and follows wherever EM leads. */
    public static EmLearner from(FitContext context, MStep step, SwitchingModel model) {
        return new EmLearner(
                context, step, context.decoded(model, context.split().training()), paths -> true);
    }

    /** Begins with the E-step for the last iterate, which is thus saved if a start goes no further. */
    @Override
    public Iterate iterate() {
        if (last != null && (!settled || count % SETTLED_EVERY == 1)) {
            expect(last);
        }
        SwitchingModel model = step.maximise(paths);
        last = model;
        count++;
        List<Series> data = split.training();
        // A race's starts are many, and only its held-out blocks have a lead-in. Any other likelihood may reach the
        // user.
        boolean racing = split.leadIn() > 0;
        Supplier<Double> likelihood = workers.offer(
                () -> ModeFilter.logLikelihood(racing ? Dynamics.pruned(model) : Dynamics.of(model), data));
        double score = isStable(model, paths) ? score(model, likelihood, split) : Double.NEGATIVE_INFINITY;
        return new Iterate(model, likelihood.get(), score, true);
    }

    /** The mean log-likelihood of a held-out row, or of a training row if none is held out. */
    public static double score(SwitchingModel model, Supplier<Double> logLikelihood, Split split) {
        return split.heldOut().isEmpty()
                ? logLikelihood.get() / Series.rows(split.training())
                : PredictionScore.heldOut(Dynamics.pruned(model), split);
    }

    /** Whether a model's free runs on these inputs stay in bounds, along these modes and with none known. */
    public static boolean isStable(SwitchingModel model, List<Series> paths) {
        Dynamics dynamics = Dynamics.of(model);
        // A run with no mode known costs K times as much, and a mixture that grows does so in any rows.
        return FreeRun.isStable(dynamics, paths)
                && (dynamics.modes == 1
                        || FreeRun.isStable(dynamics, Series.inMode(Sample.heads(paths), Recording.UNKNOWN_MODE)));
    }

    private void expect(SwitchingModel model) {
        List<Series> decoded = ModeOrder.decode(model, settings.decoder(), split.training(), workers);
        settled = Paths.agreement(Paths.of(paths), Paths.of(decoded)) > 1 - SETTLED_SHARE;
        paths = allowed.test(decoded) ? decoded : paths;
    }
}

package org.switchid.training.internal.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Decoder;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.decoding.BeamDecoder;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.AllowedSwitches;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.FreeRun;
import org.switchid.training.internal.scoring.Objective;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Fitter;
import org.switchid.training.internal.threads.Workers;

/** The paper's EM: an M-step along the current modes, then the moving window for new modes. */
public final class EmLearner implements Fitter {
    /** Modes that an E-step has left nearly as they were are decoded again only in every so many iterations. */
    private static final int SETTLED_EVERY = 3;

    /** The share of the rows that it may have changed. */
    private static final double SETTLED_SHARE = 0.001;

    /** With more, following every pair of modes is not worth the likelihood's last digits. */
    private static final int FEW_MODES = 4;

    private final TrainingSettings settings;
    private final Split split;
    private final Workers workers;
    private final Objective objective;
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
        objective = context.objective();
        this.step = step;
        this.paths = paths;
        this.allowed = allowed;
    }

    /** Starts from the modes that a model decodes, and follows wherever EM leads. */
    public static EmLearner from(FitContext context, MStep step, SwitchingModel model) {
        return new EmLearner(
                context, step, context.decoded(model, context.split().training()), paths -> true);
    }

    @Override
    public Iterate iterate() {
        // This E-step is for the last iterate, and so is saved if a start goes no further.
        if (last != null && (!settled || count % SETTLED_EVERY == 1)) {
            moveTo(ModeOrder.decode(last, settings.decoder(), split.training(), workers));
        }
        SwitchingModel model = AllowedSwitches.of(settings).imposedOn(step.maximise(paths));
        List<Series> learned = paths;
        count++;
        // Only the likelihood of a model that has learned from every row reaches the user. For any other, the beam's
        // will do.
        boolean byBeam = split.hasRowsLeft() && settings.decoder() == Decoder.BEAM && settings.modes() > 1;
        last = byBeam ? null : model;
        Supplier<Double> likelihood = workers.offer(() -> byBeam
                ? expectByBeam(model)
                : ModeFilter.logLikelihood(
                        settings.modes() > FEW_MODES ? Dynamics.pruned(model) : Dynamics.of(model), split.training()));
        Score score = isStable(model, learned) ? objective.score(model, likelihood) : Score.FAILED;
        return new Iterate(model, step.parameters(), likelihood.get(), score, 0, true);
    }

    /** An E-step that gives the log-likelihood too. */
    private double expectByBeam(SwitchingModel model) {
        BeamDecoder beam = new BeamDecoder(Dynamics.pruned(model));
        List<Series> decoded = new ArrayList<>();
        double logLikelihood = 0;
        for (Series series : split.training()) {
            decoded.add(series.along(Arrays.stream(beam.probabilities(series))
                    .mapToInt(Vectors::argMax)
                    .toArray()));
            logLikelihood += beam.logLikelihood();
        }
        moveTo(decoded);
        return logLikelihood;
    }

    /** Whether a model's free runs on these inputs stay in bounds, along these modes and with none known. */
    private static boolean isStable(SwitchingModel model, List<Series> paths) {
        Dynamics dynamics = Dynamics.of(model);
        // A run with no mode known costs K times as much, and a mixture that grows does so in any rows.
        return FreeRun.isStable(dynamics, paths)
                && (dynamics.modes == 1
                        || FreeRun.isStable(dynamics, Series.inMode(Sample.heads(paths), Recording.UNKNOWN_MODE)));
    }

    private void moveTo(List<Series> decoded) {
        settled = Paths.agreement(Paths.of(paths), Paths.of(decoded)) > 1 - SETTLED_SHARE;
        paths = allowed.test(decoded) ? decoded : paths;
    }
}

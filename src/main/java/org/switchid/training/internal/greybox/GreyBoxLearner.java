package org.switchid.training.internal.greybox;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.GateFit;
import org.switchid.training.internal.mstep.NoiseEstimator;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Fitter;
import org.switchid.training.internal.selection.Fitter.Iterate;

/** Trains one start of a grey box, with its first state and any hidden modes. Where the goal is a free run, its filter has no process noise. */
final class GreyBoxLearner implements Fitter {
    private static final int STEPS = 4;
    private static final int LAST_STEPS = 100;

    private final FitContext context;
    private final TrainingSettings settings;
    private final SwitchingModel given;
    private final boolean hidden;
    private final boolean runsFreely;
    private SwitchingModel model;
    private List<Series> rows;
    private boolean first = true;

    /** @param given with the user's noise, which may be far from the data's */
    GreyBoxLearner(FitContext context, SwitchingModel given, SwitchingModel start) {
        this.context = context;
        this.given = given;
        settings = context.settings();
        hidden = given.modes().size() > 1 && !given.transitions().isBlended();
        runsFreely = settings.goal() == Goal.SIMULATION && !hidden;
        rows = context.split().all();
        model = runsFreely ? withProcessNoise(start, 0) : start;
    }

    private SwitchingModel withProcessNoise(SwitchingModel other, double factor) {
        return other.toBuilder()
                .modes(IntStream.range(0, other.modes().size())
                        .mapToObj(k -> other.modes()
                                .get(k)
                                .withNoise(
                                        MathArrays.scale(
                                                factor, given.modes().get(k).processNoise()),
                                        other.modes().get(k).measurementNoise()))
                        .toList())
                .build();
    }

    @Override
    public Iterate iterate() {
        ParameterizedModel parameters = new ParameterizedModel(model, settings.sharing());
        if (hidden) {
            rows = context.decoded(model, context.split().all());
            if (parameters.gate == null) {
                TransitionCounts.update(parameters.dynamics.switcher, parameters.dynamics.modes, rows, 0);
            }
            GateFit.update(parameters, rows, true, STEPS);
        }
        model = parameters.toModel();
        if (first) {
            // Under too little noise the weights would rather widen the variances than mend the means.
            ascend(false, LAST_STEPS);
            first = false;
        }
        FisherScoring scoring = ascend(true, STEPS);
        double[] densities = scoring.logDensities();
        Iterate iterate =
                new Iterate(model, scoring.freeUnknowns(), Vectors.sum(densities), Score.ofRows(densities), 0, true);
        model = settings.keepsInitialState() ? model : withLikelyStart(model);
        return iterate;
    }

    private FisherScoring ascend(boolean weights, int steps) {
        FisherScoring scoring = new FisherScoring(model, settings.sharing(), rows, weights, settings.estimateNoise());
        scoring.ascend(steps, context.workers()::checkpoint);
        model = scoring.model();
        return scoring;
    }

    /** With an initial state from which a filter can begin in any row. */
    private SwitchingModel withLikelyStart(SwitchingModel trained) {
        ParameterizedModel parameters = new ParameterizedModel(trained, settings.sharing());
        new NoiseEstimator(parameters.dynamics, false, new double[parameters.dynamics.outputs]).update(rows, false);
        return parameters.toModel();
    }

    /** Goes to the top from where it began, and gives the model with its standard errors, its process noise and a wide initial state. */
    SwitchingModel finish() {
        rows = hidden ? context.decoded(model, rows) : rows;
        double[] errors = ascend(true, LAST_STEPS).standardErrors();
        if (runsFreely) {
            model = withProcessNoise(model, 1);
            ascend(false, LAST_STEPS);
        }
        return StandardErrors.savedIn(withLikelyStart(model), settings.sharing(), errors);
    }
}

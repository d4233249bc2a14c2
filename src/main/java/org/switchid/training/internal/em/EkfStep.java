package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.mstep.GateFit;
import org.switchid.training.internal.mstep.NoiseEstimator;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.selection.FitContext;

/** The paper's M-step: EKF epochs along the modes and counts of their switches. The noise and the gate follow. */
public final class EkfStep implements MStep {
    private static final int NOISE_PASSES = 2;

    /** A gate that is fitted to the first, rough modes would hold them in place. */
    private static final int UNGATED_ITERATIONS = 2;

    private static final int GATE_STEPS = 4;

    /** The share of the first weight variance that a reset goes back to. */
    private static final double RESET_SHARE = 0.1;

    private final FitContext context;
    private final TrainingSettings settings;
    private final WeightPrior prior;
    private final ParameterizedModel parameters;
    private final Dynamics dynamics;
    private final WeightEkf ekf;
    private final NoiseEstimator noise;
    private int count;

    /** Starts from a guess whose noise means nothing yet. */
    public EkfStep(FitContext context, InitialGuess guess) {
        this.context = context;
        settings = context.settings();
        prior = guess.prior();
        parameters = new ParameterizedModel(guess.model(), settings.sharing());
        dynamics = parameters.dynamics;
        dynamics.setOutlierThreshold(settings.outlierThreshold());
        ekf = parameters.ekf(settings.ekf());
        ekf.resetWeightCovariance(prior.variances(settings.ekf().weightVariance()));
        noise = new NoiseEstimator(dynamics, false, context.noiseFloors());
    }

    /** Goes on from a trained model, as if from a later iteration. */
    public static EkfStep resuming(FitContext context, InitialGuess trained) {
        EkfStep step = new EkfStep(context, trained);
        step.count = UNGATED_ITERATIONS + 1;
        step.assumeEstimatedNoise();
        return step;
    }

    @Override
    public MStep from(SwitchingModel model) {
        return resuming(context, new InitialGuess(model, prior, true));
    }

    @Override
    public int parameters() {
        int free =
                (int) Arrays.stream(prior.scales()).filter(scale -> scale > 0).count();
        // About half of a network's weights stay where the prior holds them.
        return settings.architecture().hidden().isEmpty() ? free : free / 2;
    }

    @Override
    public SwitchingModel maximise(List<Series> paths) {
        trainWeights(paths);
        if (parameters.gate == null || count <= UNGATED_ITERATIONS) {
            TransitionCounts.update(dynamics.switcher, dynamics.modes, paths, SwitchCosts.forDwell(settings.dwell()));
        }
        // On long data the estimates come from a sample's, and so begin near their end.
        for (int pass = 0; pass < (count > UNGATED_ITERATIONS && Sample.isLong(paths) ? 1 : NOISE_PASSES); pass++) {
            noise.update(paths, settings.estimateNoise());
        }
        if (count >= UNGATED_ITERATIONS || count == settings.iterations() - 1) {
            GateFit.update(parameters, paths, true, GATE_STEPS);
        }
        // The first iteration's estimates still hold the untrained networks' errors.
        if (count++ > 0) {
            assumeEstimatedNoise();
        }
        return settings.estimateNoise()
                ? parameters.toModel().toBuilder()
                        .degreesOfFreedom(noise.degreesOfFreedom())
                        .build()
                : parameters.toModel();
    }

    private void trainWeights(List<Series> paths) {
        if (count > 0 && settings.resetEvery() > 0 && count % settings.resetEvery() == 0) {
            ekf.resetWeightCovariance(
                    prior.variances(RESET_SHARE * settings.ekf().weightVariance()));
        }
        // On long data one pass teaches as much as several over a sample.
        int epochs = settings.start() != Start.RANDOM && Sample.isLong(paths) ? 1 : settings.epochs();
        for (int epoch = 0; epoch < epochs; epoch++) {
            for (Series series : paths) {
                ekf.restart(dynamics.initial);
                ekf.run(series, context.workers()::checkpoint);
            }
            ekf.regularise(prior);
        }
    }

    private void assumeEstimatedNoise() {
        if (settings.estimateNoise()) {
            ekf.assumeModelNoise();
        }
    }
}

package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.WindowDecoder;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.mstep.GateFit;
import org.switchid.training.internal.mstep.NoiseEstimator;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.FreeRun;

/** The paper's EM: EKF epochs and counts along the current modes, then the moving window for new modes. */
final class EmLearner implements Learner {
    private static final int NOISE_PASSES = 2;
    /** A gate that is fitted to the first, rough modes would hold them in place. */
    private static final int UNGATED_ITERATIONS = 2;

    private static final int GATE_STEPS = 4;
    /** Modes that an E-step has left as they were are decoded again only in every so many iterations. */
    private static final int SETTLED_EVERY = 3;

    /** The share of the first weight variance that a reset goes back to. */
    private static final double RESET_SHARE = 0.1;

    private final TrainingSettings settings;
    private final List<Series> data;
    private final List<Series> heldOut;
    private final WeightPrior prior;
    private final Workers workers;
    private final ParameterizedModel parameters;
    private final Dynamics dynamics;
    private final WeightEkf ekf;
    private final NoiseEstimator noise;
    private final WindowDecoder decoder;
    private List<Series> paths;
    private int count;
    private boolean settled;

    /** Starts from a model and from a mode in every row; with no modes, from those that the model decodes. */
    EmLearner(TrainingSettings settings, Split split, InitialGuess guess, List<Series> paths, Workers workers) {
        this.settings = settings;
        this.workers = workers;
        this.paths = paths;
        data = split.training();
        heldOut = split.heldOut();
        prior = guess.prior();
        parameters = new ParameterizedModel(guess.model(), settings.sharing());
        dynamics = parameters.dynamics;
        dynamics.setOutlierThreshold(settings.outlierThreshold());
        ekf = parameters.ekf(settings.ekf());
        ekf.resetWeightCovariance(prior.variances(settings.ekf().weightVariance()));
        noise = new NoiseEstimator(dynamics, false);
        decoder = new WindowDecoder(dynamics, settings.window());
        if (paths.isEmpty() && guess.fitted()) {
            // A trained model goes on as if from a later iteration.
            count = UNGATED_ITERATIONS + 1;
            assumeEstimatedNoise();
        }
    }

    @Override
    public Iterate iterate() {
        if (paths.isEmpty()) {
            expect();
        }
        maximise();
        SwitchingModel model = parameters.toModel();
        Supplier<Double> likelihood = workers.offer(() -> ModeFilter.logLikelihood(Dynamics.of(model), data));
        if (!settled || count % SETTLED_EVERY == 0) {
            expect();
        }
        count++;
        boolean stable = FreeRun.isStable(dynamics, paths)
                && (dynamics.modes == 1 || FreeRun.isStable(dynamics, Series.inMode(data, Recording.UNKNOWN_MODE)));
        double logLikelihood = likelihood.get();
        double score = heldOut.isEmpty()
                ? logLikelihood / Series.rows(data)
                : ModeFilter.logLikelihood(dynamics, heldOut) / Series.rows(heldOut);
        return new Iterate(model, logLikelihood, stable ? score : Double.NEGATIVE_INFINITY, true);
    }

    private void expect() {
        List<Series> before = paths;
        paths = data.stream()
                .map(series -> series.along(decoder.decode(series)))
                .toList();
        settled = !before.isEmpty()
                && IntStream.range(0, paths.size())
                        .allMatch(i -> Arrays.equals(before.get(i).known, paths.get(i).known));
    }

    private void maximise() {
        if (count > 0 && settings.resetEvery() > 0 && count % settings.resetEvery() == 0) {
            ekf.resetWeightCovariance(
                    prior.variances(RESET_SHARE * settings.ekf().weightVariance()));
        }
        for (int epoch = 0; epoch < settings.epochs(); epoch++) {
            for (Series series : paths) {
                ekf.restart(dynamics.initial);
                ekf.run(series, workers::checkpoint);
            }
            ekf.regularise(prior);
        }
        if (parameters.gate == null || count <= UNGATED_ITERATIONS) {
            TransitionCounts.update(dynamics.switcher, dynamics.modes, paths);
        }
        for (int pass = 0; pass < NOISE_PASSES; pass++) {
            noise.update(paths, settings.estimateNoise());
        }
        if (count >= UNGATED_ITERATIONS || count == settings.iterations() - 1) {
            GateFit.update(parameters, paths, true, GATE_STEPS);
        }
        // The first iteration's estimates still hold the untrained networks' errors.
        if (count > 0) {
            assumeEstimatedNoise();
        }
    }

    private void assumeEstimatedNoise() {
        if (settings.estimateNoise()) {
            ekf.assumeModelNoise();
        }
    }
}

package org.switchid.training.internal.adaptation;

import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.StateCopier;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Covariance;
import org.switchid.training.EkfSettings;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.structure.ModelStructure;

/**
 * A filter whose weights the EKF goes on training. A mode acts on the next state, so a switch often shows only in later rows, and
 * the filter's own guess would teach each mode the first rows of the others. So the EKF runs some rows behind, along smoothed modes.
 */
public final class OnlineLearner {
    /** Forgetting touches the whole covariance, so it is done for this many measured rows at once. */
    public static final int BATCH = 8;

    /** The rows that may speak of a row's mode before the weights learn from it. */
    private static final int LAG = 8;

    /** How far a weight may move, as a variance in scaled units. */
    private static final double VARIANCE = 1e-3;

    /** On the weights as they stand. */
    final ModeFilter filter;

    private final ParameterizedModel parameters;
    private final Dynamics dynamics;
    private final double[] original;
    private final WeightEkf ekf;
    private final double[] variances;
    private final double kept;

    /** The rows that wait, and the filter's {@link ModeFilter#origins} after each, in rings. */
    private final double[][] inputs;

    private final double[][] outputs;
    private final double[][][] origins;
    private final double[][] smoothed;
    private int newest;
    private int waiting;
    private int measured;

    /** @param guess the model, with the scales on which its weights may move */
    public OnlineLearner(InitialGuess guess, Sharing sharing, double memory) {
        parameters = new ParameterizedModel(guess.model(), sharing);
        dynamics = parameters.dynamics;
        original = parameters.weights.clone();
        filter = new ModeFilter(dynamics);
        if (ModelStructure.of(guess.model()).lags() > 0) {
            // Most weights of a regression only pass its past rows along.
            IntStream.range(0, original.length)
                    .filter(i -> original[i] == 0 || original[i] == 1)
                    .forEach(parameters.constraints::hold);
        }
        ekf = parameters.ekf(new EkfSettings(0, 1, VARIANCE, 0, 0, Covariance.AUTO));
        ekf.assumeModelNoise();
        variances = guess.variances(VARIANCE);
        ekf.resetWeightCovariance(variances);
        kept = Math.exp(-BATCH / memory);
        inputs = new double[LAG + 1][guess.model().columns().inputs().size()];
        outputs = new double[LAG + 1][dynamics.outputs];
        origins = new double[LAG + 1][dynamics.modes][dynamics.modes];
        smoothed = new double[2][dynamics.modes];
    }

    /** Takes a row as {@link ModeFilter#step} does, and then learns from an earlier one. */
    double step(double[] input, double[] output) {
        double logDensity = filter.step(input, output, Recording.UNKNOWN_MODE);
        newest = (newest + 1) % inputs.length;
        Vectors.copyInto(input, inputs[newest]);
        Vectors.copyInto(output, outputs[newest]);
        for (int mode = 0; mode < dynamics.modes; mode++) {
            Vectors.copyInto(filter.origins[mode], origins[newest][mode]);
        }
        if (waiting == (dynamics.modes == 1 ? 0 : LAG)) {
            learn(slot(waiting), dynamics.blend == null ? smoothedMode() : Recording.UNKNOWN_MODE);
        } else {
            waiting++;
        }
        return logDensity;
    }

    private int slot(int rowsAgo) {
        return (newest + inputs.length - rowsAgo) % inputs.length;
    }

    /** The likeliest mode of the oldest row that waits: P(i at t - 1) = sum over j of P(i at t - 1 | j at t) P(j at t). */
    private int smoothedMode() {
        Vectors.copyInto(filter.probabilities, smoothed[0]);
        for (int back = 0; back < waiting; back++) {
            Vectors.combineRows(smoothed[back % 2], origins[slot(back)], smoothed[(back + 1) % 2]);
        }
        return Vectors.argMax(smoothed[waiting % 2]);
    }

    private void learn(int slot, int mode) {
        ekf.step(mode, inputs[slot], outputs[slot]);
        if (Vectors.anyMeasured(outputs[slot]) && ++measured == BATCH) {
            ekf.forget(kept, variances);
            parameters.constraints.apply(parameters.weights);
            measured = 0;
        }
    }

    /** Goes back to the start of a recording, with the weights that it has. */
    void reset() {
        filter.reset();
        ekf.restart(dynamics.initial);
        waiting = 0;
    }

    /** Goes back to the original weights, and to where a filter on those stands. */
    void startAgain(ModeFilter frozen, boolean diverged) {
        Vectors.copyInto(original, parameters.weights);
        if (diverged) {
            ekf.resetWeightCovariance(variances);
        }
        reset();
        filter.set(frozen);
        ekf.restart(frozen.likeliestPrior());
    }

    SwitchingModel model() {
        return parameters.toModel();
    }

    /** Saves or restores all but the {@link #filter}. */
    void copy(StateCopier copier) {
        copier.copy(parameters.weights);
        ekf.copy(copier);
        copier.copy(inputs);
        copier.copy(outputs);
        for (double[][] matrix : origins) {
            copier.copy(matrix);
        }
        newest = copier.index(newest, inputs.length);
        waiting = copier.index(waiting, dynamics.modes == 1 ? 1 : LAG + 1);
        measured = copier.index(measured, BATCH);
    }
}

package org.switchid.training;

import java.util.List;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Applicability;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.ScaledRow;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.parameters.ParameterizedModel;

/**
 * A streaming filter whose weights go on learning from every measured output, so that a deployed model follows a plant that
 * drifts. A row teaches its likeliest mode. The noise and the transitions stay. It has a state, so each thread needs its own.
 */
public final class AdaptiveFilter {
    /** Forgetting touches the whole covariance, so it is done for this many measured rows at once. */
    private static final int BATCH = 8;

    private static final double VARIANCE = 1e-3;

    private final ParameterizedModel parameters;
    private final ScaledRow row;
    private final ModeFilter filter;
    private final WeightEkf ekf;
    private final double[] variances;
    private final double kept;
    private long measured;
    private boolean started;

    /**
     * A filter at the start of a recording. The model itself never changes.
     *
     * @param typical data like that to come, such as the training data, which tells how far each weight may sensibly move
     * @param memory the number of measured rows after which a row counts 1/e as much. Less follows faster, and is noisier
     */
    public AdaptiveFilter(SwitchingModel model, Recording typical, double memory) {
        Checks.require(memory >= BATCH, "memory must be at least %d rows, but is %s", BATCH, memory);
        Applicability.requireColumns(model, typical);
        Sharing sharing = TrainingSettings.of(model).build().sharing();
        parameters = new ParameterizedModel(model, sharing);
        row = new ScaledRow(model.scaling());
        filter = new ModeFilter(parameters.dynamics);
        ekf = parameters.ekf(new EkfSettings(0, 1, VARIANCE, 0, 0, Covariance.AUTO));
        ekf.assumeModelNoise();
        variances = InitialGuess.resumed(model, sharing, List.of(Series.of(typical.withoutModes(), model.scaling())))
                .variances(VARIANCE);
        ekf.resetWeightCovariance(variances);
        kept = Math.exp(-BATCH / memory);
    }

    /** Takes a row in which no output was measured. */
    public void update(double[] inputs) {
        update(inputs, row.unmeasured);
    }

    /**
     * Takes a row. A row that is refused leaves the filter as it was.
     *
     * @param outputs NaN where not measured
     * @throws org.switchid.inference.DivergenceException if the state is no longer finite
     */
    public void update(double[] inputs, double[] outputs) {
        row.set(inputs, outputs);
        filter.step(row.input, row.output, Recording.UNKNOWN_MODE);
        started = true;
        ekf.step(parameters.dynamics.blend == null ? mode() : Recording.UNKNOWN_MODE, row.input, row.output);
        if (Vectors.anyMeasured(row.output) && ++measured % BATCH == 0) {
            ekf.forget(kept, variances);
        }
    }

    /** The likeliest mode of the last row. */
    public int mode() {
        return Vectors.argMax(afterRow().shares);
    }

    /** The probability of a mode in the last row, given the outputs up to it. */
    public double probability(int mode) {
        return afterRow().shares[mode];
    }

    /** The mean of an output in the last row, before that row's outputs had taught the state or the weights anything. */
    public double output(int output) {
        return row.mean(afterRow().prediction, output);
    }

    /** The standard deviation that goes with {@link #output}. */
    public double std(int output) {
        return row.std(afterRow().prediction, output);
    }

    /** The model with the weights as they stand, fit to save. */
    public SwitchingModel model() {
        return parameters.toModel();
    }

    private ModeFilter afterRow() {
        if (!started) {
            throw new IllegalStateException("the filter has not been given a row yet");
        }
        return filter;
    }
}

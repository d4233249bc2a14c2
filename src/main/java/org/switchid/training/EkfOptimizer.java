package org.switchid.training;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.parameters.ParameterizedModel;

/**
 * The EKF over state and weights, on its own: it trains a model's networks along modes that the caller gives. The weights
 * and their covariance carry over from call to call. It has a state, so each thread needs its own.
 */
public final class EkfOptimizer {
    private final SwitchingModel origin;
    private final ParameterizedModel parameters;
    private final WeightEkf ekf;

    /** Starts from this model's weights. The model itself never changes. */
    public EkfOptimizer(SwitchingModel model, EkfSettings settings) {
        origin = model;
        parameters = new ParameterizedModel(model, Sharing.NONE);
        ekf = parameters.ekf(settings);
    }

    /** Starts from random weights, with the sizes and the seed of these settings and the scaling of this data. */
    public static EkfOptimizer untrained(TrainingSettings settings, Dataset data) {
        ModelFactory factory = new ModelFactory(settings, data.columns(), Scaling.standardising(data), Map.of());
        return new EkfOptimizer(
                factory.random(new SplittableRandom(settings.seed())).toBuilder()
                        .outlierThreshold(settings.outlierThreshold())
                        .build(),
                settings.ekf());
    }

    /**
     * One pass over the data. With several modes, every row's mode must be known.
     *
     * @throws org.switchid.inference.DivergenceException if the filter diverges
     */
    public void epoch(Dataset data) {
        int modes = origin.modes().size();
        Checks.require(
                data.columns().equals(origin.columns()),
                "the model has %s, but the data %s",
                origin.columns(),
                data.columns());
        DataChecks.requireModesBelow(data, modes);
        for (Recording recording : data.recordings()) {
            Checks.require(
                    modes == 1 || Arrays.stream(recording.modes()).allMatch(mode -> mode >= 0),
                    "the optimizer needs every row's mode, but %s lacks some: EmTrainer finds them",
                    recording.name());
        }
        for (Recording recording : data.recordings()) {
            Series series = ScaledRows.of(origin, recording).series();
            ekf.restart(parameters.dynamics.initial);
            ekf.run(modes == 1 ? series.along(new int[series.rows()]) : series, () -> {});
        }
        ekf.regularise();
    }

    /** The model with the weights as they stand. Its noise, transitions and initial state are those that it came with. */
    public SwitchingModel model() {
        return parameters.toModel();
    }

    @Override
    public String toString() {
        return "EkfOptimizer of " + origin;
    }
}

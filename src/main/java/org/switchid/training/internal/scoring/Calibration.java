package org.switchid.training.internal.scoring;

import java.util.stream.DoubleStream;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;

/**
 * Makes a free run's standard deviation mean something. The noise that suits one-step predictions does not suit free runs,
 * whose errors come from the model's faults and last. So the process noise gets a factor for rows without outputs, such
 * that 95% of the free-run errors lie within 1.96 standard deviations.
 */
public final class Calibration {
    private static final double COVERED = 0.95;
    private static final double SQUARED_QUANTILE = 1.96 * 1.96;
    private static final int MOST_VALUES = 100_000;

    private Calibration() {}

    /**
     * The model with its factor set.
     *
     * @param heldOutError the mean squared error on rows not trained on, to which the test's own errors are scaled up
     */
    public static SwitchingModel of(SwitchingModel model, FreeRunError test, double heldOutError) {
        Dynamics without = Dynamics.of(model.toBuilder().freeRunNoise(0).build());
        double inflation = Math.max(1, heldOutError / test.error(without));
        ModeFilter low = new ModeFilter(without);
        ModeFilter high =
                new ModeFilter(Dynamics.of(model.toBuilder().freeRunNoise(1).build()));
        DoubleStream.Builder needed = DoubleStream.builder();
        int values = 0;
        for (Series run : test.runs()) {
            low.reset();
            high.reset();
            Series blind = run.blindFrom(test.warmup(run));
            for (int t = 0; t < run.rows() && values < MOST_VALUES; t++) {
                low.step(blind.inputs[t], blind.outputs[t], blind.known[t]);
                high.step(blind.inputs[t], blind.outputs[t], blind.known[t]);
                for (int o = 0; t > test.warmup(run) && o < without.outputs; o++) {
                    // The variance is linear in the factor.
                    double error = run.outputs[t][o] - low.prediction.mean(o);
                    double base = low.prediction.variance(o);
                    double factor = (inflation * error * error / SQUARED_QUANTILE - base)
                            / (high.prediction.variance(o) - base);
                    if (Double.isFinite(factor)) {
                        needed.add(factor);
                        values++;
                    }
                }
            }
        }
        double[] sorted = needed.build().sorted().toArray();
        return sorted.length == 0
                ? model
                : model.toBuilder()
                        .freeRunNoise(Math.max(1e-3, Math.min(1e9, sorted[(int) (COVERED * sorted.length)])))
                        .build();
    }
}

package org.switchid.training.internal.scoring;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sampling.TimeScale;

/**
 * Makes a free run's standard deviation mean something. The noise that suits one-step predictions does not suit free runs,
 * whose errors come from the model's faults and last. So the process noise gets a factor for rows without outputs, such
 * that 95% of the free-run errors lie within 1.96 standard deviations.
 */
public final class Calibration {
    private static final double COVERED = 0.95;
    private static final double SQUARED_QUANTILE = 1.96 * 1.96;

    /** About this share of the weights each fit away an independent error, and so a model errs more on new rows, up to so many times. */
    private static final double FITTED_SHARE = 0.3;

    private static final double MOST_USUAL_RATIO = 2.5;

    /** That rule of thumb counts as much as so many held-out errors. */
    private static final double PRIOR_ERRORS = 4;

    private Calibration() {}

    /**
     * By how much the mean squared error that 95% intervals must allow for exceeds the training error. Errors that last are few,
     * so held-out rows tell that only roughly, and their ratio is drawn towards what is usual for so many errors. Their own size
     * is in doubt too, so Student's quantile takes the place of the Gaussian's.
     *
     * @param split may hold no rows out
     * @param candidate a model of the split's training rows
     * @param errors how many independent ones the finished model makes on all rows
     */
    public static double inflation(Goal goal, Split split, Dynamics candidate, int weights, double errors) {
        double logRatio = 2
                * Math.log(Math.min(
                        MOST_USUAL_RATIO, 1 + FITTED_SHARE * weights / Math.min(errors, TimeScale.moves(split.all()))));
        if (!split.heldOut().isEmpty()) {
            FreeRunError heldOut = FreeRunError.on(goal, split.heldOut());
            double seen = heldOut.independentErrors(candidate);
            double ratio = heldOut.error(candidate) / new FreeRunError(goal, split.training()).error(candidate);
            logRatio = (seen * Math.log(ratio) + PRIOR_ERRORS * logRatio) / (seen + PRIOR_ERRORS);
        }
        double quantile = new TDistribution(null, Math.max(2, errors)).inverseCumulativeProbability(0.975);
        return Math.max(1, Math.exp(logRatio) * quantile * quantile / SQUARED_QUANTILE);
    }

    /** The model with its factor set, where no rows were held out from a fit of so many weights. */
    public static SwitchingModel onTrainingRows(SwitchingModel model, Goal goal, List<Series> data, int weights) {
        Split split = Split.none(Sample.of(data, Sample.LARGE)).unlabelled();
        FreeRunError test = new FreeRunError(goal, split.all());
        Dynamics dynamics = Dynamics.of(model);
        return of(model, test, inflation(goal, split, dynamics, weights, test.independentErrors(dynamics)));
    }

    /** The model with its factor set, for errors whose squares are so many times those of the test. */
    public static SwitchingModel of(SwitchingModel model, FreeRunError test, double inflation) {
        Dynamics without = Dynamics.of(model.toBuilder().freeRunNoise(0).build());

        ModeFilter low = new ModeFilter(without);
        ModeFilter high =
                new ModeFilter(Dynamics.of(model.toBuilder().freeRunNoise(1).build()));
        DoubleStream.Builder needed = DoubleStream.builder();

        for (Series run : test.runs()) {
            low.reset();
            high.reset();
            Series blind = run.blindFrom(test.warmup(run));
            for (int t = 0; t < run.rows(); t++) {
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

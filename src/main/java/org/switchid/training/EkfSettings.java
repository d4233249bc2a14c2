package org.switchid.training;

import org.switchid.data.internal.Checks;

/**
 * The settings of the EKF over state and weights. Variances are in scaled units, where every column has variance 1.
 *
 * @param processNoise added to each state's variance in a step; near 0, the EKF minimises the free-run error
 * @param measurementNoise each output's variance
 * @param weightVariance each weight's variance at the start
 * @param weightNoise added to each weight's variance in a step, so that old rows are slowly forgotten
 * @param l2 adds l2 × the sum of squared weights to each epoch's sum of squared errors over their variances
 * @param covariance which weights are correlated
 */
public record EkfSettings(
        double processNoise,
        double measurementNoise,
        double weightVariance,
        double weightNoise,
        double l2,
        Covariance covariance) {
    /** Checks every value. */
    public EkfSettings {
        Checks.notNegative("process noise", processNoise);
        Checks.positive("measurement noise", measurementNoise);
        Checks.positive("weight variance", weightVariance);
        Checks.notNegative("weight noise", weightNoise);
        Checks.notNegative("l2", l2);
    }

    /** The settings that training uses by default for prediction. */
    public static EkfSettings defaults() {
        return TrainingSettings.builder().build().ekf();
    }
}

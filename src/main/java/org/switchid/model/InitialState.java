package org.switchid.model;

import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;

/** What is believed of the state in a recording's first row, before any output is seen. */
public final class InitialState {
    private final double[] mean;
    private final double[][] covariance;

    /** A Gaussian with this mean and this symmetric covariance. */
    public InitialState(double[] mean, double[][] covariance) {
        this.mean = Checks.finite("the initial state", mean, mean.length);
        Checks.require(
                covariance.length == mean.length,
                "the initial covariance has %d rows for %d states",
                covariance.length,
                mean.length);
        this.covariance = new double[mean.length][];
        for (int i = 0; i < mean.length; i++) {
            this.covariance[i] = Checks.finite("each row of the initial covariance", covariance[i], mean.length);
            Checks.notNegative("the initial state's variance", covariance[i][i]);
        }
    }

    /** A state that is known exactly. */
    public static InitialState exactly(double... state) {
        return new InitialState(state, new double[state.length][state.length]);
    }

    /** The mean, from which a simulation without warm-up starts. */
    public double[] mean() {
        return mean.clone();
    }

    /** The covariance. */
    public double[][] covariance() {
        return Vectors.copy(covariance);
    }

    @Override
    public String toString() {
        return "InitialState: mean " + Phrases.numbers(mean) + ", covariance " + Phrases.numbers(covariance);
    }
}

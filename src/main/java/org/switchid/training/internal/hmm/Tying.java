package org.switchid.training.internal.hmm;

/** What each mode of a switching regression has of its own. The rest is common to all, and so is learned from every row. */
public enum Tying {
    /** Every coefficient, and the noise. */
    FREE,
    /** Every coefficient. */
    COEFFICIENTS,
    /** The intercept alone: the same system, under another level of an unlogged input. */
    OFFSET,
    /** The noise alone. */
    NOISE;

    /** The numbers that each mode has of its own. */
    public int own(int regressors, int outputs) {
        return outputs * ownRegressors(regressors) + (ownNoise() ? outputs * (outputs + 1) / 2 : 0);
    }

    /** The numbers that all modes have in common. */
    public int common(int regressors, int outputs) {
        return FREE.own(regressors, outputs) - own(regressors, outputs);
    }

    /** How many of the first regressors have coefficients of their own in each mode. */
    int ownRegressors(int regressors) {
        return ownSlopes() ? regressors : this == OFFSET ? 1 : 0;
    }

    boolean ownSlopes() {
        return this == FREE || this == COEFFICIENTS;
    }

    boolean ownNoise() {
        return this == FREE || this == NOISE;
    }
}

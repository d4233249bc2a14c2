package org.switchid.training.internal.mstep;

/**
 * What a switch costs in log-probability, beyond what its frequency says. Errors that are not independent make the evidence for
 * a brief stay look stronger than it is, and a dearer switch makes up for that.
 */
public final class SwitchCosts {
    /** Lowers the odds of a switch about 10,000 times. */
    public static final double STICKY = 9;

    /** The odds of a few switches stay within the range of a double. */
    private static final double DEAREST = 100;

    private SwitchCosts() {}

    /** The costs that are worth a try, cheapest first. Long stays can bear dear switches. */
    public static double[] candidates(int dwell) {
        return dwell / 4.0 > 1.5 * STICKY
                ? new double[] {0, STICKY, Math.min(DEAREST, dwell / 4.0)}
                : new double[] {0, STICKY};
    }

    /** The cost where only one can be tried: the odds of a switch fall by the rows that a mode is said to last. */
    public static double forDwell(int dwell) {
        return Math.log(dwell);
    }
}

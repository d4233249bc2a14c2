package org.switchid.inference.internal;

import org.switchid.model.SwitchingModel;

/**
 * The robust update. An output that lies more than a threshold of standard deviations from its prediction is passed
 * over, as if it had not been measured. A surprise that lasts is a real change: it is believed from its third row on.
 * A wild one must last longer. A filter keeps one of these with each belief about the state.
 *
 * <p>A model without {@link #WILD_BURST}, as all before release 0.3.0 are, takes no surprise for wild. It believes at once all
 * later ones of up to twice the size of one that lasted.
 */
public final class OutlierRule {
    /** The most rows in a row whose outputs are passed over. */
    public static final int LONGEST_BURST = 2;

    /** The same for wild cells, in a model that was trained. */
    public static final int LONGEST_WILD_BURST = 5;

    /** Under this name a model's statistics hold that number. */
    public static final String WILD_BURST = "outliers.wildBurst";

    /** A wild output misses its prediction by so many of its own standard deviations, and a wild input its range by so many halves of it. */
    public static final double WILD = 8;

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** The last rows in a row that had a surprise. */
    private int burst;
    /** The squared size, in standard deviations, up to which surprises have proved real. */
    private double proven;
    /** The squared size of the burst's smallest surprise. */
    private double smallest;

    private boolean surprised;

    /** The most wild cells in a row that a model passes over; 0 if it has no such rule. */
    public static int wildBurst(SwitchingModel model) {
        return Statistics.of(model, WILD_BURST, 1)
                .filter(any -> model.outlierThreshold() > 0)
                .map(rows -> (int) Math.max(0, Math.min(LONGEST_WILD_BURST, rows[0])))
                .orElse(0);
    }

    /** Becomes a copy of the other. */
    void set(OutlierRule other) {
        burst = other.burst;
        proven = other.proven;
        smallest = other.smallest;
    }

    void copy(StateCopier copier) {
        burst = copier.index(burst, LONGEST_WILD_BURST + 1);
        proven = copier.copy(proven);
        smallest = copier.copy(smallest);
    }

    /** Whether an output of the current row should change the state. A threshold of 0 lets everything through. */
    public boolean believes(double innovation, double variance, Dynamics model) {
        if (!surprises(innovation, variance, model.outlierThreshold) || innovation * innovation <= proven * variance) {
            return true;
        }
        double size = innovation * innovation / variance;
        smallest = burst == 0 && !surprised ? size : Math.min(smallest, size);
        surprised = true;
        return burst >= Math.max(LONGEST_BURST, Math.abs(innovation) > WILD ? model.wildBurst : 0);
    }

    /** Ends a row in which an output was measured. */
    public void endRow(Dynamics model) {
        if (model.wildBurst == 0 && surprised && burst >= LONGEST_BURST) {
            proven = Math.max(proven, 4 * smallest);
        }
        burst = surprised ? Math.min(Math.max(LONGEST_BURST, model.wildBurst), burst + 1) : 0;
        surprised = false;
    }

    private static boolean surprises(double innovation, double variance, double threshold) {
        return threshold > 0 && innovation * innovation > threshold * threshold * variance;
    }

    /**
     * Gaussian within the threshold. Beyond it the density falls as a steep power, which still tells a near miss at a switch from
     * the wrong mode. From ten times the threshold it falls as 1 / |innovation|, whatever the variance, so a wild output speaks for no mode. That tail's mass is too small to show in the total. A belief that
     * follows a surprise pays more, or one that had all but died would carry a wild state into the mixture.
     */
    static double logDensity(double innovation, double variance, double threshold, boolean believed) {
        if (!surprises(innovation, variance, threshold)) {
            return -0.5 * (LOG_TWO_PI + Math.log(variance) + innovation * innovation / variance);
        }
        return beyond(-0.5 * (LOG_TWO_PI + threshold * threshold), innovation, variance, threshold, believed);
    }

    /**
     * The same for any density of the standardised innovation: what is added to its logarithm, which is taken no farther out
     * than the threshold.
     */
    static double logScale(double innovation, double variance, double threshold, boolean believed) {
        return surprises(innovation, variance, threshold)
                ? beyond(0, innovation, variance, threshold, believed)
                : -0.5 * Math.log(variance);
    }

    /** The square of the standardised innovation, up to the threshold's. */
    static double clippedSquare(double innovation, double variance, double threshold) {
        return surprises(innovation, variance, threshold) ? threshold * threshold : innovation * innovation / variance;
    }

    private static double beyond(
            double atThreshold, double innovation, double variance, double threshold, boolean believed) {
        double logSize = Math.log(Math.abs(innovation) / threshold);
        double logExcess = logSize - 0.5 * Math.log(variance);
        return atThreshold - logSize - 6 * Math.min(logExcess, Math.log(10)) - (believed ? 4 * logExcess : 0);
    }
}

package org.switchid.model;

import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;

/**
 * A swing that comes back with the clock, such as a day's, and is added to the outputs in every mode. It is given at knots
 * that are spread evenly over its period, and runs straight between them. Immutable.
 *
 * <p>Times are those of the data's own clock. A number counts as it is, and a stamp in seconds from the start of 1970, whatever its zone.
 */
public final class Season {
    private final double period;
    private final double origin;
    private final double[][] values;

    /**
     * A season of these values.
     *
     * @param origin a time at which the first knot lies
     * @param values {@code [output][knot]}, in the user's units
     */
    public Season(double period, double origin, double[][] values) {
        this.period = Checks.positive("a season's period", period);
        this.origin = origin;
        Checks.require(Double.isFinite(origin), "a season's origin must be finite, but is %s", origin);
        Checks.require(values.length > 0 && values[0].length > 0, "a season needs at least one value");
        this.values = new double[values.length][];
        for (int o = 0; o < values.length; o++) {
            this.values[o] = Checks.finite("each output's values in a season", values[o], values[0].length);
        }
    }

    /** The time after which it repeats. */
    public double period() {
        return period;
    }

    /** A time at which the first knot lies. */
    public double origin() {
        return origin;
    }

    /** A copy of the values, {@code [output][knot]}. */
    public double[][] values() {
        return Vectors.copy(values);
    }

    /** What it adds to an output at this time. */
    public double value(double time, int output) {
        double[] knots = values[output];
        double cycles = (time - origin) / period;
        double place = (cycles - Math.floor(cycles)) * knots.length;
        double before = knots[(int) place % knots.length];
        return before + (place - Math.floor(place)) * (knots[((int) place + 1) % knots.length] - before);
    }

    @Override
    public String toString() {
        return "Season: period " + period + ", " + Phrases.count(values[0].length, "knot");
    }
}

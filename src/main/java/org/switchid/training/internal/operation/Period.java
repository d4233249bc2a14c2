package org.switchid.training.internal.operation;

/**
 * The shape of a season, without its values.
 *
 * @param origin a time at which a knot lies
 */
public record Period(double length, double origin, int knots) {
    /** How many knots a time lies after the first, within its cycle. */
    double place(double time) {
        double cycles = (time - origin) / length;
        return (cycles - Math.floor(cycles)) * knots;
    }

    int nearestKnot(double time) {
        return (int) Math.round(place(time)) % knots;
    }

    long cycle(double time) {
        return (long) Math.floor((time - origin) / length);
    }
}

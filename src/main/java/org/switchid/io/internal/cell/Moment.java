package org.switchid.io.internal.cell;

import org.jspecify.annotations.Nullable;

/**
 * What one cell says of the time: its number, or the seconds of a clock time or a date stamp.
 *
 * @param kind {@link #NUMBER}, {@link #CLOCK} or {@link #DATE}
 * @param ifDayFirst the value if 01/02/2024 is in February; NaN if there is no such date
 * @param ifMonthFirst the value if it is in January
 * @param zone the seconds that a stamp is ahead of UTC, if it says so
 * @param toTheMinute whether the cell has hours and minutes, but no seconds
 */
public record Moment(
        String kind,
        double ifDayFirst,
        double ifMonthFirst,
        @Nullable Integer zone,
        boolean toTheMinute) {
    public static final String NUMBER = "number";
    static final String CLOCK = "clock time";
    public static final String DATE = "date";

    static Moment of(String kind, double value, boolean toTheMinute) {
        return new Moment(kind, value, value, null, toTheMinute);
    }

    /** The value, where the order of day and month is settled. */
    public double value() {
        return ifDayFirst;
    }

    /** Whether the two are on one scale. A stamp without a zone cannot be placed among those of a zone other than UTC. */
    public boolean isComparableTo(Moment other) {
        boolean bothZoned = zone != null && other.zone != null;
        return kind.equals(other.kind) && (bothZoned || (!isShifted() && !other.isShifted()));
    }

    private boolean isShifted() {
        return zone != null && zone != 0;
    }
}

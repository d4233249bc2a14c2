package org.switchid.io.internal.cell;

import org.jspecify.annotations.Nullable;
import org.switchid.io.DateOrder;

/**
 * What one cell says of the time: its number, or the seconds of a clock time or a date stamp.
 *
 * @param kind {@link #NUMBER}, {@link #CLOCK} or {@link #DATE}
 * @param ifDayFirst the value if 01/02/2024 is in February; NaN if there is no such date
 * @param ifMonthFirst the value if it is in January
 * @param ifYearFirst the value if 01/02/03 is in 2001
 * @param zone the seconds that a stamp is ahead of UTC, if it says so
 * @param toTheMinute whether the cell has hours and minutes, but no seconds
 */
public record Moment(
        String kind,
        double ifDayFirst,
        double ifMonthFirst,
        double ifYearFirst,
        @Nullable Integer zone,
        boolean toTheMinute) {
    public static final String NUMBER = "number";
    static final String CLOCK = "clock time";
    public static final String DATE = "date";

    static Moment of(String kind, double value, boolean toTheMinute) {
        return new Moment(kind, value, value, value, null, toTheMinute);
    }

    /** The value, where the order of day and month is settled. */
    public double value() {
        return ifDayFirst;
    }

    /** As its own clock showed it. */
    public Moment withoutZone() {
        return zone == null
                ? this
                : new Moment(kind, ifDayFirst + zone, ifMonthFirst + zone, ifYearFirst + zone, null, toTheMinute);
    }

    double under(DateOrder order) {
        return switch (order) {
            case DMY -> ifDayFirst;
            case MDY -> ifMonthFirst;
            case YMD -> ifYearFirst;
        };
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

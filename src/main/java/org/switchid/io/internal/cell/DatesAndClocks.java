package org.switchid.io.internal.cell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchid.data.internal.Option;
import org.switchid.io.DateOrder;

/** Brings a date and a clock in two cells, and clocks with dots, into the forms that {@link Times} reads. */
public final class DatesAndClocks {
    private static final Pattern DOTTED =
            Pattern.compile("(?i)([01]?\\d|2[0-4])\\.([0-5]\\d)\\.([0-5]\\d(?:[.,]\\d+)?(?: ?[ap]m)?)");
    private static final Pattern PACKED_DATE = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:\\.0)?");
    private static final Pattern PACKED_CLOCK = Pattern.compile("([01]\\d|2[0-4])([0-5]\\d)([0-5]\\d)");
    private static final Pattern CLOCK = Pattern.compile("(?i)\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[ap]m)?");

    private DatesAndClocks() {}

    /** One stamp. The exception's message says which cell is not what it should be. */
    public static String join(String date, String clock) {
        Matcher packed = PACKED_DATE.matcher(date);
        String day = packed.matches() ? packed.replaceFirst("$1-$2-$3") : bareDate(date);
        if (day.isEmpty()) {
            throw new NumberFormatException("'" + Cells.shown(date) + "' is no bare date; " + Option.DATE_AND_CLOCK
                    + " takes the date's column first");
        }
        Matcher digits = PACKED_CLOCK.matcher(clock);
        String time = digits.matches() ? digits.replaceFirst("$1:$2:$3") : withColons(clock);
        // A spreadsheet may keep a clock as a stamp of its first day.
        Matcher stamp = Times.STAMP.matcher(time);
        time = stamp.matches() && stamp.group("h") != null ? time.substring(stamp.start("h")) : time;
        if (!time.contains(":") || !Times.STAMP.matcher(day + " " + time).matches()) {
            throw new NumberFormatException("the clock beside it, '" + Cells.shown(clock) + "', is no h:mm:ss");
        }
        return day + " " + time;
    }

    /** The date and the clock that {@link #join} made one stamp of. */
    public static List<String> split(String joined) {
        Matcher stamp = Times.STAMP.matcher(joined);
        return stamp.matches() && stamp.group("h") != null
                ? List.of(joined.substring(0, stamp.end("c")), joined.substring(stamp.start("h")))
                : List.of(joined, "");
    }

    /** The date without the midnight that spreadsheets add; empty if the cell is no date, or has another time. */
    private static String bareDate(String cell) {
        Matcher stamp = Times.STAMP.matcher(cell);
        return stamp.matches() && Times.timeOfDay(stamp) == 0 ? cell.substring(0, stamp.end("c")) : "";
    }

    /** 18:30:00 for 18.30.00, and any other cell as it is. */
    public static String withColons(String cell) {
        Matcher dotted = DOTTED.matcher(cell);
        return dotted.matches() ? dotted.replaceFirst("$1:$2:$3") : cell;
    }

    /** Whether cells such as 10.11.12 are clocks: one of them is no date, or as dates they would step from year to year. */
    public static boolean areDottedClocks(List<String> cells) {
        if (cells.isEmpty()
                || !cells.stream().allMatch(cell -> DOTTED.matcher(cell).matches())) {
            return false;
        }
        String first = cells.get(0);
        // Yearly data are dated to the first of a month, so those stay dates.
        boolean ticks = !first.matches("0?1\\..*")
                && cells.stream().anyMatch(cell -> !cell.equals(first))
                && cells.stream().allMatch(cell -> cell.startsWith(first.substring(0, first.lastIndexOf('.'))));
        return ticks || !cells.stream().allMatch(DatesAndClocks::isDate);
    }

    private static boolean isDate(String cell) {
        for (DateOrder order : List.of(DateOrder.DMY, DateOrder.MDY)) {
            try {
                return Double.isFinite(
                        new Times(Numbers.PLAIN, order).read(cell).value());
            } catch (NumberFormatException e) {
                // The other order may fit.
            }
        }
        return false;
    }

    /** Whether the first cells are bare dates, and the second ones times of day. */
    public static boolean belongTogether(List<String> dates, List<String> clocks) {
        return !dates.isEmpty()
                && dates.stream()
                        .allMatch(
                                cell -> Times.looksLike(cell) && !bareDate(cell).isEmpty())
                && (areDottedClocks(clocks)
                        || clocks.stream().allMatch(cell -> CLOCK.matcher(cell).matches()));
    }
}

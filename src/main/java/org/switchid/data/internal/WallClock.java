package org.switchid.data.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;

/**
 * Reads a recording's times as its own clock showed them: a number as it is, a clock time in seconds, and a stamp in seconds
 * from the start of 1970. A zone plays no part, so that eight o'clock stays eight when daylight saving time begins.
 *
 * @param column that the times came from; empty if that is not known
 */
public record WallClock(String column, ToDoubleFunction<String> reader) {
    public static final double DAY = 86_400;

    /** For times that no reader of files has seen: numbers, h:mm:ss, and stamps that begin with the year. */
    public static final WallClock PLAIN = new WallClock("", WallClock::plain);

    private static final Pattern PLAIN_FORM = Pattern.compile(
            "(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T ]?)?(?:(\\d+):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?(?: ?[-+ZU].*)?)?");

    private static final Pattern DATE = Pattern.compile("\\w+([-/. ])\\w+,?\\1\\d");

    /** Each row's time, read when it is asked for. The recording must have times. */
    public static IntToDoubleFunction of(Recording recording) {
        WallClock clock = RecordingAccess.get().clock(recording);
        return row -> clock.reader.applyAsDouble(recording.times().get(row));
    }

    /** Whether a recording's times are date stamps. */
    public static boolean isDated(Recording recording) {
        return !recording.times().isEmpty() && isDate(recording.times().get(0));
    }

    public static boolean isDate(String time) {
        return DATE.matcher(time).lookingAt();
    }

    private static double plain(String time) {
        Matcher parts = PLAIN_FORM.matcher(time);
        try {
            if (time.isEmpty() || !parts.matches()) {
                return Double.parseDouble(time);
            }
            double days = parts.group(1) == null
                    ? 0
                    : (double) LocalDate.of((int) part(parts, 1), (int) part(parts, 2), (int) part(parts, 3))
                            .toEpochDay();
            return DAY * days + 3600 * part(parts, 4) + 60 * part(parts, 5) + part(parts, 6);
        } catch (NumberFormatException | DateTimeException e) {
            throw new BadInputException(
                    "the time '" + time + "' is no number, h:mm:ss or stamp such as 2024-03-31 08:00", e);
        }
    }

    private static double part(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
    }
}

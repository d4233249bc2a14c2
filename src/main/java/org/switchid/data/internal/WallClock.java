package org.switchid.data.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;

/**
 * Reads a recording's times as its own clock showed them: a number as it is, a clock time in seconds, and a stamp in seconds
 * from the start of 1970. A zone plays no part, so that eight o'clock stays eight when daylight saving time begins.
 *
 * @param column that the times came from; empty if that is not known
 * @param zones the seconds that a stamp says it is ahead of UTC
 * @param reading how the rows were made from those times, as a model remembers it
 */
public record WallClock(
        String column, ToDoubleFunction<String> reader, ToDoubleFunction<String> zones, Map<String, String> reading) {

    /** In {@link #reading}: the seconds that one unit of the times stands for, where they are numbers and say so. */
    public static final String UNIT = "read.timeUnit";

    public static final double DAY = 86_400;

    /** For times that no reader of files has seen: numbers, h:mm:ss, and stamps that begin with the year. */
    public static final WallClock PLAIN = new WallClock("", WallClock::plain, WallClock::zone, Map.of());

    private static final Pattern PLAIN_FORM = Pattern.compile(
            "(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T ]?)?(?:(\\d+):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?(?: ?[-+ZU].*)?)?");

    private static final Pattern ZONE = Pattern.compile(":[\\d.,]+ ?(?:[APap][Mm] ?)?([-+])(\\d\\d):?(\\d\\d)?");
    private static final Pattern DATE = Pattern.compile("\\w+([-/. ])\\w+,?\\1\\d");

    /** Each row's time, read when it is asked for. The recording must have times. */
    public static IntToDoubleFunction of(Recording recording) {
        WallClock clock = RecordingAccess.get().clock(recording);
        return row -> clock.reader.applyAsDouble(recording.times().get(row));
    }

    /** The same without the jumps of a zone that the stamps name, so that differences are times that passed. */
    public static IntToDoubleFunction instants(Recording recording) {
        IntToDoubleFunction wall = of(recording);
        return row -> wall.applyAsDouble(row)
                - RecordingAccess.get()
                        .clock(recording)
                        .zones
                        .applyAsDouble(recording.times().get(row));
    }

    /** Numbers that name no unit count as seconds. */
    public static double secondsPerUnit(Recording recording) {
        return secondsPerUnit(RecordingAccess.get().clock(recording).reading);
    }

    /** The same by the settings of a model's provenance. */
    public static double secondsPerUnit(Map<String, String> reading) {
        return NumberUtils.toDouble(reading.get(UNIT), 1);
    }

    private static double zone(String time) {
        Matcher zone = ZONE.matcher(time);
        return zone.find() ? (zone.group(1).equals("-") ? -60 : 60) * (60 * part(zone, 2) + part(zone, 3)) : 0;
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

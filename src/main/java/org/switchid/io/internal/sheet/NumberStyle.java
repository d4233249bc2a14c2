package org.switchid.io.internal.sheet;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.switchid.io.internal.stored.StoredTimes;

/** What a cell's format makes of its number. A workbook stores every time as a number of days. */
public enum NumberStyle {
    NUMBER(0),
    /** Programs put a time that has no date into the first year of the calendar. */
    DATE(366),
    /** The format may hide a date, but a few days are a clock that has run past midnight. */
    CLOCK(10_000),
    ELAPSED(400_000);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");
    private static final Pattern FRACTION = Pattern.compile("(s\\]?)[.,]0+");
    private static final LocalDateTime EPOCH_1900 = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final LocalDateTime EPOCH_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);
    private static final double LAST_DAY = 2_958_466;
    private static final double MICROS_A_DAY = 86_400e6;

    private final double firstDate;

    NumberStyle(double firstDate) {
        this.firstDate = firstDate;
    }

    /** The style of a built-in format of ECMA-376. Those from 27 to 36 and from 50 are East Asian and Thai. */
    public static NumberStyle builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81 -> DATE;
            case 18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 52, 53, 55, 56, 75, 76, 78, 80 -> CLOCK;
            case 46, 79 -> ELAPSED;
            default -> NUMBER;
        };
    }

    /** The style of a format such as {@code [h]:mm:ss.000}. */
    public static NumberStyle of(String format) {
        String bare = LITERALS.matcher(StringUtils.left(format, 255).toLowerCase(Locale.ROOT))
                .replaceAll("");
        String code = FRACTION.matcher(StringUtils.substringBefore(bare, ';')).replaceAll("$1");
        if (StringUtils.containsAny(code, "0#?")) {
            return NUMBER;
        } else if (code.contains("[")) {
            return ELAPSED;
        } else if (StringUtils.containsAny(code, "yd") || code.contains("mmm")) {
            return DATE;
        }
        return StringUtils.containsAny(code, "hs") ? CLOCK : NUMBER;
    }

    /** The number as text: itself, {@code hh:mm:ss} or an ISO stamp. */
    public String text(double number, boolean from1904) {
        if (this == NUMBER || !(Math.abs(number) < LAST_DAY)) {
            boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
            return whole ? Long.toString((long) number) : Double.toString(number);
        }
        Duration time = duration(number);
        return Math.abs(number) < firstDate
                ? StoredTimes.clock(time)
                : StoredTimes.stamp((from1904 ? EPOCH_1904 : EPOCH_1900).plus(time));
    }

    /** To the microsecond. A date saved with 15 digits is up to 5 off, so one that near to a round time is that time. */
    private static Duration duration(double days) {
        double whole = Math.floor(days);
        double micros = (days - whole) * MICROS_A_DAY;
        double round = 100 * Math.rint(micros / 100);
        boolean blurred = whole >= 1000 && Math.abs(micros - round) < 5;
        return Duration.ofDays((long) whole).plusNanos(1000 * Math.round(blurred ? round : micros));
    }
}

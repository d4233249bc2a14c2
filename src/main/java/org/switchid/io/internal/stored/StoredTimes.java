package org.switchid.io.internal.stored;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import org.apache.commons.lang3.StringUtils;

/** Writes stored times as a text file would hold them. */
public final class StoredTimes {
    private StoredTimes() {}

    /** An ISO stamp without a zone. */
    public static String stamp(LocalDateTime time) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    /** As {@code hh:mm:ss}, with a sign, more than 24 hours or a fraction where it needs them. */
    public static String clock(Duration time) {
        Duration length = time.abs();
        String fraction = StringUtils.stripEnd(padded(length.toNanosPart(), 9), "0");
        return (time.isNegative() ? "-" : "")
                + padded(length.toHours(), 2) + ":" + padded(length.toMinutesPart(), 2) + ":"
                + padded(length.toSecondsPart(), 2)
                + (fraction.isEmpty() ? "" : "." + fraction);
    }

    private static String padded(long number, int digits) {
        return StringUtils.leftPad(Long.toString(number), digits, '0');
    }
}

package org.switchid.io.internal.clock;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Reads the commonest stamps, such as 2024-01-31 08:00:00.25, far faster than a regular expression does. */
public final class IsoStamps {

    /** For a cell of any other form. */
    public static final long NONE = Long.MIN_VALUE;

    private static final String FORM = "0000-00-00T00:00:00";

    private IsoStamps() {}

    /** The whole seconds from the start of 1970. */
    public static long seconds(String cell) {
        int end = end(cell);
        if (end < FORM.length() || end == FORM.length() + 1) {
            return NONE;
        }
        for (int at = 0; at < end; at++) {
            char wanted = at < FORM.length() ? FORM.charAt(at) : at == FORM.length() ? '.' : '0';
            char found = cell.charAt(at);
            if (wanted == '0' ? found < '0' || found > '9' : found != wanted && !(wanted == 'T' && found == ' ')) {
                return NONE;
            }
        }
        try {
            return LocalDateTime.of(
                            100 * pair(cell, 0) + pair(cell, 2),
                            pair(cell, 5),
                            pair(cell, 8),
                            pair(cell, 11),
                            pair(cell, 14),
                            pair(cell, 17))
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    /** The rest of a stamp that has {@link #seconds}. */
    public static double fraction(String cell) {
        return end(cell) == FORM.length() ? 0 : Double.parseDouble(cell.substring(FORM.length(), end(cell)));
    }

    private static int end(String cell) {
        return cell.length() - (cell.endsWith("Z") ? 1 : 0);
    }

    private static int pair(String cell, int at) {
        return 10 * (cell.charAt(at) - '0') + cell.charAt(at + 1) - '0';
    }
}

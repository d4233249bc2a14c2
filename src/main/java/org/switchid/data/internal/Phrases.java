package org.switchid.data.internal;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Pieces of messages. */
public final class Phrases {
    private static final int MOST_LISTED = 10;

    private Phrases() {}

    /** The warning for the rows, at least one, in which an output was passed over. */
    public static String outliers(String recording, String output, int[] rows) {
        return recording + ": output '" + output + "' was passed over as an outlier in row"
                + (rows.length > 1 ? "s " : " ")
                + Arrays.stream(rows)
                        .limit(MOST_LISTED)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(", "))
                + (rows.length > MOST_LISTED ? " and " + (rows.length - MOST_LISTED) + " more" : "")
                + " (counted from 0)";
    }
}

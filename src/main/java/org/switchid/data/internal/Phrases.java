package org.switchid.data.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Recording;

/** Pieces of messages. */
public final class Phrases {
    private static final int MOST_LISTED = 10;

    private Phrases() {}

    /** A warning for each output that was passed over in any rows. */
    public static List<String> outliers(Recording recording, IntFunction<int[]> rowsOfOutput) {
        List<String> outputs = recording.columns().outputs();
        return IntStream.range(0, outputs.size())
                .filter(o -> rowsOfOutput.apply(o).length > 0)
                .mapToObj(o -> outliers(recording.name(), outputs.get(o), rowsOfOutput.apply(o)))
                .toList();
    }

    private static String outliers(String recording, String output, int[] rows) {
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

package org.switchid.data.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Recording;

/** Pieces of messages. */
public final class Phrases {
    private static final int MOST_LISTED = 10;

    private Phrases() {}

    /** Such as "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A mode's word, or "mode 0" if it has none. */
    public static String mode(List<String> names, int mode) {
        return mode < names.size() ? names.get(mode) : "mode " + mode;
    }

    /** Four digits of each value, in brackets. */
    public static String numbers(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, "%.4g", value))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** The same for each row of a matrix. */
    public static String numbers(double[][] matrix) {
        return Arrays.stream(matrix).map(Phrases::numbers).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A warning for each output that was passed over in any rows. */
    public static List<String> outliers(Recording recording, IntFunction<int[]> rowsOfOutput) {
        List<String> outputs = recording.columns().outputs();
        return IntStream.range(0, outputs.size())
                .filter(o -> rowsOfOutput.apply(o).length > 0)
                .mapToObj(o -> outliers(recording.name(), outputs.get(o), rowsOfOutput.apply(o)))
                .toList();
    }

    /** A warning if the last value of an input took the place of a wild one in any rows. */
    public static Optional<String> wildInput(Recording recording, int input, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(first -> String.format(
                        Locale.ROOT,
                        "%s: input '%s' is wild in %s, such as %.4g, so its last value was held there",
                        recording.name(),
                        recording.columns().inputs().get(input),
                        rows(rows),
                        recording.input(first, input)))
                .findFirst();
    }

    private static String outliers(String recording, String output, int[] rows) {
        return recording + ": output '" + output + "' was passed over as an outlier in " + rows(rows);
    }

    private static String rows(int[] rows) {
        return (rows.length > 1 ? "rows " : "row ")
                + Arrays.stream(rows)
                        .limit(MOST_LISTED)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(", "))
                + (rows.length > MOST_LISTED ? " and " + (rows.length - MOST_LISTED) + " more" : "")
                + " (counted from 0)";
    }
}

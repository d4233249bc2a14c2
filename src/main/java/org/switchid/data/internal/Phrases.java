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
    public static List<String> outliers(Recording recording, IntFunction<FoundRows> rowsOfOutput) {
        List<String> outputs = recording.columns().outputs();
        return IntStream.range(0, outputs.size())
                .filter(o -> rowsOfOutput.apply(o).count() > 0)
                .mapToObj(o -> recording.name() + ": output '" + outputs.get(o) + "' was passed over as an outlier in "
                        + rowsOfOutput.apply(o))
                .toList();
    }

    /** A warning if the last value of an input took the place of a wild one in any rows. */
    public static Optional<String> wildInput(Recording recording, int input, FoundRows rows) {
        return rows.count() == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s: input '%s' is wild in %s, such as %.4g, so its last value was held there",
                        recording.name(),
                        recording.columns().inputs().get(input),
                        rows,
                        rows.firstValue()));
    }
}

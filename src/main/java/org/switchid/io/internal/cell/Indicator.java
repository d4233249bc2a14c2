package org.switchid.io.internal.cell;

import java.util.List;
import java.util.Optional;
import org.switchid.data.internal.Option;

/**
 * An input named {@code column=word}, which is 1 where a column of text has this word. The names of a model's inputs
 * are thus all that is kept of the words that it was fitted on.
 *
 * @param known all words of the column among the inputs
 */
public record Indicator(String column, String word, List<String> known) {
    public static String name(String column, String word) {
        return column + "=" + word;
    }

    /** The column that an input's name refers to if it is an indicator's, and else the name. */
    public static String columnOf(String input) {
        int sign = input.indexOf('=');
        return sign > 0 ? input.substring(0, sign) : input;
    }

    /** What one of the inputs stands for under this header; empty if it is an ordinary column, even one with a {@code =} in its name. */
    public static Optional<Indicator> of(String input, List<String> inputs, List<String> header) {
        if (columnOf(input).equals(input) || Names.isAmong(header, input)) {
            return Optional.empty();
        }
        int sign = input.lastIndexOf('=');
        while (sign > input.indexOf('=') && !Names.isAmong(header, input.substring(0, sign))) {
            sign = input.lastIndexOf('=', sign - 1);
        }
        String start = input.substring(0, sign + 1);
        List<String> known = inputs.stream()
                .filter(other -> other.startsWith(start))
                .map(other -> other.substring(start.length()))
                .toList();
        return Optional.of(new Indicator(input.substring(0, sign), input.substring(sign + 1), known));
    }

    double value(String cell) {
        String key = known.contains(cell) ? cell : spelledAsKnown(cell);
        return key.equals(word) ? 1 : 0;
    }

    private String spelledAsKnown(String cell) {
        String key = Names.key(cell);
        return known.stream()
                .filter(other -> Names.key(other).equals(key))
                .findFirst()
                .orElseThrow(() -> new NumberFormatException("'" + Cells.shown(cell) + "' is none of the known words "
                        + known + "; fit on data that have it, or name it with " + Option.MISSING + " and give "
                        + Option.FILL_HOLD));
    }
}

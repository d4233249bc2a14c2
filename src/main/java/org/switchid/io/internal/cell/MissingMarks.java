package org.switchid.io.internal.cell;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What stands for no value in a signal's cell: the usual marks, and those that a user adds. Immutable. */
public final class MissingMarks {
    public static final MissingMarks USUAL = new MissingMarks(List.of());

    /** Unlike {@link Cells#isMissing}, these may also be units, rules or names of modes, so they prove no row to be data. */
    private static final Pattern SIGNS = Pattern.compile("[-\u2010-\u2015\u2212]+(?:[.,]-+)?|\\?+|\\.|\\*+");

    private static final Set<String> WORDS = Set.of(
            "unavailable",
            "unknown",
            "missing",
            "n.a.",
            "<na>",
            "nat",
            "\\n",
            "(null)",
            "1.#qnan",
            "-1.#ind",
            "-nan(ind)");
    private static final int LONGEST = 24;
    /** From here on a mark is a limit of single precision, which programs print with more digits or fewer. */
    private static final double HUGE = 1e20;

    private final Set<String> words;
    private final double[] numbers;

    /** A mark that is a number, with a decimal point, matches every spelling of that number. */
    public MissingMarks(List<String> marks) {
        words = marks.stream().map(Names::key).collect(Collectors.toUnmodifiableSet());
        numbers = words.stream()
                .filter(mark -> Numbers.isPlain(mark, '.'))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Whether the cell is a mark such as a dash, which needs no option. */
    public static boolean isUsual(String cell) {
        return cell.length() <= LONGEST
                && (SIGNS.matcher(cell).matches() || WORDS.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether the cell is a usual mark or one of the user's, as text. */
    public boolean isMark(String cell) {
        return isUsual(cell) || isGiven(cell);
    }

    boolean isGiven(String cell) {
        return !words.isEmpty() && words.contains(Names.key(cell));
    }

    boolean isGiven(double value) {
        for (double mark : numbers) {
            if (value == mark || value == (float) mark || (Math.abs(mark) > HUGE && (float) value == (float) mark)) {
                return true;
            }
        }
        return false;
    }
}

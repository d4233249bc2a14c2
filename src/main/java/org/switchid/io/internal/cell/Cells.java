package org.switchid.io.internal.cell;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What a cell's text looks like. */
public final class Cells {
    private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null");
    private static final Pattern COMMENT = Pattern.compile("^(#(?![A-Z/0]+[!?]$|N/A$)|%|//)[#%/]*\\s*");

    private Cells() {}

    /** Whether the cell stands for no value. */
    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the cell is a number, a time, a date or a word for a missing number. */
    public static boolean isValue(String cell) {
        return !cell.isEmpty() && (Numbers.looksLike(cell) || isMissing(cell) || Times.looksLike(cell));
    }

    /** Whether the cell holds text that is no value. */
    public static boolean isWord(String cell) {
        return !cell.isEmpty() && !isValue(cell);
    }

    /** Whether the cell begins with a comment mark. */
    public static boolean isComment(String cell) {
        return !cell.isEmpty()
                && "#%/".indexOf(cell.charAt(0)) >= 0
                && COMMENT.matcher(cell).find();
    }

    /** The cell without its comment mark. */
    public static String uncommented(String cell) {
        return isComment(cell) ? COMMENT.matcher(cell).replaceFirst("") : cell;
    }

    /** The number of cells up to the last one that is not empty. */
    public static int width(List<String> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The number of empty cells before the first one that is not. */
    public static int indent(List<String> row) {
        int indent = 0;
        while (indent < row.size() && row.get(indent).isEmpty()) {
            indent++;
        }
        return indent;
    }

    /** A part of the text without outer spaces, control characters or byte-order marks. */
    public static String trimmed(String text, int from, int to) {
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** The whole text without outer spaces, control characters or byte-order marks. */
    public static String trimmed(String text) {
        return trimmed(text, 0, text.length());
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff));
    }

    /** The text made short and harmless for a terminal. */
    public static String shown(String text) {
        return StringUtils.abbreviate(text, 60).replaceAll("\\p{Cntrl}", " ");
    }
}

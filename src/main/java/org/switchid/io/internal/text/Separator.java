package org.switchid.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;

/**
 * Splits a line into cells.
 *
 * @param mark the character between cells; a space for runs of spaces and tabs
 * @param wide whether a single space belongs to its cell, as in aligned columns under names of several words
 */
record Separator(char mark, boolean wide) {
    /** In the order that settles ties. */
    static final List<Separator> USUAL =
            List.of(of('\t'), of(';'), of(','), of('|'), of(' '), new Separator(' ', true));

    static Separator of(char mark) {
        return new Separator(mark, false);
    }

    /** Runs of spaces cannot show an empty cell, so every row must have all its cells. */
    boolean isSpaces() {
        return mark == ' ';
    }

    String label() {
        return switch (mark) {
            case '\t' -> "tab";
            case ';' -> "semicolon";
            case ',' -> "comma";
            case ' ' -> "spaces";
            default -> String.valueOf(mark);
        };
    }

    /** The cells, of which there is at most one more than the limit allows. */
    List<String> split(String line) {
        String text = isSpaces() ? Cells.trimmed(line) : line;
        String rest = Cells.uncommented(text);
        if (rest.length() == text.length() || !(isSpaces() || rest.startsWith("\""))) {
            return cells(text);
        }
        // A comment mark is no cell of its own, and must not hide the quote after it.
        List<String> cells = cells(rest);
        cells.set(0, Cells.trimmed(text.substring(0, text.length() - rest.length()) + cells.get(0)));
        return cells;
    }

    private List<String> cells(String text) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        for (int at = 0; at <= text.length() && cells.size() <= Limits.COLUMNS; ) {
            while (at < text.length() && isBlank(text.charAt(at)) && (isSpaces() || text.charAt(at) != mark)) {
                at++;
            }
            int close = at < text.length() && text.charAt(at) == '"' ? closingQuote(text, at + 1) : -1;
            int end = endOfCell(text, Math.max(at, close));
            if (close >= 0 && Cells.trimmed(text, close + 1, end).isEmpty()) {
                cells.add(Cells.trimmed(text, at + 1, close).replace("\"\"", "\""));
                quoted = true;
            } else {
                cells.add(Cells.trimmed(text, at, end));
            }
            at = end + 1;
        }
        if (quoted && Cells.width(cells) == 0 && StringUtils.countMatches(text, '"') == 2) {
            // One pair of quotes is how writers tell a row of missing values from an empty row.
            cells.set(0, "NaN");
        }
        return cells;
    }

    private int endOfCell(String text, int from) {
        if (!isSpaces()) {
            int end = text.indexOf(mark, from);
            return end < 0 ? text.length() : end;
        }
        for (int at = from; at + 1 < text.length(); at++) {
            char next = text.charAt(at + 1);
            // A unit in brackets belongs to the name before it.
            boolean unit = (next == '(' || next == '[') && at > 0 && Character.isLetterOrDigit(text.charAt(at - 1));
            if (text.charAt(at) == '\t' || (text.charAt(at) == ' ' && (isBlank(next) || !(wide || unit)))) {
                return at;
            }
        }
        return text.length();
    }

    private static int closingQuote(String text, int from) {
        int at = text.indexOf('"', from);
        while (at >= 0 && text.startsWith("\"\"", at)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }
}

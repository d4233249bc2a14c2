package org.switchid.io.internal.cell;

import java.util.regex.Pattern;
import org.switchid.data.internal.Option;

/**
 * Turns the text of one cell of a signal into its value. It keeps nothing of earlier cells. The message of a
 * {@link NumberFormatException} says what is wrong with a cell, and the caller adds its place.
 */
public record CellReader(Numbers numbers, MissingMarks marks) {
    /** Such as (1.5), 50%, 3.5V, 12 mA or #DIV/0!: a failed number, however few different ones a column has. */
    private static final Pattern QUANTITY = Pattern.compile(
            "[^\\p{L}\\d]*+\\d[^\\p{L}]*+|[-+<>]?\\d++(?:[.,]\\d++ ?| )[\\p{L}\u00b0/]{1,5}|#[A-Z/0]++[!?]");

    /** The cell's number, 0 or 1 for an on/off word, or NaN if it is missing. */
    public double value(String cell) {
        if (Numbers.looksLike(cell)) {
            double value = marks.isGiven(cell) ? Double.NaN : numbers.parse(cell);
            return marks.isGiven(value) ? Double.NaN : value;
        } else if (Cells.isMissing(cell) || marks.isMark(cell)) {
            return Double.NaN;
        } else if (OnOff.isWord(cell)) {
            return OnOff.value(cell);
        }
        throw new NumberFormatException(notANumber(cell));
    }

    /** 1 if the cell is the indicator's word, 0 if it is another word of its column, or NaN if it is missing. */
    public double value(String cell, Indicator indicator) {
        return isMissing(cell) ? Double.NaN : indicator.value(cell);
    }

    /** Whether the cell is a number as it stands, which nearly all are, so that one look at it is enough. */
    public boolean isPlain(String cell) {
        return marks == MissingMarks.USUAL && Numbers.isPlain(cell, numbers.mark() == ',' ? ',' : '.');
    }

    public boolean isMissing(String cell) {
        return Numbers.looksLike(cell) ? isGivenMark(cell) : Cells.isMissing(cell) || marks.isMark(cell);
    }

    /** Whether the cell is one of the marks that the user gave, in any spelling. */
    public boolean isGivenMark(String cell) {
        try {
            return marks.isGiven(cell) || (Numbers.looksLike(cell) && marks.isGiven(numbers.parse(cell)));
        } catch (NumberFormatException unclearDecimalMark) {
            return false;
        }
    }

    /** Whether the cell is text that is no number in any spelling, no time and no mark. */
    public boolean isWord(String cell) {
        return Cells.isWord(cell)
                && !marks.isMark(cell)
                && !QUANTITY.matcher(cell).matches();
    }

    /** Why a word is refused among numbers. */
    public static String notANumber(String cell) {
        return "'" + Cells.shown(cell) + "' is not a number"
                + (Times.looksLike(cell) ? "" : "; if it stands for no value, name it with " + Option.MISSING);
    }
}

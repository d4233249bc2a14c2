package org.switchid.io.internal.table;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Cells;

/** Keeps track of rows that are read as data although they begin with a word where the others have a number or a time. */
final class StrayRows {
    private int count;
    private int firstLine;
    private String firstWord = "";
    /** The first word of the run of such rows that reaches the present row. */
    private @Nullable String runWord;

    private int beforeRun;
    private int line;
    private boolean wordAmongData;

    /** Takes a row of data, with its first cell if that is a stray word. */
    void see(int line, int previousLine, @Nullable String word) {
        this.line = line;
        if (word == null) {
            runWord = null;
            return;
        }
        if (runWord == null) {
            runWord = word;
            beforeRun = previousLine;
            wordAmongData = word.equals(firstWord);
        }
        if (count++ == 0) {
            firstLine = line;
            firstWord = word;
        }
    }

    /** At the end of a table, such rows are as likely a summary as data. */
    void refuseFooter(String name, String unit, Dialect dialect) {
        if (runWord != null && !wordAmongData && beforeRun > 0 && dialect.lastLine == null) {
            throw new BadInputException(name + ": what follows " + unit + " " + beforeRun + " begins with '"
                    + Cells.shown(runWord) + "', and could be a summary or data: give "
                    + Option.LAST_LINE.with(beforeRun)
                    + " if the data end there, or else " + Option.LAST_LINE.with(line));
        }
    }

    Optional<String> note(String unit) {
        return count == 0
                ? Optional.empty()
                : Optional.of(unit + " " + firstLine + " begins with '" + Cells.shown(firstWord)
                        + "' in a column of numbers, and is read as data"
                        + (count > 1 ? ", like " + (count - 1) + " more" : "")
                        + "; " + Option.MISSING + " names a word for no value, and " + Option.FIRST_LINE + " and "
                        + Option.LAST_LINE + " bound the data");
    }
}

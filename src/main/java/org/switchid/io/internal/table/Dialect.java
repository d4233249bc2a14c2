package org.switchid.io.internal.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.switchid.io.DateOrder;
import org.switchid.io.internal.cell.MissingMarks;

/** What the user has settled of a file's form; null where it is to be detected. Not changed once it is shared. */
public final class Dialect {
    public @Nullable Character separator;
    public @Nullable Character decimalMark;
    public @Nullable Charset encoding;
    /** Counted from 1; 0 for a file without a header. */
    public @Nullable Integer headerLine;

    public @Nullable String sheet;
    public @Nullable DateOrder dateOrder;
    public @Nullable String timeFormat;
    public boolean keepEmptyRows;
    /** The lines of the first and the last row of data, counted from 1. */
    public @Nullable Integer firstLine;

    public @Nullable Integer lastLine;
    /** Whether each row begins with a name that has no cell in the header. */
    public boolean rowNames;

    public MissingMarks missing = MissingMarks.USUAL;
    /** Whether the rows are (time, tag, value), perhaps in several tables. */
    public boolean longForm;
    /** Whether words among the numbers of the first column are expected, and cast no doubt on their rows. */
    public boolean mixedFirstColumn;

    /** A copy to change. */
    public Dialect copy() {
        Dialect copy = new Dialect();
        copy.separator = separator;
        copy.decimalMark = decimalMark;
        copy.encoding = encoding;
        copy.headerLine = headerLine;
        copy.sheet = sheet;
        copy.dateOrder = dateOrder;
        copy.timeFormat = timeFormat;
        copy.keepEmptyRows = keepEmptyRows;
        copy.firstLine = firstLine;
        copy.lastLine = lastLine;
        copy.rowNames = rowNames;
        copy.missing = missing;
        copy.longForm = longForm;
        copy.mixedFirstColumn = mixedFirstColumn;
        return copy;
    }
}

package org.switchid.io.internal.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.switchid.io.internal.table.Grid;

/** An open workbook. */
public interface Book extends Closeable {
    int MOST_SHEETS = 1000;

    /** Stands in a sheet's grid for a formula with no stored result. No text equals it, as cells are trimmed. */
    String UNSAVED = " =";

    /** The format's name for users. */
    String format();

    /** The names of the sheets of cells, in their order. */
    List<String> sheets();

    /** A sheet from its first row. Closing it leaves the book open. */
    Grid open(String sheet) throws IOException;
}

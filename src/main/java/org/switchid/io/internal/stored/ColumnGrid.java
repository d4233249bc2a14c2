package org.switchid.io.internal.stored;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.Layout;
import org.switchid.io.internal.table.TableRows;

/** Equally long columns as a grid that holds only data. */
public final class ColumnGrid implements Grid {
    private final String name;
    private final List<IntFunction<String>> columns;
    private final long length;
    private final Closeable owned;
    private int row;

    /** Each column is asked for its cells in order, from 0. Closing the grid closes {@code owned}. */
    public ColumnGrid(String name, List<IntFunction<String>> columns, long length, Closeable owned) {
        Limits.check(name, columns.size(), Limits.COLUMNS, "columns");
        Limits.check(name, length, Limits.STREAMED_ROWS, "rows");
        this.name = name;
        this.columns = columns;
        this.length = length;
        this.owned = owned;
    }

    public TableRows rows(String format, List<String> header) {
        return rows(name, this, format, header, "row");
    }

    /** The rows of any grid that holds only data. Its places are counted in this unit. */
    public static TableRows rows(String name, Grid grid, String format, List<String> header, String unit) {
        List<Numbers> numbers = Collections.nCopies(header.size(), Numbers.PLAIN);
        Layout layout = new Layout(header, 0, 1, 0, new BitSet(), Set.of(), numbers, false, false);
        TableRows rows = new TableRows(name, grid, layout, unit);
        rows.facts().put("format", format);
        return rows;
    }

    @Override
    public @Nullable List<String> next() {
        if (row >= length) {
            return null;
        }
        int index = row++;
        return Decoding.guarded(name, () -> {
            List<String> cells = new ArrayList<>(columns.size());
            long characters = 0;
            for (IntFunction<String> column : columns) {
                String cell = column.apply(index);
                characters += cell.length();
                Limits.check(name, characters, Limits.LINE_CHARACTERS, "characters in a row");
                cells.add(cell);
            }
            return cells;
        });
    }

    @Override
    public boolean holdsOnlyData() {
        return true;
    }

    @Override
    public int line() {
        return row;
    }

    @Override
    public void close() throws IOException {
        owned.close();
    }
}

package org.switchid.io.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.Numbers;

/** Rows in which the user's marks for no value are empty cells, for a reader that knows nothing of marks. */
public record MarkedRows(Rows source, MissingMarks marks) implements Rows {
    @Override
    public @Nullable List<String> next() {
        List<String> row = source.next();
        return row == null
                ? null
                : IntStream.range(0, row.size())
                        .mapToObj(i -> i < header().size() && new CellReader(numbers(i), marks).isGivenMark(row.get(i))
                                ? ""
                                : row.get(i))
                        .toList();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> header() {
        return source.header();
    }

    @Override
    public int column(String wanted) {
        return source.column(wanted);
    }

    @Override
    public String place() {
        return source.place();
    }

    @Override
    public Numbers numbers(int column) {
        return source.numbers(column);
    }
}

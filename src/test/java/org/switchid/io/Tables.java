package org.switchid.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TableRows;

/** A file's table as its format's reader gives it, before any cell is parsed. */
final class Tables {
    private Tables() {}

    /** Each row's cells with spaces between them, and _ for an empty one. */
    static List<String> text(Path path, String... columns) {
        try (DataFile file = DataFile.open(path);
                TableRows rows = file.rows(new Dialect(), List.of(columns))) {
            List<String> lines = new ArrayList<>();
            for (List<String> row = rows.next(); row != null; row = rows.next()) {
                List<String> cells = row;
                List<String> chosen = columns.length == 0
                        ? cells
                        : List.of(columns).stream()
                                .map(name -> cells.get(rows.column(name)))
                                .toList();
                lines.add(String.join(
                        " ",
                        chosen.stream().map(cell -> cell.isEmpty() ? "_" : cell).toList()));
            }
            return lines;
        }
    }

    /** The notes on reading all columns. */
    static List<String> notes(Path path) {
        try (DataFile file = DataFile.open(path);
                TableRows rows = file.rows(new Dialect(), List.of())) {
            while (rows.next() != null) {
                // Notes gather as the rows pass.
            }
            return rows.notes();
        }
    }
}

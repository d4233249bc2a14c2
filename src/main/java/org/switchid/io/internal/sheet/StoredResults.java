package org.switchid.io.internal.sheet;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Phrases;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.Layout;
import org.switchid.io.internal.table.TableRows;

/** A sheet whose formulas without a stored result are refused among the chosen data, and noted elsewhere. */
final class StoredResults implements Grid {
    private static final String CURE = "recalculate and save the workbook in Excel or LibreOffice";

    private final String name;
    private final Book book;
    private final Grid sheet;
    private final Layout layout;
    private final List<String> wanted;
    private final TableRows rows;
    private int unsaved;
    private int firstUnsavedLine;

    StoredResults(String name, Book book, String sheet, Layout layout, List<String> wanted) throws IOException {
        this.name = name;
        this.book = book;
        this.sheet = book.open(sheet);
        this.layout = layout;
        this.wanted = wanted;
        rows = new TableRows(name, this, layout, "row");
    }

    TableRows rows() {
        return rows;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        List<String> row = sheet.next();
        for (int column = 0; row != null && column < row.size(); column++) {
            if (row.get(column).equals(Book.UNSAVED)) {
                row.set(column, "");
                if (line() >= layout.firstLine() && column < layout.header().size()) {
                    report(row, column);
                }
            }
        }
        return row;
    }

    private void report(List<String> row, int column) {
        boolean chosen = wanted.stream().anyMatch(one -> rows.column(one) == column);
        if (!chosen && !wanted.isEmpty()) {
            return;
        }
        if (chosen && (line() == layout.firstLine() || !mayBeSummary(row))) {
            throw new BadInputException(name + ", row " + line() + ", column '"
                    + layout.header().get(column) + "': a formula has no stored result; " + CURE);
        }
        firstUnsavedLine = unsaved++ == 0 ? line() : firstUnsavedLine;
        rows.guessed("left out " + Phrases.count(unsaved, "formula") + " with no stored result, from row "
                + firstUnsavedLine + "; " + CURE);
    }

    /** Totals below a table are formulas too, with a label or nothing beside them. */
    private static boolean mayBeSummary(List<String> row) {
        return row.stream().noneMatch(Cells::isValue);
    }

    @Override
    public int line() {
        return sheet.line();
    }

    @Override
    public void close() throws IOException {
        try (book) {
            sheet.close();
        }
    }
}

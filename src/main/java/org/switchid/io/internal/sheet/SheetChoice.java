package org.switchid.io.internal.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.Layout;
import org.switchid.io.internal.table.TableCandidate;
import org.switchid.io.internal.table.TableLocator;
import org.switchid.io.internal.table.TableRows;

/** Finds the table among a workbook's sheets. */
public final class SheetChoice {
    private SheetChoice() {}

    /** The rows of the sheet with the wanted columns, or else with the best table. Closing them closes the book. */
    public static TableRows rows(String name, Book book, Dialect dialect, List<String> wanted) throws IOException {
        List<String> holding = new ArrayList<>();
        String chosen = "";
        TableCandidate best = TableCandidate.empty();
        boolean byNumber = !wanted.isEmpty() && wanted.stream().allMatch(Names::isNumber);
        for (String sheet : sheetsToSearch(name, book.sheets(), dialect.sheet)) {
            TableCandidate candidate = locate(book, sheet, new TableLocator(dialect, wanted, false));
            if (!candidate.isEmpty() && (candidate.isNamed() || byNumber)) {
                holding.add(sheet);
            }
            if (TableCandidate.MERIT.compare(candidate, best) > 0) {
                best = candidate;
                chosen = sheet;
            }
        }
        Checks.require(
                holding.size() < 2,
                "%s has the columns on the sheets %s: choose one with %s",
                name,
                holding,
                Option.SHEET);
        Layout layout = Layout.of(name, best, dialect, Layout.BINARY);
        TableRows rows = new StoredResults(name, book, chosen, layout, wanted).rows();
        rows.facts().put("format", book.format());
        rows.facts().put("sheet", chosen);
        rows.facts().put("sheets", book.sheets());
        return rows;
    }

    private static TableCandidate locate(Book book, String sheet, TableLocator locator) throws IOException {
        try (Grid grid = book.open(sheet)) {
            for (List<String> row = grid.next(); row != null && !locator.hasSeenEnough(); row = grid.next()) {
                Collections.replaceAll(row, Book.UNSAVED, "#N/A");
                locator.see(row, grid.line());
            }
        }
        return locator.best();
    }

    private static List<String> sheetsToSearch(String name, List<String> all, @Nullable String given) {
        if (given == null) {
            return all;
        }
        int index = all.stream().map(Names::key).toList().indexOf(Names.key(given));
        index = index < 0 && Names.isNumber(given) ? Integer.parseInt(given.strip()) - 1 : index;
        Checks.require(
                index >= 0 && index < all.size(),
                "%s has no sheet '%s'; %s takes one of %s",
                name,
                given,
                Option.SHEET,
                all);
        return List.of(all.get(index));
    }
}

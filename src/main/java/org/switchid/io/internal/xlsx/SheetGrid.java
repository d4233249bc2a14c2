package org.switchid.io.internal.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Grid;

/** One sheet of a workbook as a grid. The rows and cells that the file leaves out come as empty ones. */
final class SheetGrid implements Grid {
    private final String name;
    private final Workbook workbook;
    private final XmlPart xml;
    private int line;
    private int nextStored;

    SheetGrid(String name, Workbook workbook, XmlPart xml) {
        this.name = name;
        this.workbook = workbook;
        this.xml = xml;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        try {
            if (nextStored <= line) {
                if (!xml.find("row", "sheetData")) {
                    return null;
                }
                nextStored =
                        Math.max(line + 1, xml.attribute("r").isEmpty() ? 0 : Integer.parseInt(xml.attribute("r")));
                Limits.check(name, nextStored, Limits.ROWS, "rows");
            }
            return ++line < nextStored ? List.of() : cells();
        } catch (RuntimeException e) {
            throw Messages.unreadable(name, e);
        }
    }

    private List<String> cells() throws IOException {
        List<String> cells = new ArrayList<>();
        long characters = 0;
        for (int column = 1; xml.find("c", "row"); column++) {
            column = Math.max(column, column(xml.attribute("r")));
            Limits.check(name, column, Limits.COLUMNS, "columns");
            String text = workbook.cell(xml);
            characters += text.length();
            Limits.check(name, characters, Limits.LINE_CHARACTERS, "characters in a row");
            if (!text.isEmpty()) {
                cells.addAll(Collections.nCopies(column - 1 - cells.size(), ""));
                cells.add(text);
            }
        }
        return cells;
    }

    /** The column of a reference such as AB12, from 1; 0 if there is no reference. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        return column;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}

package org.switchid.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;

/** The data rows of a file's table. Other rows among them are skipped and counted. */
public final class TableRows implements Rows, AutoCloseable {
    private static final int MOST_LISTED = 5;

    private final String name;
    private final Grid grid;
    private final Layout layout;
    private final String unit;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<Integer> firstSkipped = new ArrayList<>();
    private String guess = "";
    private @Nullable List<String> waiting;
    private int line;
    private int lastDataLine;
    private int emptySinceData;
    private int empty;
    private int skipped;

    public TableRows(String name, Grid grid, Layout layout, String unit) {
        this.name = name;
        this.grid = grid;
        this.layout = layout;
        this.unit = unit;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> header() {
        return layout.header();
    }

    /** The header's line from 1, or 0 if there is none. */
    public int headerLine() {
        return layout.headerLine();
    }

    /** What was understood of the file's form. */
    public Map<String, Object> facts() {
        return facts;
    }

    public void guessed(String what) {
        guess = what;
    }

    @Override
    public Numbers numbers(int column) {
        return layout.numbers().get(column);
    }

    @Override
    public int column(String wanted) {
        String source =
                headerLine() > 0 ? "the header was taken from " + unit + " " + headerLine() : "no header was found";
        String hint = grid.holdsOnlyData() ? "" : "; " + source + " (see --header-line and --separator)";
        return Names.find(name, header(), wanted, hint + (guess.isEmpty() ? "" : "; " + guess));
    }

    @Override
    public String place() {
        return unit + " " + line;
    }

    @Override
    public @Nullable List<String> next() {
        try {
            List<String> row = waiting != null ? waiting : nextData();
            waiting = null;
            if (row == null) {
                Checks.require(lastDataLine > 0, "%s has no rows below its header", name);
                return null;
            }
            if (layout.keepEmptyRows() && emptySinceData > 0) {
                waiting = row;
                line = grid.line() - emptySinceData--;
                return Collections.nCopies(header().size(), "");
            }
            empty += emptySinceData;
            emptySinceData = 0;
            line = grid.line();
            lastDataLine = line;
            return padded(row);
        } catch (IOException e) {
            throw Messages.unreadable(name, e);
        }
    }

    private @Nullable List<String> nextData() throws IOException {
        for (List<String> row = grid.next(); row != null; row = grid.next()) {
            if (grid.holdsOnlyData()) {
                return row;
            }
            if (grid.line() < layout.firstLine()) {
                continue;
            }
            if (Cells.width(row) == 0) {
                emptySinceData++;
            } else if (!layout.isAside(row, lastDataLine == 0)) {
                return row;
            } else if (layout.reorders(row)) {
                throw new BadInputException(name + ", " + unit + " " + grid.line()
                        + " repeats the header in another order: split the file there");
            } else if (skipped++ < MOST_LISTED) {
                firstSkipped.add(grid.line());
            }
        }
        return null;
    }

    private List<String> padded(List<String> row) {
        int width = header().size();
        if (Cells.width(row) > width || (layout.exactWidth() && row.size() < width)) {
            throw new BadInputException(
                    name + ", " + place() + " has " + Cells.width(row) + " cells, but the table has " + width
                            + " columns, so they cannot be matched (see --separator and --header-line)");
        }
        while (row.size() < width) {
            row.add("");
        }
        return row;
    }

    /** The rows skipped so far below the header, apart from empty ones at the end. */
    public int skippedRows() {
        return skipped + empty;
    }

    /** What a user should know of the rows read so far. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!guess.isEmpty()) {
            notes.add(name + ": " + guess);
        }
        int above = (headerLine() > 0 ? headerLine() : layout.firstLine()) - 1;
        if (above > 0) {
            notes.add(name + ": skipped " + Messages.count(above, unit) + " above the table");
        }
        if (skipped > 0) {
            notes.add(name + ": skipped " + Messages.count(skipped, "row") + " of units, remarks or summaries, at "
                    + unit + " " + StringUtils.join(firstSkipped, ", ") + (skipped > MOST_LISTED ? ", ..." : ""));
        }
        if (empty > 0) {
            notes.add(name + ": skipped " + Messages.count(empty, "empty row")
                    + "; --keep-empty-rows reads them as missing values");
        }
        return notes;
    }

    @Override
    public void close() {
        try {
            grid.close();
        } catch (IOException e) {
            throw Messages.unreadable(name, e);
        }
    }
}

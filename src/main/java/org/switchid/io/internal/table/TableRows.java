package org.switchid.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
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
    private final SideRows sideRows;
    private final UnitRow unitRow;
    private final StrayRows strays = new StrayRows();
    /** In long form, the header of the present table, if it is not the first one's. */
    private List<String> laterHeader = List.of();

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
        sideRows = new SideRows(layout);
        unitRow = new UnitRow(layout);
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
    public List<String> firstCells(int column) {
        return layout.sample().stream()
                .filter(row -> column < row.size() && !row.get(column).isEmpty() && !sideRows.includes(row, false))
                .map(row -> row.get(column))
                .toList();
    }

    @Override
    public String unit(int column) {
        return unitRow.of(column);
    }

    /** Whether the format states its columns, so that the header may have only those that were asked for. */
    public boolean holdsOnlyData() {
        return grid.holdsOnlyData();
    }

    @Override
    public int column(String wanted) {
        String source =
                headerLine() > 0 ? "the header was taken from " + unit + " " + headerLine() : "no header was found";
        String hint = grid.holdsOnlyData()
                ? ""
                : "; " + source + " (see " + Option.HEADER_LINE + " and " + Option.SEPARATOR + ")";
        return Names.find(name, header(), wanted, hint + (guess.isEmpty() ? "" : "; " + guess) + asTag(wanted));
    }

    private String asTag(String wanted) {
        return layout.sample().stream().anyMatch(row -> row.contains(wanted)) && Cells.isWord(wanted)
                ? "; '" + wanted + "' is among the cells: " + Option.PIVOT_AND_VALUE
                        + " reads rows of (time, tag, value)"
                : "";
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
                strays.refuseFooter(name, unit, layout.dialect());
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
            strays.see(line, lastDataLine, sideRows.isStray(row) ? row.get(0) : null);
            lastDataLine = line;
            return laterHeader.isEmpty() ? padded(row, header().size()) : rearranged(row);
        } catch (IOException e) {
            throw Messages.unreadable(name, e);
        }
    }

    private @Nullable List<String> nextData() throws IOException {
        for (List<String> row = grid.next(); row != null; row = grid.next()) {
            if (grid.holdsOnlyData()) {
                return row;
            }
            Integer last = layout.dialect().lastLine;
            if (last != null && grid.line() > last) {
                return null;
            }
            if (grid.line() > (headerLine() > 0 ? headerLine() : layout.firstLine() - 1) && isData(row)) {
                return row;
            }
        }
        return null;
    }

    /** Counts a row that is not. */
    private boolean isData(List<String> row) {
        boolean above = grid.line() < layout.firstLine();
        if (Cells.width(row) == 0) {
            emptySinceData += above ? 0 : 1;
            return false;
        }
        boolean settled = Objects.equals(layout.dialect().firstLine, grid.line())
                || Objects.equals(layout.dialect().lastLine, grid.line());
        if (above) {
            sideRows.learn(row);
        } else if (layout.dialect().longForm && isLaterHeader(row)) {
            laterHeader = List.copyOf(row);
        } else if (settled || !sideRows.includes(row, lastDataLine == 0)) {
            return true;
        } else if (sideRows.reorders(row)) {
            throw new BadInputException(name + ", " + unit + " " + grid.line()
                    + " repeats the header in another order: split the file there");
        }
        if (lastDataLine == 0) {
            unitRow.see(row);
        }
        if (skipped++ < MOST_LISTED) {
            firstSkipped.add(grid.line());
        }
        return false;
    }

    /** InfluxDB gives each table a header of its own, with the columns that its series have. */
    private boolean isLaterHeader(List<String> row) {
        return row.stream().filter(header()::contains).limit(2).count() == 2
                && row.stream().noneMatch(Cells::isValue);
    }

    private List<String> rearranged(List<String> row) {
        List<String> cells = padded(row, laterHeader.size());
        return header().stream()
                .map(laterHeader::indexOf)
                .map(at -> at < 0 ? "" : cells.get(at))
                .toList();
    }

    private List<String> padded(List<String> row, int width) {
        if (Cells.width(row) > width || (layout.exactWidth() && row.size() < width)) {
            throw new BadInputException(
                    name + ", " + place() + " has " + Cells.width(row) + " cells, but the table has " + width
                            + " columns, so they cannot be matched (see " + Option.SEPARATOR + " and "
                            + Option.HEADER_LINE + ")"
                            + (Cells.width(row) == width + 1 && !layout.rowNames()
                                    ? "; if each row begins with a name that the header lacks, give " + Option.ROW_NAMES
                                    : ""));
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
            notes.add(name + ": skipped " + Phrases.count(above, unit) + " above the table");
        }
        if (skipped > 0) {
            notes.add(name + ": skipped " + Phrases.count(skipped, "row") + " of units, remarks or summaries, at "
                    + unit + " " + StringUtils.join(firstSkipped, ", ") + (skipped > MOST_LISTED ? ", ..." : ""));
        }
        if (layout.rowNames()) {
            notes.add(name + ": the header has no cell for the first column, which is taken for row names");
        }
        strays.note(unit).ifPresent(note -> notes.add(name + ": " + note));
        if (empty > 0 && !layout.dialect().longForm) {
            notes.add(name + ": skipped " + Phrases.count(empty, "empty row") + "; " + Option.KEEP_EMPTY_ROWS
                    + " reads them as missing values");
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

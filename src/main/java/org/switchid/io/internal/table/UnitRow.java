package org.switchid.io.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.MissingMarks;

/** Picks the row of units from those between a header and its data, which may also be settings, remarks or more names. */
final class UnitRow {
    private static final Pattern LABEL = Pattern.compile("(?i)(.*[ _]|[vy])?units?\\W*");
    /** An oscilloscope repeats the unit of time under each channel. */
    private static final Pattern OF_TIME = Pattern.compile("(?i)(h|x|horizontal|time)[ _]?unit.*");
    /** Units are too many to list, but few other short words have these signs. */
    private static final Pattern COMPOUND = Pattern.compile("\\S{0,8}[/^%\u00b0\u00b2\u00b3\u00b5]\\S{0,8}");

    private static final Pattern BRACKETS = Pattern.compile("\\[([^\\[\\]]*)]|\\(([^()]*)\\)");

    private final Layout layout;
    private List<String> units = List.of();
    private long evidence;

    UnitRow(Layout layout) {
        this.layout = layout;
    }

    /** Keeps the row if more of its cells are surely units than in any before it. */
    void see(List<String> row) {
        int width = layout.header().size();
        String lead = Cells.uncommented(row.get(0));
        boolean labelled = LABEL.matcher(lead).matches();
        if (Cells.width(row) < Math.min(2, width)
                || row.equals(layout.header())
                || OF_TIME.matcher(lead).matches()
                || (!labelled && (Preface.isAssignment(lead) || Preface.isSetting(lead)))) {
            return;
        }
        List<String> cells = IntStream.range(0, Math.min(width, row.size()))
                .mapToObj(i -> i > 0 ? row.get(i) : labelled ? "" : lead)
                .map(cell -> Cells.isWord(cell) && !MissingMarks.isUsual(cell) ? cell : "")
                .toList();
        List<String> words = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        long sure = words.stream()
                .filter(word -> labelled
                        || TableLocator.isUnit(word)
                        || COMPOUND.matcher(word).matches())
                .count();
        if (sure > evidence && 3 * sure >= words.size()) {
            evidence = sure;
            units = cells;
        }
    }

    /** Without its brackets; empty if the column has none. */
    String of(int column) {
        String cell = column < units.size() ? units.get(column) : "";
        String unit = BRACKETS.matcher(cell).matches()
                ? cell.substring(1, cell.length() - 1).strip()
                : cell;
        return unit.equals("-") ? "" : unit;
    }
}

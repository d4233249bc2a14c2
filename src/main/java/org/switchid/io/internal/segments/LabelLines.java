package org.switchid.io.internal.segments;

import static org.switchid.io.internal.segments.SegmentTable.MODE;
import static org.switchid.io.internal.segments.SegmentTable.NAME;
import static org.switchid.io.internal.segments.SegmentTable.RECORDING;
import static org.switchid.io.internal.segments.SegmentTable.ROWS;
import static org.switchid.io.internal.segments.SegmentTable.TIMES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.TimeTexts;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TableRows;

/** Reads the lines of a labels file, before anything is known of the data. */
final class LabelLines {
    private static final String NEEDS =
            "labels need the columns start_row and end_row, or start_time and end_time, and mode or name";
    private static final Pattern READING_HINT =
            Pattern.compile(" \\(see @[^)]*\\)|: give @.*|, or than @\\w+|; @keep.*".replace("@", Option.START));
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

    private final TableRows rows;
    private final List<String> columns;
    private List<String> cells = List.of();

    private LabelLines(TableRows rows) {
        this.rows = rows;
        columns = rows.header().stream()
                .map(name -> Names.columnKey(name).replaceAll("[ -]", "_"))
                .toList();
    }

    /** The lines that give a mode or a name. */
    static List<Label> read(Path file, Consumer<String> notes) {
        try (DataFile source = DataFile.open(file);
                TableRows rows = table(source)) {
            List<Label> labels = new LabelLines(rows).all();
            rows.notes().stream().map(LabelLines::withoutHint).forEach(notes);
            return labels;
        } catch (BadInputException e) {
            throw new BadInputException(withoutHint(String.valueOf(e.getMessage())), e);
        }
    }

    /** The options that settle a data file's form do not reach the labels, so they must not be advised. */
    private static String withoutHint(String message) {
        return READING_HINT
                .matcher(message.replaceFirst(
                        "give " + Option.START + "decimal.*", "use no thousands marks, and a decimal point"))
                .replaceAll("");
    }

    /** The table with the rows' columns, or else the one with the times'. */
    private static TableRows table(DataFile source) {
        Dialect dialect = new Dialect();
        // A recording is a number or a name.
        dialect.mixedFirstColumn = true;
        String flaw = "";
        for (List<String> wanted : List.of(ROWS, TIMES)) {
            try {
                TableRows rows = source.rows(dialect, wanted);
                if (new LabelLines(rows).hasEnds()) {
                    return rows;
                }
                rows.close();
                flaw = rows.name()
                        + (rows.headerLine() == 0
                                ? " has no header"
                                : " has the columns " + Cells.shown(String.join(", ", rows.header())));
            } catch (BadInputException e) {
                flaw = withoutHint(String.valueOf(e.getMessage()));
            }
        }
        throw new BadInputException(flaw + "; " + NEEDS);
    }

    private boolean hasEnds() {
        return (columns.contains(ROWS.get(0)) || columns.contains(TIMES.get(0)))
                && (columns.contains(ROWS.get(1)) || columns.contains(TIMES.get(1)));
    }

    private List<Label> all() {
        Checks.require(
                columns.contains(MODE) || columns.contains(NAME),
                "%s has no column mode or name; %s",
                rows.name(),
                NEEDS);
        for (String column : List.of(RECORDING, ROWS.get(0), ROWS.get(1), TIMES.get(0), TIMES.get(1), MODE, NAME)) {
            Checks.require(
                    Collections.frequency(columns, column) < 2,
                    "%s has two columns named %s: keep one",
                    rows.name(),
                    column);
        }
        List<Label> labels = new ArrayList<>();
        Label nameAlone = null;
        boolean anyMode = false;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            cells = row;
            if (!text(MODE).isEmpty() || !text(NAME).isEmpty()) {
                labels.add(label());
                anyMode |= !text(MODE).isEmpty();
                nameAlone = nameAlone == null && text(MODE).isEmpty() ? labels.get(labels.size() - 1) : nameAlone;
                // A line's objects weigh about as much as 32 numbers.
                Limits.checkHeap(rows.name(), 32L * labels.size());
            }
        }
        if (anyMode && nameAlone != null) {
            throw nameAlone.refusal("the mode is empty, but the name is '" + Cells.shown(nameAlone.name())
                    + "': fill in the mode, or empty the name too to leave the stretch unknown");
        }
        Checks.require(!labels.isEmpty(), "%s gives no stretch a mode or a name", rows.name());
        return labels;
    }

    private Label label() {
        boolean numbered = Numbers.looksLike(text(MODE));
        String word = numbered ? "" : text(MODE);
        String name = text(NAME);
        Label label = new Label(
                rows.name(),
                rows.place(),
                Numbers.looksLike(text(RECORDING))
                        ? String.valueOf(whole(RECORDING, Integer.MAX_VALUE))
                        : text(RECORDING),
                end(0),
                end(1),
                numbered ? whole(MODE, Limits.LABELS - 1) : null,
                name.isEmpty() ? word : name);
        if (!word.isEmpty() && !Names.key(word).equals(Names.key(label.name()))) {
            throw label.refusal("the mode is '" + Cells.shown(word) + "', but the name is '" + Cells.shown(name)
                    + "': make them the same, or empty the name");
        }
        return label;
    }

    private Label.End end(int side) {
        Label.End end = new Label.End(side == 0, whole(ROWS.get(side), Integer.MAX_VALUE), time(TIMES.get(side)));
        if (end.row() == null && end.time().isEmpty()) {
            throw new BadInputException(
                    rows.name() + ", " + rows.place() + ": give " + end.rowColumn() + " or " + end.timeColumn());
        }
        return end;
    }

    private String text(String column) {
        int index = columns.indexOf(column);
        return index < 0 || Cells.isMissing(cells.get(index)) ? "" : CsvWriter.unguarded(cells.get(index));
    }

    private @Nullable Integer whole(String column, int most) {
        String text = text(column);
        if (text.isEmpty()) {
            return null;
        }
        int index = columns.indexOf(column);
        if (rows.numbers(index).mark() == Numbers.UNKNOWN
                && PERHAPS_THOUSANDS.matcher(text).matches()) {
            throw rows.refusal(index, "the point in '" + text + "' could group thousands: write the number without it");
        }
        double value = rows.number(cells, index);
        if (value < 0 || value != Math.rint(value)) {
            throw rows.refusal(index, "'" + Cells.shown(text) + "' is no whole number from 0");
        }
        if (value > most) {
            throw rows.refusal(index, "'" + Cells.shown(text) + "' passes the limit of " + most);
        }
        return (int) value;
    }

    private String time(String column) {
        String text = text(column);
        int index = columns.indexOf(column);
        try {
            return text.isEmpty() ? text : TimeTexts.of(text, new Times(rows.numbers(index), null).read(text));
        } catch (NumberFormatException e) {
            throw rows.refusal(index, String.valueOf(e.getMessage()));
        }
    }
}

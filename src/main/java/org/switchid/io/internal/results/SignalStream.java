package org.switchid.io.internal.results;

import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.io.Fill;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TimeColumn;
import org.switchid.io.internal.text.TextStream;

/** A model's inputs and outputs from a stream of rows, by the same rules for a cell as in a file. */
public final class SignalStream {
    /** The last row's inputs. NaN before the first, where they are filled. */
    public final double[] inputs;

    /** The last row's outputs. */
    public final double[] outputs;

    private final Rows rows;
    private final ReadSpecification specification;
    private final List<Optional<Indicator>> indicators;
    private final int[] inputColumns;
    private final int[] outputColumns;
    private final int[] keptColumns;
    private final int sequenceColumn;
    private final double[] parsed;
    private final @Nullable TimeColumn time;
    private List<String> row = List.of();

    /** Waits for the header. */
    public SignalStream(String name, InputStream in, ReadSpecification specification, List<String> kept) {
        requireNoLookAhead(specification);
        this.specification = specification;
        List<String> wanted = Stream.concat(
                        specification.inputs.stream().map(Indicator::columnOf), specification.outputs.stream())
                .distinct()
                .toList();
        rows = new TextStream(name, in, specification.dialect, wanted);
        indicators = specification.inputs.stream()
                .map(input -> Indicator.of(input, specification.inputs, rows.header()))
                .toList();
        inputColumns = IntStream.range(0, indicators.size())
                .map(i -> rows.column(indicators.get(i).map(Indicator::column).orElse(specification.inputs.get(i))))
                .toArray();
        outputColumns = specification.outputs.stream().mapToInt(rows::column).toArray();
        keptColumns = kept.stream().mapToInt(rows::column).toArray();
        sequenceColumn = specification.sequenceColumn == null ? -1 : rows.column(specification.sequenceColumn);
        inputs = Vectors.filled(inputColumns.length, Double.NaN);
        parsed = inputs.clone();
        time = specification.time == null
                        || (specification.fallback != null && !TimeColumn.isIn(rows, specification.time))
                ? null
                : new TimeColumn(rows, specification.time, specification.dialect);
        outputs = new double[outputColumns.length];
    }

    private static void requireNoLookAhead(ReadSpecification given) {
        Dialect form = given.dialect;
        Checks.require(
                given.step == null
                        && given.tagColumns.isEmpty()
                        && given.valueColumn == null
                        && given.fill != Fill.LINEAR,
                "%s, %s and %s need later rows, which a stream does not have yet: send even rows with a column for each signal",
                Option.RESAMPLE,
                Option.PIVOT,
                Option.FILL_LINEAR);
        Checks.require(
                form.sheet == null && form.firstLine == null && form.lastLine == null && !form.rowNames,
                "%s, %s, %s and %s apply to files, not to a stream",
                Option.SHEET,
                Option.FIRST_LINE,
                Option.LAST_LINE,
                Option.ROW_NAMES);
    }

    /** The kept columns' names, as the stream spells them. */
    public List<String> keptNames() {
        return Arrays.stream(keptColumns).mapToObj(rows.header()::get).toList();
    }

    /** Waits for the next row, and says whether there is one. */
    public boolean next() {
        List<String> next = rows.next();
        row = next == null ? List.of() : next;
        return next != null;
    }

    /** The row's cell in a kept column, also if the row is bad. */
    public String kept(int index) {
        return cell(keptColumns[index]);
    }

    /** The row's cell in the column that tells recordings apart; empty if there is none. */
    public String sequence() {
        return sequenceColumn < 0 ? "" : cell(sequenceColumn);
    }

    private String cell(int column) {
        return column < row.size() ? row.get(column) : "";
    }

    /** Where the row lies, for messages. */
    public String place() {
        return rows.name() + ", " + rows.place();
    }

    /** Reads the row's signals, or refuses it and leaves the inputs as they were. */
    public void parse() {
        if (row.size() < Cells.width(rows.header())
                || Cells.width(row) > rows.header().size()) {
            throw new BadInputException(place()
                    + (row.isEmpty()
                            ? " is too long"
                            : " has " + Phrases.count(row.size(), "cell") + ", but the header "
                                    + rows.header().size()));
        }
        CellReader reader = new CellReader(rows.numbers(0), specification.missing);
        for (int i = 0; i < parsed.length; i++) {
            double value = value(reader, inputColumns[i], indicators.get(i));
            parsed[i] = Double.isFinite(value) || specification.fill == null ? value : inputs[i];
            if (!Double.isFinite(parsed[i])) {
                throw rows.refusal(
                        inputColumns[i],
                        "the input is " + (Double.isNaN(value) ? "missing" : "infinite")
                                + (specification.fill == null
                                        ? "; " + Option.FILL_HOLD + " takes the last value"
                                        : ""));
            }
        }
        for (int o = 0; o < outputs.length; o++) {
            outputs[o] = value(reader, outputColumns[o], Optional.empty());
            if (Double.isInfinite(outputs[o])) {
                throw rows.refusal(outputColumns[o], "the output is infinite");
            }
        }
        Vectors.copyInto(parsed, inputs);
    }

    /** The time of a row that {@link #parse} has taken, as its own clock showed it. The specification must name its column. */
    public double time(boolean dated) {
        return Objects.requireNonNull(time).onTheWall(row, dated);
    }

    /** Whether the stream has a column of times. */
    public boolean isTimed() {
        return time != null;
    }

    /** The row's time as it was written. It must have an {@link #instant}. */
    public String stamp() {
        return Objects.requireNonNull(time).text(row);
    }

    /** The row's time without the jumps of its zone; NaN if it has none that can be read. */
    public double instant() {
        try {
            return time == null || row.size() < Cells.width(rows.header()) ? Double.NaN : time.instant(row);
        } catch (BadInputException noTime) {
            return Double.NaN;
        }
    }

    private double value(CellReader reader, int column, Optional<Indicator> indicator) {
        try {
            return indicator.isPresent()
                    ? reader.value(row.get(column), indicator.get())
                    : reader.value(row.get(column));
        } catch (NumberFormatException e) {
            throw rows.refusal(column, String.valueOf(e.getMessage()));
        }
    }
}

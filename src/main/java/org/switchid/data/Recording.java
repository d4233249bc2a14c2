package org.switchid.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Texts;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;

/**
 * One unbroken, evenly sampled run of a system. Inputs are finite; an output is NaN where it was not measured; a mode
 * is {@link #UNKNOWN_MODE} where it is not known. Immutable.
 */
public final class Recording {
    /** The mode of a row whose mode is not known. */
    public static final int UNKNOWN_MODE = -1;

    static {
        RecordingAccess.grant(new Access());
    }

    private final Columns columns;

    // By column: [column][row]. A million rows then cost a few arrays, and copies share what did not change.
    private final double[][] inputs;
    private final double[][] outputs;
    private final int[] modes;

    private final Notes notes;

    /** What is known of a recording beside its values. */
    private record Notes(
            String name,
            OptionalDouble step,
            List<String> modeNames,
            Texts times,
            Map<String, Texts> kept,
            Map<String, String> units,
            WallClock clock) {}

    private Recording(Notes notes, Columns columns, double[][] inputs, double[][] outputs, int[] modes) {
        this.notes = notes;
        this.columns = columns;
        this.inputs = inputs;
        this.outputs = outputs;
        this.modes = modes;
    }

    /** A recording from {@code [row][column]} arrays, with the column names u0, u1, ... and y0, y1, ... */
    public static Recording of(double[][] inputs, double[][] outputs) {
        Checks.require(outputs.length > 0, "a recording needs at least one row");
        return of(Columns.numbered(inputs.length == 0 ? 0 : inputs[0].length, outputs[0].length), inputs, outputs);
    }

    /** A recording from {@code [row][column]} arrays. Without inputs, {@code inputs} may be empty. */
    public static Recording of(Columns columns, double[][] inputs, double[][] outputs) {
        return ofColumns(
                columns,
                transpose("inputs", inputs, columns.inputs().size()),
                transpose("outputs", outputs, columns.outputs().size()));
    }

    /** A recording from {@code [column][row]} arrays. */
    public static Recording ofColumns(Columns columns, double[][] inputs, double[][] outputs) {
        Checks.require(
                inputs.length == columns.inputs().size()
                        && outputs.length == columns.outputs().size(),
                "there are %d input and %d output columns, but the names are %s and %s",
                inputs.length,
                outputs.length,
                columns.inputs(),
                columns.outputs());
        int rows = outputs[0].length;
        Checks.require(rows > 0, "a recording needs at least one row");
        for (int i = 0; i < inputs.length; i++) {
            checkColumn("input '" + columns.inputs().get(i) + "'", inputs[i], rows, false);
        }
        for (int i = 0; i < outputs.length; i++) {
            checkColumn("output '" + columns.outputs().get(i) + "'", outputs[i], rows, true);
        }
        int[] modes = new int[rows];
        Arrays.fill(modes, UNKNOWN_MODE);
        return new Recording(
                new Notes(
                        "recording",
                        OptionalDouble.empty(),
                        List.of(),
                        Texts.NONE,
                        Map.of(),
                        Map.of(),
                        WallClock.PLAIN),
                columns,
                Vectors.copy(inputs),
                Vectors.copy(outputs),
                modes);
    }

    private static void checkColumn(String what, double[] values, int rows, boolean mayBeMissing) {
        Checks.require(values.length == rows, "%s has %d rows, but the first output has %d", what, values.length, rows);
        for (int row = 0; row < rows; row++) {
            if (Double.isInfinite(values[row]) || (Double.isNaN(values[row]) && !mayBeMissing)) {
                throw new BadInputException(what + " is " + values[row] + " in row " + row);
            }
        }
    }

    private static double[][] transpose(String what, double[][] byRow, int width) {
        double[][] byColumn = new double[width][byRow.length];
        for (int row = 0; row < byRow.length; row++) {
            if (byRow[row].length != width) {
                throw new BadInputException(
                        "row " + row + " of the " + what + " has " + byRow[row].length + " values, not " + width);
            }
            for (int column = 0; column < width; column++) {
                byColumn[column][row] = byRow[row][column];
            }
        }
        return byColumn;
    }

    /** The same data under a name that messages use, such as its file's. */
    public Recording named(String name) {
        return with(new Notes(name, notes.step, notes.modeNames, notes.times, notes.kept, notes.units, notes.clock));
    }

    /** The same data, known to have this time between rows. */
    public Recording withStep(double step) {
        return with(new Notes(
                notes.name,
                OptionalDouble.of(Checks.positive("the sampling step", step)),
                notes.modeNames,
                notes.times,
                notes.kept,
                notes.units,
                notes.clock));
    }

    /** The same data with words for modes 0, 1, ... */
    public Recording withModeNames(List<String> names) {
        return with(new Notes(
                notes.name, notes.step, List.copyOf(names), notes.times, notes.kept, notes.units, notes.clock));
    }

    /** The same data with each row's time as text: a number with a decimal point, {@code h:mm:ss} or a date stamp. */
    public Recording withTimes(List<String> times) {
        Checks.require(
                times.isEmpty() || times.size() == rows(), "there are %d times for %d rows", times.size(), rows());
        return with(new Notes(
                notes.name, notes.step, notes.modeNames, Texts.copyOf(times), notes.kept, notes.units, notes.clock));
    }

    /** The same data with these columns of text beside it, which no model reads and results repeat in the map's order. */
    public Recording withKept(Map<String, ? extends List<String>> kept) {
        Map<String, Texts> packed = new LinkedHashMap<>();
        kept.forEach((name, cells) -> {
            Checks.require(cells.size() == rows(), "column '%s' has %d cells for %d rows", name, cells.size(), rows());
            packed.put(name, Texts.copyOf(cells));
        });
        return with(new Notes(notes.name, notes.step, notes.modeNames, notes.times, packed, notes.units, notes.clock));
    }

    private Recording withSource(Map<String, String> units, WallClock clock) {
        return with(new Notes(notes.name, notes.step, notes.modeNames, notes.times, notes.kept, units, clock));
    }

    private Recording with(Notes other) {
        return new Recording(other, columns, inputs, outputs, modes);
    }

    /** The same data with a mode for each row: from 0, or {@link #UNKNOWN_MODE}. */
    public Recording withModes(int[] modes) {
        Checks.require(modes.length == rows(), "there are %d modes for %d rows", modes.length, rows());
        int least = Arrays.stream(modes).min().orElseThrow();
        Checks.require(least >= UNKNOWN_MODE, "modes count from 0, with -1 for unknown, but one is %d", least);
        return new Recording(notes, columns, inputs, outputs, modes.clone());
    }

    /** The same data with the modes of these stretches known too. None may contradict another, or a mode known already. */
    public Recording withSegments(List<Segment> segments) {
        int[] known = modes();
        for (Segment segment : segments) {
            Checks.require(segment.endRow() < rows(), "%s passes the last row of %s, %d", segment, name(), rows() - 1);
            for (int row = segment.startRow(); row <= segment.endRow(); row++) {
                if (known[row] != UNKNOWN_MODE && known[row] != segment.mode()) {
                    throw new BadInputException(
                            segment + " covers row " + row + " of " + name() + ", which has mode " + known[row]);
                }
                known[row] = segment.mode();
            }
        }
        return new Recording(notes, columns, inputs, outputs, known);
    }

    /** The same data with every mode unknown. */
    public Recording withoutModes() {
        int[] unknown = new int[rows()];
        Arrays.fill(unknown, UNKNOWN_MODE);
        return new Recording(
                new Notes(notes.name, notes.step, List.of(), notes.times, notes.kept, notes.units, notes.clock),
                columns,
                inputs,
                outputs,
                unknown);
    }

    /** The rows from {@code from} up to, but without, {@code to}. */
    public Recording slice(int from, int to) {
        Checks.require(
                0 <= from && from < to && to <= rows(), "rows %d to %d are no part of %d rows", from, to, rows());
        Map<String, Texts> kept = new LinkedHashMap<>(notes.kept);
        kept.replaceAll((name, cells) -> cells.slice(from, to));
        return new Recording(
                new Notes(
                        notes.name,
                        notes.step,
                        notes.modeNames,
                        notes.times.slice(from, to),
                        kept,
                        notes.units,
                        notes.clock),
                columns,
                slice(inputs, from, to),
                slice(outputs, from, to),
                Arrays.copyOfRange(modes, from, to));
    }

    private static double[][] slice(double[][] byColumn, int from, int to) {
        return Arrays.stream(byColumn)
                .map(column -> Arrays.copyOfRange(column, from, to))
                .toArray(double[][]::new);
    }

    /** The name that messages use. */
    public String name() {
        return notes.name;
    }

    /** The time between rows, if it is known. */
    public OptionalDouble step() {
        return notes.step;
    }

    /** The words that stand for modes 0, 1, ...; none if the modes are plain numbers. */
    public List<String> modeNames() {
        return notes.modeNames;
    }

    /** Each row's time as text, which results repeat and labels refer to; none if the times are not known. */
    public List<String> times() {
        return notes.times;
    }

    /** The columns of text that results repeat, by name, with a cell for each row. */
    public Map<String, List<String>> kept() {
        return Collections.unmodifiableMap(notes.kept);
    }

    /** The units that the file gave under its header, by the name of the input or output. They are text, and convert nothing. */
    public Map<String, String> units() {
        return notes.units;
    }

    /** The names of the inputs and outputs. */
    public Columns columns() {
        return columns;
    }

    /** The number of rows, at least 1. */
    public int rows() {
        return modes.length;
    }

    /** One input value. */
    public double input(int row, int column) {
        return inputs[column][row];
    }

    /** One output value, NaN if it was not measured. */
    public double output(int row, int column) {
        return outputs[column][row];
    }

    /** A copy of one row's inputs. */
    public double[] inputs(int row) {
        return Arrays.stream(inputs).mapToDouble(column -> column[row]).toArray();
    }

    /** A copy of one row's outputs. */
    public double[] outputs(int row) {
        return Arrays.stream(outputs).mapToDouble(column -> column[row]).toArray();
    }

    /** A copy of one input over all rows. */
    public double[] inputColumn(int column) {
        return inputs[column].clone();
    }

    /** A copy of one output over all rows. */
    public double[] outputColumn(int column) {
        return outputs[column].clone();
    }

    /** The mode of a row, or {@link #UNKNOWN_MODE}. */
    public int mode(int row) {
        return modes[row];
    }

    /** A copy of all rows' modes. */
    public int[] modes() {
        return modes.clone();
    }

    /** Whether any row's mode is known. */
    public boolean hasModes() {
        return Arrays.stream(modes).anyMatch(mode -> mode != UNKNOWN_MODE);
    }

    @Override
    public String toString() {
        return name() + ": " + rows() + " rows, " + columns.inputs() + " -> " + columns.outputs();
    }

    private static final class Access extends RecordingAccess {
        @Override
        public Recording withUnits(Recording recording, Map<String, String> units) {
            return recording.withSource(Map.copyOf(units), recording.notes.clock);
        }

        @Override
        public Recording withClock(Recording recording, WallClock clock) {
            return recording.withSource(recording.notes.units, clock);
        }

        @Override
        public WallClock clock(Recording recording) {
            return recording.notes.clock;
        }

        @Override
        public Recording withValues(Recording recording, double[][] inputs, double[][] outputs) {
            return new Recording(recording.notes, recording.columns, inputs, outputs, recording.modes);
        }
    }
}

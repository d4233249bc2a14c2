package org.switchid.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.datavec.api.records.reader.impl.csv.CSVRecordReader;
import org.datavec.api.split.FileSplit;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.io.internal.CsvWriter;

/** Reads the chosen columns of a CSV file with a header row. Immutable. */
public final class RecordingReader {
    private final List<String> inputs;
    private final List<String> outputs;
    private final @Nullable String modeColumn;
    private final boolean outputsOptional;

    private RecordingReader(
            List<String> inputs, List<String> outputs, @Nullable String modeColumn, boolean outputsOptional) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.modeColumn = modeColumn;
        this.outputsOptional = outputsOptional;
    }

    /** Starts with these input columns, which may be none. */
    public static RecordingReader inputs(String... names) {
        return new RecordingReader(List.of(names), List.of(), null, false);
    }

    /** Reads these columns, such as a model's. */
    public static RecordingReader of(Columns columns) {
        return new RecordingReader(columns.inputs(), columns.outputs(), null, false);
    }

    /** The same with these output columns. */
    public RecordingReader outputs(String... names) {
        return new RecordingReader(inputs, List.of(names), modeColumn, outputsOptional);
    }

    /** The same with known modes from this column: numbers from 0, and empty where the mode is unknown. */
    public RecordingReader modes(String name) {
        return new RecordingReader(inputs, outputs, name, outputsOptional);
    }

    /** The same, but the outputs are not read: they need not be in the file, and are never measured. */
    public RecordingReader ignoringOutputs() {
        return new RecordingReader(inputs, outputs, modeColumn, true);
    }

    /** Reads a file as one recording. */
    public Recording read(Path file) {
        Columns columns = new Columns(inputs, outputs);
        Checks.require(Files.isRegularFile(file), "%s: no such file", file);
        try (CSVRecordReader reader = new CSVRecordReader()) {
            reader.initialize(new FileSplit(file.toFile()));
            Checks.require(reader.hasNext(), "%s is empty", file);
            List<String> header = reader.next().stream()
                    .map(cell -> CsvWriter.unguarded(cell.toString().strip()))
                    .toList();
            List<List<Writable>> rows = new ArrayList<>();
            while (reader.hasNext()) {
                rows.add(reader.next());
            }
            Checks.require(!rows.isEmpty(), "%s has no rows below its header", file);
            Recording recording = Recording.ofColumns(
                            columns,
                            inputs.stream()
                                    .map(name -> column(file, header, rows, name, false))
                                    .toArray(double[][]::new),
                            outputs.stream()
                                    .map(name -> outputsOptional
                                            ? Vectors.filled(rows.size(), Double.NaN)
                                            : column(file, header, rows, name, true))
                                    .toArray(double[][]::new))
                    .named(file.toString());
            return modeColumn == null
                    ? recording
                    : recording.withModes(Arrays.stream(column(file, header, rows, modeColumn, true))
                            .mapToInt(this::mode)
                            .toArray());
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while reading " + file);
        }
    }

    private int mode(double value) {
        Checks.require(
                Double.isNaN(value) || (value >= 0 && value == Math.rint(value)),
                "column '%s' holds %s, but modes are whole numbers from 0",
                modeColumn,
                value);
        return Double.isNaN(value) ? Recording.UNKNOWN_MODE : (int) value;
    }

    private static double[] column(
            Path file, List<String> header, List<List<Writable>> rows, String name, boolean mayBeMissing) {
        int index = header.indexOf(name);
        Checks.require(index >= 0, "%s has no column '%s'; its columns are %s", file, name, header);
        double[] values = new double[rows.size()];
        for (int row = 0; row < values.length; row++) {
            String cell = index < rows.get(row).size()
                    ? rows.get(row).get(index).toString().strip()
                    : "";
            try {
                values[row] = cell.isEmpty() && mayBeMissing ? Double.NaN : new BigDecimal(cell).doubleValue();
            } catch (NumberFormatException e) {
                throw new BadInputException(
                        file + ", line " + (row + 2) + ", column '" + name + "': '" + cell + "' is not a number", e);
            }
        }
        return values;
    }
}

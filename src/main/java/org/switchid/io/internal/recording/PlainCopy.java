package org.switchid.io.internal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.table.ColumnSurvey;
import org.switchid.io.internal.table.Rows;

/** Writes the columns of an inspection as plain CSV. */
record PlainCopy(Inspection found, ReadSpecification specification, Path target) {
    void write(Rows rows) {
        if (specification.step == null && specification.fill == null) {
            copy(rows);
        } else {
            writeProcessed(rows);
        }
    }

    private void copy(Rows rows) {
        List<ColumnSurvey> columns = found.columns();
        CsvWriter.write(target, columns.stream().map(ColumnSurvey::name).toList(), found.rows(), (count, csv) -> {
            List<String> row = rows.next();
            if (row == null) {
                throw new BadInputException(found.name() + " changed while it was read");
            }
            for (ColumnSurvey column : columns) {
                String cell = row.get(column.index());
                if (isNumeric(column)
                        || Cells.isMissing(cell)
                        || column.reader().isGivenMark(cell)) {
                    csv.number(value(rows, column, cell));
                } else {
                    csv.text(CsvWriter.unguarded(cell));
                }
            }
        });
    }

    /** Where no column of a wide table is chosen, on/off words are text like any other. */
    private boolean isNumeric(ColumnSurvey column) {
        boolean asked = !specification.outputs.isEmpty() || specification.valueColumn != null;
        return asked ? column.isNumeric() : column.kind().equals("number");
    }

    private static double value(Rows rows, ColumnSurvey column, String cell) {
        try {
            return column.reader().value(cell);
        } catch (NumberFormatException e) {
            throw rows.refusal(column.index(), String.valueOf(e.getMessage()));
        }
    }

    /** Writes the numbers as a fit would get them: resampled, and filled as if they were inputs. Stamps come first. */
    private void writeProcessed(Rows rows) {
        boolean chosen = !specification.outputs.isEmpty();
        List<String> stamped = found.columns().stream()
                .filter(column -> (chosen || specification.valueColumn != null) && isStamps(column))
                .map(ColumnSurvey::name)
                .toList();
        List<String> names = found.columns().stream()
                .filter(column -> (chosen || isNumeric(column)) && !stamped.contains(column.name()))
                .map(ColumnSurvey::name)
                .toList();
        Dataset data = read(rows, names);
        boolean filled = specification.fill != null || names.isEmpty();
        List<String> signals = filled ? data.columns().inputs() : data.columns().outputs();
        List<double[]> values = IntStream.range(0, signals.size())
                .mapToObj(i -> filled ? data.inputColumn(i) : data.outputColumn(i))
                .toList();
        List<String> times = new ArrayList<>();
        if (!stamped.isEmpty()) {
            data.recordings().forEach(recording -> times.addAll(recording.times()));
        }
        List<String> header = Stream.concat(stamped.stream(), signals.stream()).toList();
        CsvWriter.write(target, header, data.rows(), (row, csv) -> {
            for (int i = 0; i < stamped.size(); i++) {
                csv.text(times.get(row));
            }
            for (double[] column : values) {
                csv.number(column[row]);
            }
        });
    }

    private boolean isStamps(ColumnSurvey column) {
        return specification.time != null
                && (column.kind().equals("time") || specification.dialect.timeFormat != null)
                && Names.isAmong(List.of(specification.time.name()), column.name());
    }

    private Dataset read(Rows rows, List<String> names) {
        ReadSpecification numbers = specification.copy();
        numbers.ignoreOutputs = specification.fill != null || names.isEmpty();
        numbers.inputs = numbers.ignoreOutputs ? names : List.of();
        // A recording needs an output, even one that is never read.
        numbers.outputs = numbers.ignoreOutputs ? List.of(String.join("", names) + "_") : names;
        Recordings recordings = new Recordings(numbers);
        recordings.addWide(rows);
        return recordings.dataset();
    }
}

package org.switchid.io.internal.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.TableRows;

/**
 * What was understood of a data file. Its memory follows the time column alone, unless rows are resampled.
 *
 * @param facts the file's form: format, encoding, separator and so on
 * @param timeColumn the one given, or else the first that is named like one and rises
 * @param step NaN if it is not known
 */
public record Inspection(
        String name,
        Map<String, Object> facts,
        int headerLine,
        int rows,
        int skippedRows,
        List<ColumnSurvey> columns,
        @Nullable String timeColumn,
        double step) {
    private static final Pattern TIME_NAME = Pattern.compile("(?i)time|date|zeit|^(t|sec|seconds)\\b");
    private static final int MOST_TIME_TRIALS = 3;

    /** Surveys the specified outputs, or all columns if there are none, and writes them as CSV if there is a target. */
    public static Inspection of(Path path, ReadSpecification specification, @Nullable Path target) {
        try (DataFile file = DataFile.open(path)) {
            List<String> wanted = specification.outputs.isEmpty() ? List.of() : specification.sourceColumns();
            Supplier<TableRows> open = () -> file.rows(specification.dialect, wanted);
            Inspection found = survey(open, specification).timed(open, specification);
            if (target != null && specification.step == null && specification.fill == null) {
                found.copy(open, target);
            } else if (target != null) {
                found.writeProcessed(open, specification, target);
            }
            return found;
        }
    }

    private static Inspection survey(Supplier<TableRows> open, ReadSpecification specification) {
        try (TableRows rows = open.get()) {
            List<ColumnSurvey> columns = specification.outputs.isEmpty()
                    ? IntStream.range(0, rows.header().size())
                            .mapToObj(i -> new ColumnSurvey(rows.header().get(i), i, false))
                            .toList()
                    : specification.outputs.stream()
                            .map(name -> new ColumnSurvey(name, rows.column(name), true))
                            .toList();
            int count = 0;
            for (List<String> row = rows.next(); row != null; row = rows.next(), count++) {
                for (ColumnSurvey column : columns) {
                    column.see(rows, row);
                }
            }
            columns.forEach(column -> column.flaw().ifPresent(specification.notes));
            rows.notes().forEach(specification.notes);
            return new Inspection(
                    rows.name(), rows.facts(), rows.headerLine(), count, rows.skippedRows(), columns, null, Double.NaN);
        }
    }

    private Inspection timed(Supplier<TableRows> open, ReadSpecification specification) {
        if (specification.timeColumn != null) {
            return timedBy(specification.timeColumn, open, specification);
        }
        for (ColumnSurvey column : columns.stream()
                .filter(one -> one.kind().equals("time")
                        || (one.kind().equals("number")
                                && TIME_NAME.matcher(one.name()).find()))
                .limit(MOST_TIME_TRIALS)
                .toList()) {
            try {
                return timedBy(column.name(), open, specification);
            } catch (BadInputException e) {
                specification.notes.accept("no step was found from '" + column.name() + "': " + e.getMessage());
            }
        }
        return this;
    }

    private Inspection timedBy(String column, Supplier<TableRows> open, ReadSpecification specification) {
        ReadSpecification times = specification.copy();
        times.outputs = List.of();
        times.timeColumn = column;
        try (TableRows table = open.get()) {
            List<RawRecording> recordings = new Collector(table, times, new ModeLabels(List.of())).collect(0);
            double usual = Sampling.usualStep(name, recordings);
            if (specification.step == null) {
                Sampling.unevenness(recordings, usual)
                        .ifPresent(note -> specification.notes.accept(name + ": " + note));
            }
            return new Inspection(name, facts, headerLine, rows, skippedRows, columns, column, usual);
        }
    }

    private void copy(Supplier<TableRows> open, Path target) {
        boolean[] numeric = new boolean[columns.size()];
        IntStream.range(0, numeric.length)
                .forEach(i -> numeric[i] = columns.get(i).kind().equals("number"));
        try (TableRows table = open.get()) {
            CsvWriter.write(target, columns.stream().map(ColumnSurvey::name).toList(), rows, (count, csv) -> {
                List<String> row = table.next();
                if (row == null) {
                    throw new BadInputException(name + " changed while it was read");
                }
                for (int i = 0; i < numeric.length; i++) {
                    int index = columns.get(i).index();
                    if (numeric[i] || Cells.isMissing(row.get(index))) {
                        csv.number(table.number(row, index));
                    } else {
                        csv.text(CsvWriter.unguarded(row.get(index)));
                    }
                }
            });
        }
    }

    /** Writes the numbers as a fit would get them: resampled, and filled as if they were inputs. */
    private void writeProcessed(Supplier<TableRows> open, ReadSpecification specification, Path target) {
        List<String> names = columns.stream()
                .filter(column ->
                        !specification.outputs.isEmpty() || column.kind().equals("number"))
                .map(ColumnSurvey::name)
                .toList();
        ReadSpecification numbers = specification.copy();
        numbers.ignoreOutputs = specification.fill != null;
        numbers.inputs = numbers.ignoreOutputs ? names : List.of();
        // A recording needs an output, even one that is never read.
        numbers.outputs = numbers.ignoreOutputs ? List.of(String.join("", names) + "_") : names;
        Recordings recordings = new Recordings(numbers);
        try (TableRows table = open.get()) {
            recordings.add(table);
        }
        Dataset data = recordings.dataset();
        List<double[]> values = IntStream.range(0, names.size())
                .mapToObj(i -> numbers.ignoreOutputs ? data.inputColumn(i) : data.outputColumn(i))
                .toList();
        CsvWriter.write(target, names, data.rows(), (row, csv) -> {
            for (double[] column : values) {
                csv.number(column[row]);
            }
        });
    }
}

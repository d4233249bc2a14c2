package org.switchid.io.internal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.pivot.LongTable;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.ColumnSurvey;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TableRows;
import org.switchid.io.internal.table.TimeColumn;

/**
 * What was understood of a data file. Its memory follows the time column alone, unless rows are resampled or pivoted.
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
    private static final int MOST_TIME_TRIALS = 3;

    /** Gives a file's rows from the first, as often as it is asked. */
    private interface Passes {
        void read(Consumer<Rows> pass);
    }

    /** Surveys the specified outputs, or all columns if there are none, and writes them as CSV if there is a target. */
    public static Inspection of(Path path, ReadSpecification given, @Nullable Path target) {
        ReadSpecification specification = given.copy();
        specification.inspecting = true;
        specification.check();
        try (DataFile file = DataFile.open(path);
                TableRows table = Source.open(file, specification)) {
            Optional<LongTable> pivoted =
                    specification.pivot().map(pivot -> new LongTable(table, pivot, specification.notes));
            Passes passes = pass -> pivoted.ifPresentOrElse(tags -> pass.accept(tags.rows()), () -> {
                try (TableRows again = Source.open(file, specification)) {
                    pass.accept(again);
                }
            });
            Rows rows = pivoted.map(LongTable::rows).orElse(table);
            Inspection found =
                    survey(table, rows, specification).timed(passes, TimeColumn.datesWithClocks(rows), specification);
            if (target != null) {
                passes.read(all -> new PlainCopy(found, specification, target).write(all));
            }
            return found;
        }
    }

    private static Inspection survey(TableRows table, Rows rows, ReadSpecification specification) {
        boolean chosen = !specification.outputs.isEmpty();
        List<String> names = chosen ? specification.outputs : rows.header();
        List<ColumnSurvey> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int index = chosen ? rows.column(names.get(i)) : i;
            boolean isTime = specification.time != null
                    && Names.isAmong(specification.time.parts(), rows.header().get(index));
            CellReader reader =
                    new CellReader(rows.numbers(index), isTime ? MissingMarks.USUAL : specification.missing);
            columns.add(new ColumnSurvey(names.get(i), index, chosen, reader));
        }
        int count = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next(), count++) {
            for (ColumnSurvey column : columns) {
                column.see(rows, row);
            }
        }
        columns.forEach(column -> column.flaw().ifPresent(specification.notes));
        table.notes().forEach(specification.notes);
        columns.forEach(column -> column.warning(rows.name()).ifPresent(specification::warn));
        return new Inspection(
                rows.name(), table.facts(), table.headerLine(), count, table.skippedRows(), columns, null, Double.NaN);
    }

    private Inspection timed(Passes passes, List<TimeColumn.Choice> pairs, ReadSpecification specification) {
        if (specification.time != null) {
            return timedBy(specification.time, passes, specification);
        }
        Stream<TimeColumn.Choice> single = columns.stream()
                .filter(one -> one.kind().equals("time")
                        || (one.kind().equals("number") && TimeColumn.isNamedLikeOne(one.name())))
                .map(one -> TimeColumn.Choice.of(one.name()));
        for (TimeColumn.Choice choice : Stream.concat(
                        pairs.stream().limit(specification.outputs.isEmpty() ? 1 : 0), single)
                .limit(MOST_TIME_TRIALS)
                .toList()) {
            try {
                return timedBy(choice, passes, specification);
            } catch (BadInputException e) {
                specification.notes.accept("no step was found from '" + choice.name() + "': " + e.getMessage());
            }
        }
        return this;
    }

    private Inspection timedBy(TimeColumn.Choice choice, Passes passes, ReadSpecification specification) {
        ReadSpecification times = specification.copy();
        times.outputs = List.of();
        times.time = choice;
        List<RawRecording> recordings = new ArrayList<>();
        passes.read(all -> recordings.addAll(
                new Collector(all, times, new ModeLabels(List.of()), List.of()).collect(0, Integer.MAX_VALUE)));
        double usual = Sampling.usualStep(name, recordings);
        if (specification.step == null) {
            Sampling.unevenness(recordings, usual).ifPresent(note -> specification.notes.accept(name + ": " + note));
        }
        return new Inspection(name, facts, headerLine, rows, skippedRows, columns, choice.name(), usual);
    }
}

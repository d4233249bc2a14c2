package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Event;
import org.switchid.inference.Piecewise;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.novelty.Gaps;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.inference.internal.rows.InputWarnings;
import org.switchid.inference.internal.rows.OutlierWarnings;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.pieces.Pieces;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.results.EventTable;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.io.internal.results.ResultTable;
import org.switchid.io.internal.results.Uptime;
import org.switchid.io.internal.segments.SegmentTable;
import org.switchid.model.SwitchingModel;

/** The work on one data file, piece by piece: its warnings, its alarms, and its lines of each table. */
final class FileRun {

    /** So many rows of {@code --out} are handed on at once. */
    private static final int LINES = 1024;

    /** Alarms cost as much as the rest of the work, which a long file spends only if they were asked for. */
    private static final int ROWS_WATCHED_UNASKED = 100_000;

    final Findings findings = new Findings();

    private final Fleet fleet;

    private final Path file;
    private final Set<Table> tables;
    private final ReadSpecification specification;
    private final boolean novelty;
    private final Sink sink;
    private final InputWarnings inputs;
    private final Uptime uptime;
    private @Nullable Function<Piece, Alarms> monitor;
    private Optional<Alarms> alarms = Optional.empty();
    private final SegmentTable segments;
    private boolean timed;
    private Optional<Recording> before = Optional.empty();

    /** With {@code novelty}, the rows of {@code --out} have the columns of the alarms. */
    FileRun(
            Fleet fleet,
            SwitchingModel model,
            Path file,
            Set<Table> tables,
            ReadSpecification specification,
            boolean novelty,
            Sink sink) {
        this.fleet = fleet;

        this.file = file;
        this.tables = tables;
        this.specification = specification;
        this.novelty = novelty;
        this.sink = sink;
        inputs = new InputWarnings(model);
        uptime = new Uptime(model.modeNames(), fleet.per == Fleet.Per.DAY);
        // A script that gives no --time has always had a table without times.
        segments = new SegmentTable(model.modeNames(), fleet.reading.namesTime());
        // Alarms that nobody asked for are left out where they cannot be trusted.
        if (fleet.asksForAlarms(novelty) || NoveltyScale.saved(model).isPresent()) {
            double rate = Objects.requireNonNullElse(fleet.rate, Alarms.FALSE_ALARMS);
            monitor = Piecewise.alarms(model, rate);
            findings.strange = new StrangeStretches(rate);
        }
    }

    /** Reads the file, and writes what a job says of each piece. */
    Findings trace(Function<Piece, Trajectory> job, OptionalDouble interval) {
        OutlierWarnings outliers = new OutlierWarnings();
        Pieces.read(specification, file, piece -> {
            if (monitor != null && !fleet.asksForAlarms(novelty) && findings.rows >= ROWS_WATCHED_UNASKED) {
                sink.note("note: " + file + ": strange stretches were looked for in the first " + findings.rows
                        + " rows; --events looks through all");
                monitor = null;
            }
            begin(piece);
            Trajectory run = job.apply(piece);
            outliers.add(piece, run::outliers).forEach(this::warn);
            summarise(piece, run);
            if (tables.contains(Table.SEGMENTS)) {
                segments.add(piece, run).forEach(cells -> line(Table.SEGMENTS, cells));
            }
            if (tables.contains(Table.OUT)) {
                writeRows(
                        new ResultTable(
                                List.of(run),
                                List.of(piece.rows()),
                                novelty ? List.of(alarms.orElseThrow()) : List.of()),
                        interval);
            }
        });
        return findings;
    }

    /** Takes the next piece: warns of its inputs, and looks for its alarms. */
    void begin(Piece piece) {
        Recording rows = piece.rows();
        if (findings.recordings == 0) {
            timed = !rows.times().isEmpty() || (isOneOfMany() && specification.time != null);
            header(Table.SEGMENTS, segments.header());
            header(Table.EVENTS, EventTable.header(timed));
            header(Table.SUMMARY, uptime.header(timed));
        }
        findings.recordings += piece.firstRow() == 0 ? 1 : 0;
        findings.rows += rows.rows();
        inputs.apply(piece).forEach(this::warn);
        if (piece.firstRow() == 0 && specification.step != null && specification.sequenceColumn == null) {
            before.flatMap(earlier -> Gaps.between(earlier, rows)).ifPresent(this::write);
            before = Optional.of(rows);
        }
        try {
            alarms = Optional.ofNullable(monitor).map(one -> one.apply(piece));
        } catch (DivergenceException e) {
            if (novelty || tables.contains(Table.EVENTS)) {
                throw e;
            }
            warn("strange stretches could not be looked for: " + e.getMessage());
            monitor = null;
            findings.strange = null;
            alarms = Optional.empty();
        }
        alarms.ifPresent(found -> {
            Objects.requireNonNull(findings.strange).add(findings.recordings - 1, piece, found);
            found.events().forEach(this::write);
        });
    }

    /** Counts the modes of the piece that was last begun. */
    void summarise(Piece piece, Trajectory run) {
        if (tables.contains(Table.SUMMARY)) {
            uptime.add(piece, run);
            if (piece.isLast()) {
                uptime.rows(timed).forEach(cells -> line(Table.SUMMARY, cells));
            }
        }
    }

    private boolean isOneOfMany() {
        return fleet.files.size() > 1;
    }

    private void warn(String warning) {
        sink.note(Console.WARNING + warning);
    }

    private void write(Event event) {
        if (tables.contains(Table.EVENTS)) {
            line(Table.EVENTS, csv -> EventTable.write(csv, event, timed));
        }
    }

    private void header(Table table, List<String> names) {
        if (tables.contains(table)) {
            sink.write(table, Sink.HEADER, CsvWriter.written(csv -> {
                for (String name : names) {
                    csv.text(name);
                }
                if (isOneOfMany() && table != Table.OUT) {
                    csv.text("file");
                }
                csv.endRow();
            }));
        }
    }

    private void line(Table table, CsvWriter.Body cells) {
        findings.lines.merge(table, 1L, Long::sum);
        sink.write(table, findings.recordings - 1, CsvWriter.written(csv -> {
            cells.writeTo(csv);
            if (isOneOfMany()) {
                csv.text(file.toString());
            }
            csv.endRow();
        }));
    }

    private void writeRows(ResultTable table, OptionalDouble interval) {
        ResultColumns columns = table.columns(isOneOfMany() ? List.of("file") : List.of(), interval);
        header(Table.OUT, columns.header());
        int rows = table.trajectories().get(0).rows();
        findings.lines.merge(Table.OUT, (long) rows, Long::sum);
        for (int from = 0; from < rows; from += LINES) {
            int first = from;
            sink.write(Table.OUT, Sink.WHOLE, CsvWriter.written(csv -> {
                for (int row = first; row < Math.min(rows, first + LINES); row++) {
                    if (isOneOfMany()) {
                        csv.text(file.toString());
                    }
                    table.writeRow(columns, 0, row, csv);
                    csv.endRow();
                }
            }));
        }
    }
}

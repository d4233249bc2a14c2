package org.switchid.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Alarms;
import org.switchid.inference.Event;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.EventTable;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.io.internal.results.ResultTable;
import org.switchid.io.internal.results.Uptime;
import org.switchid.io.internal.segments.SegmentTable;
import org.switchid.search.SearchResult;
import org.switchid.search.internal.Leaderboard;

/**
 * Writes recordings and results as plain CSV. A file is written beside its target and moved into place. A name that a
 * spreadsheet would run as a formula gets an apostrophe before it.
 */
public final class CsvFile {
    private CsvFile() {}

    /** The inputs, the outputs, and a column {@code mode} if any mode is known. Missing values are empty. */
    public static void write(Recording recording, Path target) {
        Columns columns = recording.columns();
        List<String> header = new ArrayList<>(columns.inputs());
        header.addAll(columns.outputs());
        boolean withModes = recording.hasModes();
        if (withModes) {
            header.add(ResultColumns.unlike("mode", header));
        }
        CsvWriter.write(target, header, recording.rows(), (row, csv) -> {
            for (double value : recording.inputs(row)) {
                csv.number(value);
            }
            for (double value : recording.outputs(row)) {
                csv.number(value);
            }
            if (withModes) {
                csv.number(recording.mode(row) == Recording.UNKNOWN_MODE ? Double.NaN : recording.mode(row));
            }
        });
    }

    /** The columns {@code mode}, {@code p_0}, {@code p_1}, ... and for each output its name and its name with {@code _std}. */
    public static void write(Trajectory trajectory, Path target) {
        write(List.of(trajectory), target, OptionalDouble.empty());
    }

    /**
     * The same for several trajectories of one model, one after another.
     *
     * @param interval a probability such as 0.95, which adds each output's name with {@code _lower} and {@code _upper}
     */
    public static void write(List<Trajectory> trajectories, Path target, OptionalDouble interval) {
        new ResultTable(trajectories, List.of(), List.of()).write(target, interval);
    }

    /**
     * The same between the recordings' {@link Recording#kept} columns and those of the alarms: "novelty", "alarm"
     * and, with several outputs, "blame". A kept column whose name is taken gets {@code _measured}.
     *
     * @param trajectories one for each recording of the data
     * @param alarms one for each recording, or none
     */
    public static void write(
            List<Trajectory> trajectories, Dataset data, List<Alarms> alarms, Path target, OptionalDouble interval) {
        new ResultTable(trajectories, data.recordings(), alarms).write(target, interval);
    }

    /**
     * One row for each stretch of one mode, in the form that {@link RecordingReader#readLabels} reads: {@code recording},
     * {@code start_row}, {@code end_row}, {@code start_time} and {@code end_time} if any recording has times, {@code mode},
     * {@code name} and {@code confidence}. Recordings and their rows count from 0.
     *
     * @param trajectories one for each recording of the data
     * @param modeNames the model's words for its modes, which may be none
     */
    public static void writeSegments(List<Trajectory> trajectories, Dataset data, List<String> modeNames, Path target) {
        requireSameRows(trajectories.stream().map(Trajectory::rows).toList(), data);
        SegmentTable table = new SegmentTable(modeNames, isTimed(data));
        writeByRecording(
                target,
                table.header(),
                data,
                r -> table.add(Piece.of(data.recordings().get(r)), trajectories.get(r)));
    }

    /**
     * One row for each {@link Event}: {@code recording}, {@code start_row}, {@code end_row}, {@code start_time} and {@code end_time}
     * if any recording has times, {@code kind}, {@code signal}, {@code size} and {@code peak_novelty}.
     *
     * @param alarms one for each recording of the data
     */
    public static void writeEvents(List<Alarms> alarms, Dataset data, Path target) {
        requireSameRows(alarms.stream().map(Alarms::rows).toList(), data);
        boolean timed = isTimed(data);
        writeByRecording(
                target,
                EventTable.header(timed),
                data,
                r -> alarms.get(r).events().stream()
                        .<CsvWriter.Body>map(event -> csv -> EventTable.write(csv, event, timed))
                        .toList());
    }

    /**
     * The time in each mode, with one row for each recording and mode: {@code recording}, {@code mode}, {@code name}, {@code rows},
     * {@code share}, {@code seconds} if any recording has times, and {@code stays}.
     *
     * @param trajectories one for each recording of the data
     */
    public static void writeSummary(List<Trajectory> trajectories, Dataset data, Path target) {
        writeSummary(trajectories, data, false, target);
    }

    /** The same for each {@code day} of each recording, by the data's own clock. */
    public static void writeDailySummary(List<Trajectory> trajectories, Dataset data, Path target) {
        writeSummary(trajectories, data, true, target);
    }

    private static void writeSummary(List<Trajectory> trajectories, Dataset data, boolean perDay, Path target) {
        requireSameRows(trajectories.stream().map(Trajectory::rows).toList(), data);
        Uptime uptime = new Uptime(trajectories.get(0).modeNames(), perDay);
        boolean timed = isTimed(data);
        writeByRecording(target, uptime.header(timed), data, r -> {
            uptime.add(Piece.of(data.recordings().get(r)), trajectories.get(r));
            return uptime.rows(timed);
        });
    }

    private static boolean isTimed(Dataset data) {
        return data.recordings().stream()
                .anyMatch(recording -> !recording.times().isEmpty());
    }

    private static void requireSameRows(List<Integer> rows, Dataset data) {
        List<Recording> recordings = data.recordings();
        Checks.require(
                rows.size() == recordings.size(),
                "there are %d trajectories for %d recordings",
                rows.size(),
                recordings.size());
        for (int r = 0; r < rows.size(); r++) {
            Checks.require(
                    rows.get(r) == recordings.get(r).rows(),
                    "trajectory %d has %d rows, but %s",
                    r,
                    rows.get(r),
                    recordings.get(r));
        }
    }

    private static void writeByRecording(
            Path target, List<String> header, Dataset data, IntFunction<List<CsvWriter.Body>> rows) {
        CsvWriter.write(target, header, csv -> {
            for (int r = 0; r < data.recordings().size(); r++) {
                for (CsvWriter.Body cells : rows.apply(r)) {
                    csv.number(r);
                    cells.writeTo(csv);
                    csv.endRow();
                }
            }
        });
    }

    /** A search's leaderboard: each candidate's settings, stage, score and any cause of failure. */
    public static void write(SearchResult search, Path target) {
        List<String> header = List.copyOf(Leaderboard.row(search, search.best()).keySet());
        CsvWriter.write(target, header, search.leaderboard().size(), (row, csv) -> {
            for (Object value :
                    Leaderboard.row(search, search.leaderboard().get(row)).values()) {
                if (value instanceof Number number) {
                    csv.number(number.doubleValue());
                } else {
                    csv.text(value.toString());
                }
            }
        });
    }
}

package org.switchid.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.io.internal.results.ResultTable;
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
        SegmentTable.write(trajectories, data.recordings(), modeNames, target);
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

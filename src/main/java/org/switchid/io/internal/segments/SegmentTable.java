package org.switchid.io.internal.segments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.switchid.data.Recording;
import org.switchid.data.Segment;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.CsvWriter;

/** Names the table's columns, and writes it. */
public final class SegmentTable {
    static final String RECORDING = "recording";
    static final List<String> ROWS = List.of("start_row", "end_row");
    static final List<String> TIMES = List.of("start_time", "end_time");
    static final String MODE = "mode";
    static final String NAME = "name";

    private record Entry(int recording, Segment segment) {}

    private SegmentTable() {}

    /** Writes the segments of each recording's trajectory. */
    public static void write(
            List<Trajectory> trajectories, List<Recording> recordings, List<String> names, Path target) {
        List<Entry> entries = entries(trajectories, recordings);
        boolean timed =
                recordings.stream().anyMatch(recording -> !recording.times().isEmpty());
        List<String> header = new ArrayList<>(List.of(RECORDING));
        header.addAll(ROWS);
        header.addAll(timed ? TIMES : List.of());
        header.addAll(List.of(MODE, NAME, "confidence"));
        CsvWriter.write(target, header, entries.size(), (index, csv) -> {
            int recording = entries.get(index).recording();
            Segment segment = entries.get(index).segment();
            csv.number(recording);
            csv.number(segment.startRow());
            csv.number(segment.endRow());
            if (timed) {
                writeTime(recordings.get(recording), segment.startRow(), csv);
                writeTime(recordings.get(recording), segment.endRow(), csv);
            }
            csv.number(segment.mode());
            csv.text(segment.mode() < names.size() ? names.get(segment.mode()) : "");
            csv.number(segment.confidence());
        });
    }

    private static List<Entry> entries(List<Trajectory> trajectories, List<Recording> recordings) {
        Checks.require(
                trajectories.size() == recordings.size(),
                "there are %d trajectories for %d recordings",
                trajectories.size(),
                recordings.size());
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < recordings.size(); i++) {
            Trajectory trajectory = trajectories.get(i);
            Checks.require(
                    trajectory.rows() == recordings.get(i).rows(),
                    "trajectory %d has %d rows, but %s",
                    i,
                    trajectory.rows(),
                    recordings.get(i));
            for (Segment segment : trajectory.segments()) {
                entries.add(new Entry(i, segment));
            }
        }
        return entries;
    }

    private static void writeTime(Recording recording, int row, CsvWriter csv) throws IOException {
        String time = recording.times().isEmpty() ? "" : recording.times().get(row);
        if (Cells.isValue(time)) {
            csv.verbatim(time);
        } else {
            csv.text(time);
        }
    }
}

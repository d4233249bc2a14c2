package org.switchid.io.internal.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Alarms;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.file.CsvWriter;

/**
 * The rows of several trajectories of one model, one after another.
 *
 * @param recordings one for each trajectory, or none
 * @param alarms one for each trajectory, or none
 */
public record ResultTable(List<Trajectory> trajectories, List<Recording> recordings, List<Alarms> alarms) {
    public ResultTable {
        Checks.require(!trajectories.isEmpty(), "there is no trajectory to write");
        List<Integer> rows = trajectories.stream().map(Trajectory::rows).toList();
        Checks.require(
                recordings.isEmpty()
                        || recordings.stream().map(Recording::rows).toList().equals(rows),
                "the trajectories are not those of these recordings: their rows differ");
        Checks.require(
                alarms.isEmpty() || alarms.stream().map(Alarms::rows).toList().equals(rows),
                "the alarms are not those of these trajectories: their rows differ");
        Checks.require(
                recordings.stream()
                                .map(one -> List.copyOf(one.kept().keySet()))
                                .distinct()
                                .count()
                        < 2,
                "the recordings keep different columns");
    }

    /** The table's columns, after some that the caller writes. */
    public ResultColumns columns(List<String> leading, OptionalDouble interval) {
        Trajectory first = trajectories.get(0);
        List<String> kept = new ArrayList<>(leading);
        recordings.stream()
                .limit(1)
                .forEach(recording -> kept.addAll(recording.kept().keySet()));
        return new ResultColumns(kept, first.columns().outputs(), first.modeCount(), interval, !alarms.isEmpty());
    }

    public void write(Path target, OptionalDouble interval) {
        int[] starts = new int[trajectories.size() + 1];
        for (int i = 0; i < trajectories.size(); i++) {
            starts[i + 1] = starts[i] + trajectories.get(i).rows();
        }
        ResultColumns columns = columns(List.of(), interval);
        CsvWriter.write(target, columns.header(), starts[trajectories.size()], (row, csv) -> {
            int found = Arrays.binarySearch(starts, row);
            int index = found >= 0 ? found : -found - 2;
            writeRow(columns, index, row - starts[index], csv);
        });
    }

    /** The cells of a row of one trajectory. */
    public void writeRow(ResultColumns columns, int index, int row, CsvWriter csv) throws IOException {
        if (!recordings.isEmpty()) {
            for (List<String> cells : recordings.get(index).kept().values()) {
                ResultColumns.writeKept(csv, cells.get(row));
            }
        }
        columns.writeAnswer(csv, new Answer.OfRow(trajectories.get(index), row));
        if (columns.alarms()) {
            Alarms found = alarms.get(index);
            columns.writeAlarm(csv, found.novelty(row), found.isAlarm(row), found.blame(row));
        }
    }
}

package org.switchid.io.internal.segments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.switchid.data.Recording;
import org.switchid.data.internal.Option;
import org.switchid.io.DateOrder;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Moment;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.segments.Label.End;

/** Finds the recording and the rows that each label means, with dates read in one order. */
final class LabelPlaces {
    private static final int MOST_LISTED = 6;

    /** Both rows are included. */
    record Place(int recording, int start, int end) {}

    /** Of the labels placed so far. */
    final List<Place> places = new ArrayList<>();

    final Set<String> notes = new LinkedHashSet<>();

    private final List<Label> labels;
    private final List<Recording> recordings;
    private final Times reader;
    private final Map<Integer, Timeline> timelines = new HashMap<>();
    private boolean secondsDropped;

    /** Labels that name no zone go by the log's own clock. */
    private boolean zoneless;

    LabelPlaces(List<Label> labels, List<Recording> recordings, DateOrder order) {
        this.labels = labels;
        this.recordings = recordings;
        reader = new Times(Numbers.PLAIN, order);
    }

    /** Places every label, or refuses the first that has no one place. */
    void placeAll() {
        // A spreadsheet may save every stamp without its seconds. One such stamp among others was typed.
        secondsDropped = labels.stream()
                .allMatch(label ->
                        timedEnds(label).allMatch(end -> moment(label, end).toTheMinute()));
        zoneless = labels.stream()
                .allMatch(label ->
                        timedEnds(label).allMatch(end -> moment(label, end).zone() == null));
        for (Label label : labels) {
            int recording = recording(label);
            Place place =
                    new Place(recording, row(label, label.start(), recording), row(label, label.end(), recording));
            if (place.end() < place.start()) {
                throw label.refusal("the stretch ends in row " + place.end() + ", before it starts in row "
                        + place.start()
                        + (label.start().row() == null ? ": its times are swapped, or no row lies between them" : ""));
            }
            places.add(place);
        }
    }

    private static Stream<End> timedEnds(Label label) {
        return Stream.of(label.start(), label.end()).filter(end -> !end.time().isEmpty());
    }

    private int recording(Label label) {
        String wanted = label.recording();
        if (Names.isNumber(wanted) && Integer.parseInt(wanted) < recordings.size()) {
            return Integer.parseInt(wanted);
        }
        List<Integer> named = IntStream.range(0, recordings.size())
                .filter(index -> wanted.isEmpty() || isCalled(recordings.get(index), wanted))
                .boxed()
                .toList();
        if (named.isEmpty()) {
            throw label.refusal("there is no recording '" + Cells.shown(wanted) + "'; " + choices());
        }
        if (named.size() == 1) {
            return named.get(0);
        }
        if (timedEnds(label).findAny().isEmpty()) {
            throw label.refusal("rows count within a recording, so say which one in a column recording; " + choices());
        }
        List<Integer> holding = named.stream()
                .filter(index -> timedEnds(label)
                        .allMatch(end -> !rowsAt(label, end, index).isEmpty()))
                .toList();
        if (holding.size() != 1) {
            throw label.refusal((holding.isEmpty()
                            ? "no one recording holds both its times: correct them, or give each recording a line"
                            : "its times occur in " + holding.size()
                                    + " recordings, so say which one in a column recording")
                    + "; " + choices());
        }
        return holding.get(0);
    }

    /** A file's name stands for each of its parts. */
    private static boolean isCalled(Recording recording, String wanted) {
        return Stream.of(recording.name(), recording.name().replaceFirst(" \\(part \\d+\\)$", ""))
                .anyMatch(name ->
                        name.equals(wanted) || FilenameUtils.getName(name).equals(wanted));
    }

    private String choices() {
        return IntStream.range(0, Math.min(MOST_LISTED, recordings.size()))
                .mapToObj(index -> index + " = " + described(recordings.get(index)))
                .collect(Collectors.joining(
                        ", ", "the recordings are ", recordings.size() > MOST_LISTED ? ", ..." : ""));
    }

    private static String described(Recording recording) {
        List<String> times = recording.times();
        return recording.name()
                + (times.isEmpty() ? "" : " from " + times.get(0) + " to " + times.get(times.size() - 1));
    }

    private int row(Label label, End end, int index) {
        Recording recording = recordings.get(index);
        Integer row = end.row();
        if (row == null) {
            List<Integer> rows = rowsAt(label, end, index);
            if (rows.size() != 1) {
                throw label.refusal(end.timeColumn() + " " + end.time()
                        + (rows.isEmpty()
                                ? " lies outside " + described(recording)
                                : " occurs more than once in " + recording.name() + ": give " + end.rowColumn()));
            }
            return rows.get(0);
        }
        if (row >= recording.rows()) {
            throw label.refusal(end.rowColumn() + " is " + row + ", but " + recording.name() + " has the rows 0 to "
                    + (recording.rows() - 1) + ", and both ends of a stretch are included");
        }
        if (!end.time().isEmpty()) {
            requireAgreement(label, end, index, row);
        }
        return row;
    }

    private void requireAgreement(Label label, End end, int index, int row) {
        Recording recording = recordings.get(index);
        if (recording.times().isEmpty()) {
            notes.add(label.file() + ": its rows are used and its times are not, since the data was read without "
                    + Option.TIME);
            return;
        }
        String time = recording.times().get(row);
        if (time.equals(end.time()) || rowsAt(label, end, index).contains(row)) {
            return;
        }
        double value = moment(label, end).value();
        if (timeline(index).isAt(row, value)) {
            return;
        }
        if (secondsDropped && timeline(index).isInMinute(row, value)) {
            notes.add(label.file() + ": its times have no seconds, so its rows decide within each minute");
            return;
        }
        throw label.refusal(end.rowColumn() + " " + row + " of " + recording.name() + " is at " + time + ", but "
                + end.timeColumn() + " is " + end.time() + ": empty the cell or delete the column that you did not"
                + " correct. If you corrected neither, check the recording, " + Option.SEQUENCE + " and "
                + Option.RESAMPLE);
    }

    private List<Integer> rowsAt(Label label, End end, int index) {
        Recording recording = recordings.get(index);
        if (recording.times().isEmpty()) {
            throw label.refusal(end.timeColumn() + " needs the times of " + recording.name() + ": give " + Option.TIME);
        }
        Moment moment = moment(label, end);
        if (!timeline(index).canPlace(moment)) {
            throw label.refusal(end.timeColumn() + " is " + end.time() + ": write it like the times of "
                    + recording.name() + ", such as " + recording.times().get(0));
        }
        return timeline(index).rows(moment.value(), end.isStart());
    }

    private Timeline timeline(int index) {
        return timelines.computeIfAbsent(index, unseen -> new Timeline(recordings.get(index), reader, zoneless));
    }

    private Moment moment(Label label, End end) {
        try {
            return reader.read(end.time());
        } catch (NumberFormatException e) {
            throw label.refusal(end.timeColumn() + " " + e.getMessage());
        }
    }
}

package org.switchid.io.internal.segments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.segments.LabelPlaces.Place;

/** Gives a data set the modes of a labels file. */
public final class Labels {
    private static final int MOST_LISTED = 6;

    private final List<Label> labels;
    private final List<Place> places;
    private final LabelModes numbering;
    private final List<Recording> recordings;
    /** {@code [recording][row]} */
    private final int[][] modes;

    private Labels(List<Label> labels, List<Place> places, LabelModes numbering, List<Recording> recordings) {
        this.labels = labels;
        this.places = places;
        this.numbering = numbering;
        this.recordings = recordings;
        modes = recordings.stream().map(Recording::modes).toArray(int[][]::new);
    }

    /** Of the specification, the mode names, the order of dates and the listener apply. */
    public static Dataset read(ReadSpecification specification, Path file, Dataset data) {
        List<Label> labels = LabelLines.read(file, specification.notes);
        List<String> given = data.recordings().stream()
                .map(Recording::modeNames)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(specification.modeNames);
        LabelModes numbering = new LabelModes(labels, given, data);
        LabelPlaces placed = DateReading.place(labels, data.recordings(), specification.dialect.dateOrder);
        Labels all = new Labels(labels, placed.places, numbering, data.recordings());
        IntStream.range(0, labels.size()).forEach(all::mark);

        placed.notes.forEach(specification.notes);
        specification.notes.accept(all.summary());
        List<String> names = numbering.names();
        if (given.isEmpty() && !names.isEmpty()) {
            specification.notes.accept(Messages.numbering(names));
        }
        return new Dataset(IntStream.range(0, all.modes.length)
                .mapToObj(i -> data.recordings().get(i).withModes(all.modes[i]).withModeNames(names))
                .toList());
    }

    private void mark(int index) {
        Label label = labels.get(index);
        Place place = places.get(index);
        int mode = numbering.of(label);
        int[] known = modes[place.recording()];
        for (int row = place.start(); row <= place.end(); row++) {
            if (known[row] != Recording.UNKNOWN_MODE && known[row] != mode) {
                throw label.refusal("it gives row " + row + " of "
                        + recordings.get(place.recording()).name() + " " + numbering.shown(mode) + ", but "
                        + rival(place.recording(), row));
            }
            known[row] = mode;
        }
    }

    /** What gave a row its mode, and the cure. */
    private String rival(int recording, int row) {
        String mode = numbering.shown(modes[recording][row]);
        if (recordings.get(recording).mode(row) != Recording.UNKNOWN_MODE) {
            return Option.MODE_COLUMN + " gives it " + mode + ": correct one of them, or leave out "
                    + Option.MODE_COLUMN;
        }
        int first = IntStream.range(0, places.size())
                .filter(i -> places.get(i).recording() == recording
                        && places.get(i).start() <= row
                        && row <= places.get(i).end())
                .findFirst()
                .orElseThrow();
        return labels.get(first).place() + " gives it " + mode
                + ": shorten one of them; both ends of a stretch are included";
    }

    /** Names the recordings, since the segments of each file count theirs from 0, whichever place it has in this command. */
    private String summary() {
        int[] counts = new int[recordings.size()];
        places.forEach(place -> counts[place.recording()]++);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < counts.length && parts.size() <= MOST_LISTED; i++) {
            if (counts[i] > 0) {
                long known = Arrays.stream(modes[i])
                        .filter(mode -> mode != Recording.UNKNOWN_MODE)
                        .count();
                parts.add(
                        parts.size() == MOST_LISTED
                                ? "..."
                                : known + " of " + modes[i].length + " rows of "
                                        + recordings.get(i).name()
                                        + (counts.length > 1 ? " (recording " + i + ")" : ""));
            }
        }
        return labels.get(0).file() + ": the mode is now known in " + String.join(", ", parts);
    }
}

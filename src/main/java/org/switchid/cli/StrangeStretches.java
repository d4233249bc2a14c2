package org.switchid.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Alarms;
import org.switchid.io.internal.cell.Cells;

/** The alarms of some recordings, in words and as JSON. */
final class StrangeStretches {
    private static final int MOST_LISTED = 5;

    private final Dataset data;
    private final List<Alarms> alarms;
    private final double rate;
    private final List<Found> found = new ArrayList<>();

    /** @param weight the sum of its alarms' novelties, so that a long fault ranks above a spike */
    private record Found(int recording, Alarms.Stretch stretch, int alarms, double weight) {}

    StrangeStretches(Dataset data, List<Alarms> alarms, double rate) {
        this.data = data;
        this.alarms = alarms;
        this.rate = rate;
        for (int i = 0; i < alarms.size(); i++) {
            Alarms one = alarms.get(i);
            for (Alarms.Stretch stretch : one.stretches()) {
                DoubleSummaryStatistics novelties = IntStream.rangeClosed(stretch.startRow(), stretch.endRow())
                        .filter(one::isAlarm)
                        .mapToDouble(one::novelty)
                        .summaryStatistics();
                found.add(new Found(i, stretch, (int) novelties.getCount(), novelties.getSum()));
            }
        }
    }

    /** One for each recording. */
    List<Alarms> alarms() {
        return alarms;
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    /** The count, and the worst few in the order of the rows. */
    List<String> lines() {
        if (isEmpty()) {
            return List.of("no strange stretches: every row fits a known mode");
        }
        List<String> lines = new ArrayList<>();
        lines.add(count() + (found.size() > MOST_LISTED ? ". The worst " + MOST_LISTED + ":" : ":"));
        worst(MOST_LISTED).forEach(one -> lines.add("  " + describe(one)));
        return lines;
    }

    /** The count and the worst one. There must be one. */
    String line() {
        return count() + (found.size() > 1 ? ". The worst is " : ": ") + describe(worst(1).get(0));
    }

    private String count() {
        long rows = found.stream().mapToLong(Found::alarms).sum();
        long chance = Math.round(rate * data.rows());
        return found.size() + (found.size() == 1 ? " strange stretch" : " strange stretches") + ", where " + rows
                + " of "
                + data.rows() + " rows fit no known mode ("
                + (chance == 0
                        ? "under 1 false alarm is"
                        : "about " + Phrases.count(chance, "false alarm") + (chance == 1 ? " is" : " are"))
                + " usual; rows count from 0)";
    }

    private List<Found> worst(int most) {
        return found.stream()
                .sorted(Comparator.comparingDouble(Found::weight).reversed())
                .limit(most)
                .sorted(Comparator.comparingInt(Found::recording)
                        .thenComparingInt(one -> one.stretch().startRow()))
                .toList();
    }

    private String describe(Found one) {
        Recording recording = data.recordings().get(one.recording());
        int start = one.stretch().startRow();
        int end = one.stretch().endRow();
        List<String> times = recording.times();
        return (alarms.size() > 1 ? recording.name() + ", " : "")
                + (start == end ? "row " + start : "rows " + start + " to " + end)
                + (times.isEmpty() ? "" : " (" + times.get(start) + (start == end ? "" : " to " + times.get(end)) + ")")
                + (recording.columns().outputs().size() > 1 ? ", mostly in '" : ", in '")
                + Cells.shown(one.stretch().output())
                + "', novelty up to "
                + String.format(
                        Locale.ROOT,
                        one.stretch().novelty() < 1e4 ? "%.1f" : "%.2g",
                        one.stretch().novelty());
    }

    /** Every stretch, in the order of the rows. */
    List<Map<String, Object>> json() {
        return found.stream().map(this::json).toList();
    }

    private Map<String, Object> json(Found one) {
        Recording recording = data.recordings().get(one.recording());
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("recording", one.recording());
        json.put("startRow", one.stretch().startRow());
        json.put("endRow", one.stretch().endRow());
        if (!recording.times().isEmpty()) {
            json.put("startTime", recording.times().get(one.stretch().startRow()));
            json.put("endTime", recording.times().get(one.stretch().endRow()));
        }
        json.put("novelty", one.stretch().novelty());
        json.put("blame", one.stretch().output());
        return json;
    }
}

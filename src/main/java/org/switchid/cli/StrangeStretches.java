package org.switchid.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.switchid.data.Piece;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Alarms;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.io.internal.cell.Cells;

/** The alarms of some recordings, in words and as JSON. */
final class StrangeStretches implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_LISTED = 5;

    final double rate;

    private final ArrayList<Found> found = new ArrayList<>();
    private long rows;
    private int recordings;
    private boolean manyOutputs;

    /**
     * One stretch.
     *
     * @param weight the sum of its alarms' novelties, so that a long fault ranks above a spike
     */
    private record Found(
            int recording,
            String name,
            long start,
            long end,
            String startTime,
            String endTime,
            double novelty,
            String output,
            long alarms,
            double weight)
            implements Serializable {

        Found after(int recordings) {
            return new Found(
                    recordings + recording, name, start, end, startTime, endTime, novelty, output, alarms, weight);
        }

        Found followedBy(Found later) {
            return new Found(
                    recording,
                    name,
                    start,
                    later.end,
                    startTime,
                    later.endTime,
                    Math.max(novelty, later.novelty),
                    weight < later.weight ? later.output : output,
                    alarms + later.alarms,
                    weight + later.weight);
        }
    }

    StrangeStretches(double rate) {
        this.rate = rate;
    }

    /** Takes the next piece, of the recording with this number. */
    void add(int recording, Piece piece, Alarms alarms) {
        rows += alarms.rows();
        recordings = recording + 1;
        manyOutputs = piece.rows().columns().outputs().size() > 1;
        List<String> times = piece.rows().times();
        for (Alarms.Stretch stretch : alarms.stretches()) {
            DoubleSummaryStatistics novelties = IntStream.rangeClosed(stretch.startRow(), stretch.endRow())
                    .filter(alarms::isAlarm)
                    .mapToDouble(alarms::novelty)
                    .summaryStatistics();
            Found next = new Found(
                    recording,
                    piece.rows().name(),
                    piece.firstRow() + stretch.startRow(),
                    piece.firstRow() + stretch.endRow(),
                    times.isEmpty() ? "" : times.get(stretch.startRow()),
                    times.isEmpty() ? "" : times.get(stretch.endRow()),
                    stretch.novelty(),
                    stretch.output(),
                    novelties.getCount(),
                    novelties.getSum());
            int last = found.size() - 1;
            if (last >= 0
                    && found.get(last).recording() == recording
                    && next.start() - found.get(last).end() <= NoveltyDetector.ROWS) {
                found.set(last, found.get(last).followedBy(next));
            } else {
                found.add(next);
            }
        }
    }

    /** Takes those of a file that follows so many recordings. */
    void add(StrangeStretches later, int recordingsBefore) {
        later.found.forEach(one -> found.add(one.after(recordingsBefore)));
        rows += later.rows;
        recordings = recordingsBefore + later.recordings;
        manyOutputs = later.manyOutputs;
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
        long alarms = found.stream().mapToLong(Found::alarms).sum();
        long chance = Math.round(rate * (double) rows);
        return found.size() + (found.size() == 1 ? " strange stretch" : " strange stretches") + ", where " + alarms
                + " of " + rows + " rows fit no known mode ("
                + (chance == 0
                        ? "under 1 false alarm is"
                        : "about " + Phrases.count(chance, "false alarm") + (chance == 1 ? " is" : " are"))
                + " usual; rows count from 0)";
    }

    private List<Found> worst(int most) {
        return found.stream()
                .sorted(Comparator.comparingDouble(Found::weight).reversed())
                .limit(most)
                .sorted(Comparator.comparingInt(Found::recording).thenComparingLong(Found::start))
                .toList();
    }

    private String describe(Found one) {
        boolean single = one.start() == one.end();
        return (recordings > 1 ? one.name() + ", " : "")
                + (single ? "row " + one.start() : "rows " + one.start() + " to " + one.end())
                + (one.startTime().isEmpty()
                        ? ""
                        : " (" + one.startTime() + (single ? "" : " to " + one.endTime()) + ")")
                + (manyOutputs ? ", mostly in '" : ", in '") + Cells.shown(one.output()) + "', novelty up to "
                + String.format(Locale.ROOT, one.novelty() < 1e4 ? "%.1f" : "%.2g", one.novelty());
    }

    /** Every stretch, in the order of the rows. */
    List<Map<String, Object>> json() {
        return found.stream().map(this::json).toList();
    }

    private Map<String, Object> json(Found one) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("recording", one.recording());
        json.put("startRow", one.start());
        json.put("endRow", one.end());
        if (!one.startTime().isEmpty()) {
            json.put("startTime", one.startTime());
            json.put("endTime", one.endTime());
        }
        json.put("novelty", one.novelty());
        json.put("blame", one.output());
        return json;
    }
}

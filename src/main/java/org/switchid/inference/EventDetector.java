package org.switchid.inference;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.novelty.NoveltyDetector;

/**
 * Joins the alarms of a recording's rows into events, as the rows arrive. One fault is one event: the longer it has lasted, the more
 * quiet rows it takes to end it. It has a state, so each stream needs its own.
 */
public final class EventDetector {

    /** Without an on-delay, alarms become an event once they exceed the threshold by this much novelty in all. */
    private static final double LEAST_EXCESS = 4;

    /** Quiet rows end an event once they are half as many as it has, within these bounds. */
    private static final int FEWEST_QUIET = NoveltyDetector.ROWS;

    private static final int MOST_QUIET = 200;

    /** Rows above this share of the threshold are no alarms, but are not quiet either. */
    private static final double HYSTERESIS = 2.0 / 3;

    private static final List<Event.Kind> ORDER = List.of(Event.Kind.values());
    private static final int KINDS = ORDER.size();
    private static final Gson JSON = new Gson();

    private final List<String> outputs;
    private final double threshold;
    private final int onDelay;
    private Episode episode;

    /** The alarms since the last event. Its names are the format of a snapshot. */
    private static final class Episode {
        long startRow;
        long endRow;
        String startTime = "";
        String endTime = "";
        long alarms;
        int quiet;
        int settling;
        double excess;
        double peak;
        boolean begun;

        /** For each output, the sum of the logarithms of the novelties that it was blamed for. */
        double[] blame;

        /** For each output and kind, the rows that showed it, and the sum of their sizes or, of jumps, the largest. */
        double[] counts;

        double[] sizes;

        Episode(int outputs) {
            blame = new double[outputs];
            counts = new double[outputs * KINDS];
            sizes = new double[outputs * KINDS];
        }
    }

    /**
     * At the start of a recording.
     *
     * @param falseAlarms the share of usual rows that raise an alarm, such as {@link Alarms#FALSE_ALARMS}
     * @param onDelay the rows that must raise one before an event begins; 0 lets their strength decide
     */
    public EventDetector(Columns columns, double falseAlarms, int onDelay) {
        outputs = columns.outputs();
        threshold = NoveltyDetector.threshold(falseAlarms);
        this.onDelay = Checks.inRange("the on-delay", onDelay, 0, Integer.MAX_VALUE);
        episode = new Episode(outputs.size());
    }

    /**
     * Takes a row's {@link OnlineFilter#evidence}.
     *
     * @param time empty if it is not known
     * @return the event that begins with this row's evidence, or that has ended
     */
    public Optional<Event> update(long row, String time, Event.Evidence evidence) {
        if (episode.settling > 0 && episode.alarms == 0) {
            episode.settling--;
        } else if (evidence.novelty() > threshold) {
            add(row, time, evidence);
            if (!episode.begun && (onDelay > 0 ? episode.alarms >= onDelay : episode.excess >= LEAST_EXCESS)) {
                episode.begun = true;
                return Optional.of(event(false));
            }
        } else if (episode.alarms > 0 && !(episode.begun && evidence.novelty() > HYSTERESIS * threshold)) {
            long rows = episode.begun ? episode.endRow - episode.startRow : 0;
            if (++episode.quiet > Math.max(FEWEST_QUIET, Math.min(MOST_QUIET, rows / 2))) {
                return end();
            }
        }
        return Optional.empty();
    }

    /** Says that rows are missing before the next. A filter takes a few to catch up, and its alarms in those begin no event. */
    public void skip() {
        episode.settling = episode.alarms == 0 ? 2 * NoveltyDetector.ROWS : 0;
    }

    private void add(long row, String time, Event.Evidence evidence) {
        if (episode.alarms++ == 0) {
            episode.startRow = row;
            episode.startTime = time;
        }
        episode.endRow = row;
        episode.endTime = time;
        episode.quiet = 0;
        episode.excess = Math.min(LEAST_EXCESS, episode.excess + evidence.novelty() - threshold);
        episode.peak = Math.max(episode.peak, evidence.novelty());
        episode.blame[evidence.output()] += Math.log1p(evidence.novelty());
        int at = evidence.output() * KINDS + ORDER.indexOf(evidence.kind());
        episode.counts[at]++;
        if (evidence.kind() != Event.Kind.JUMP) {
            episode.sizes[at] += evidence.size();
        } else if (Math.abs(evidence.size()) > Math.abs(episode.sizes[at])) {
            episode.sizes[at] = evidence.size();
        }
    }

    private Event event(boolean ended) {
        int output = Vectors.argMax(episode.blame);
        int at = output * KINDS
                + Vectors.argMax(Arrays.copyOfRange(episode.counts, output * KINDS, (output + 1) * KINDS));
        Event.Kind kind = ORDER.get(at % KINDS);
        return new Event(
                kind,
                outputs.get(output),
                episode.startRow,
                episode.endRow,
                episode.startTime,
                episode.endTime,
                episode.sizes[at] / (kind == Event.Kind.JUMP ? 1 : episode.counts[at]),
                episode.peak,
                ended);
    }

    /** Ends the recording, and with it the event that goes on, if there is one. */
    public Optional<Event> end() {
        Optional<Event> last = episode.begun ? Optional.of(event(true)) : Optional.empty();
        episode = new Episode(outputs.size());
        return last;
    }

    /** Everything that the rows so far have left in it, fit to store. */
    public String snapshot() {
        return JSON.toJson(episode);
    }

    /** Goes on from a snapshot of a detector of the same columns. */
    public void restore(String snapshot) {
        try {
            Episode saved = JSON.fromJson(snapshot, Episode.class);
            if (saved == null
                    || saved.startTime == null
                    || saved.endTime == null
                    || ArrayUtils.getLength(saved.blame) != outputs.size()
                    || ArrayUtils.getLength(saved.counts) != episode.counts.length
                    || ArrayUtils.getLength(saved.sizes) != episode.sizes.length) {
                throw new JsonParseException("other sizes");
            }
            episode = saved;
        } catch (JsonParseException e) {
            throw new BadInputException("the state of the events is damaged", e);
        }
    }
}

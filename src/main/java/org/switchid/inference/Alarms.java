package org.switchid.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.novelty.NoveltyDetector;

/** Which rows of a recording fit no known mode. A row is judged from itself and the rows before it alone. Immutable. */
public final class Alarms {
    /** The share of usual rows that raise an alarm, unless another is given. */
    public static final double FALSE_ALARMS = 0.001;

    private final Columns columns;
    private final double threshold;
    private final double[] novelties;
    private final int[] blamed;
    private final List<Event> events;

    /**
     * Rows that raise an alarm, with no more than a few quiet ones between any two.
     *
     * @param startRow its first row, from 0
     * @param endRow its last row, which belongs to it
     * @param novelty the highest in it
     * @param output the name of the output that is most to blame
     */
    public record Stretch(int startRow, int endRow, double novelty, String output) {}

    Alarms(Columns columns, double threshold, double[] novelties, int[] blamed, List<Event> events) {
        this.columns = columns;
        this.threshold = threshold;
        this.novelties = novelties;
        this.blamed = blamed;
        this.events = List.copyOf(events);
    }

    /** What happened, in the order of the rows: the events of an {@link EventDetector}, and the gaps in the times. */
    public List<Event> events() {
        return events;
    }

    /** The number of rows. */
    public int rows() {
        return novelties.length;
    }

    /** How strange a row is, from 0 up: one usual row in ten exceeds 1, one in a hundred 2, and so on. */
    public double novelty(int row) {
        return novelties[row];
    }

    /** The novelty above which a row raises an alarm. */
    public double threshold() {
        return threshold;
    }

    /** Whether a row is stranger than the rate of false alarms allows. */
    public boolean isAlarm(int row) {
        return novelties[row] > threshold;
    }

    /** The index of the output that is most to blame for a row's novelty. */
    public int blame(int row) {
        return blamed[row];
    }

    /** The strange stretches, in the order of the rows. */
    public List<Stretch> stretches() {
        int[] alarms = IntStream.range(0, rows()).filter(this::isAlarm).toArray();
        List<Stretch> stretches = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= alarms.length; next++) {
            if (next == alarms.length || alarms[next] - alarms[next - 1] > NoveltyDetector.ROWS) {
                stretches.add(stretch(Arrays.copyOfRange(alarms, first, next)));
                first = next;
            }
        }
        return List.copyOf(stretches);
    }

    private Stretch stretch(int[] rows) {
        double[] shares = new double[columns.outputs().size()];
        Arrays.stream(rows).forEach(row -> shares[blamed[row]] += novelties[row]);
        return new Stretch(
                rows[0],
                rows[rows.length - 1],
                Arrays.stream(rows).mapToDouble(this::novelty).max().orElseThrow(),
                columns.outputs().get(Vectors.argMax(shares)));
    }

    @Override
    public String toString() {
        return "Alarms: " + IntStream.range(0, rows()).filter(this::isAlarm).count() + " of "
                + Phrases.count(rows(), "row") + " are strange";
    }
}

package org.switchid.io.internal.segments;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.io.internal.cell.Moment;
import org.switchid.io.internal.cell.Times;

/** Finds a recording's rows by their times. The time may go back, as a clock's does at midnight. */
final class Timeline {
    /** A time this near a row's, in steps, is that row's: spreadsheets round. */
    private static final double ROUNDING = 0.01;

    private final Moment first;
    private final double[] times;
    private final double step;
    /** The first row of each run in which the time does not go back, and the end. */
    private final int[] runs;

    /** The reader must have a settled order of dates. On the wall, the times are those that the log's own clock showed. */
    Timeline(Recording recording, Times reader, boolean onTheWall) {
        try {
            Moment read = reader.read(recording.times().get(0));
            first = onTheWall ? read.withoutZone() : read;
            times = recording.times().stream()
                    .map(reader::read)
                    .mapToDouble(moment -> (onTheWall ? moment.withoutZone() : moment).value())
                    .toArray();
        } catch (NumberFormatException e) {
            throw new BadInputException("the times of " + recording.name() + ": " + e.getMessage(), e);
        }
        int rows = times.length;
        step = recording.step().orElse(Math.abs(times[rows - 1] - times[0]) / Math.max(1, rows - 1));
        runs = IntStream.rangeClosed(0, rows)
                .filter(row -> row == 0 || row == rows || times[row] < times[row - 1])
                .toArray();
    }

    boolean canPlace(Moment moment) {
        return first.isComparableTo(moment);
    }

    /** Whether the row is the one nearest to this time. */
    boolean isAt(int row, double time) {
        return Math.abs(times[row] - time) <= step / 2;
    }

    boolean isInMinute(int row, double minute) {
        return minute <= times[row] && times[row] < minute + 60;
    }

    /** For each run that comes within a step of this time, its first row from then on, or for an end its last row until then. */
    List<Integer> rows(double time, boolean isStart) {
        double slack = ROUNDING * step;
        List<Integer> rows = new ArrayList<>();
        for (int run = 0; run + 1 < runs.length; run++) {
            int from = runs[run];
            int to = runs[run + 1];
            if (times[from] - step - slack <= time && time <= times[to - 1] + step + slack) {
                int row = isStart
                        ? firstWhere(from, to, at -> times[at] >= time - slack)
                        : firstWhere(from, to, at -> times[at] > time + slack) - 1;
                if (from <= row && row < to) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** Bisection for a test that stays true once it is; {@code to} if it never is. */
    private static int firstWhere(int from, int to, IntPredicate test) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}

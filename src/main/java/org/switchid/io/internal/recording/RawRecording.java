package org.switchid.io.internal.recording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Texts;
import org.switchid.io.Fill;

/**
 * Rows that belong together, on their way to becoming a recording.
 *
 * @param signals {@code [column][row]}: the inputs, then the outputs
 * @param labels each row's stand-in for its mode label
 * @param times each row's time; none without a time column
 * @param stamps the same times as text
 * @param kept the text of each kept column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RawRecording(double[][] signals, int[] labels, double[] times, Texts stamps, List<Texts> kept) {
    int rows() {
        return labels.length;
    }

    /** The memory that its times and kept columns take as text, in numbers of 8 bytes. */
    long textFootprint() {
        return stamps.footprint() + kept.stream().mapToLong(Texts::footprint).sum();
    }

    RawRecording slice(int from, int to) {
        return to - from == rows()
                ? this
                : new RawRecording(
                        Arrays.stream(signals)
                                .map(column -> Arrays.copyOfRange(column, from, to))
                                .toArray(double[][]::new),
                        Arrays.copyOfRange(labels, from, to),
                        times.length == 0 ? times : Arrays.copyOfRange(times, from, to),
                        stamps.slice(from, to),
                        kept.stream().map(cells -> cells.slice(from, to)).toList());
    }

    /** Cuts before each of these rows, which rise from above 0. */
    List<RawRecording> cutAt(int[] starts) {
        return IntStream.rangeClosed(0, starts.length)
                .mapToObj(i -> slice(i == 0 ? 0 : starts[i - 1], i == starts.length ? rows() : starts[i]))
                .toList();
    }

    /** Fills the NaNs of a signal in place. Returns their number, or -1 if there is no value to fill them with. */
    int fill(int signal, Fill method) {
        double[] values = signals[signal];
        int filled = 0;
        int last = -1;
        for (int row = 0; row <= values.length; row++) {
            if (row < values.length && Double.isNaN(values[row])) {
                continue;
            }
            if (last < 0 && row == values.length) {
                return -1;
            }
            for (int gap = last + 1; gap < row; gap++, filled++) {
                boolean sloped = method == Fill.LINEAR && last >= 0 && row < values.length;
                values[gap] = sloped
                        ? values[last] + share(last, gap, row) * (values[row] - values[last])
                        : values[last < 0 ? row : last];
            }
            last = row;
        }
        return filled;
    }

    private double share(int before, int row, int after) {
        boolean timed = times.length > 0 && times[before] <= times[row] && times[row] < times[after];
        return timed
                ? (times[row] - times[before]) / (times[after] - times[before])
                : (row - before) / (double) (after - before);
    }
}

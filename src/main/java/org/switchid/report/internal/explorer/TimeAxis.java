package org.switchid.report.internal.explorer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.io.internal.cell.Moment;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.Times;

/**
 * The time of each row of recordings laid end to end, as stretches of even sampling.
 *
 * @param form "number", "clock" in seconds, or "date" in seconds from 1970. "slashes" is a date to be shown as the file has it,
 *     since the file need not tell which number is the day
 * @param exact whether every row's time is kept; if not, those between the anchors are near
 * @param anchors a row, its time and the step from there on
 */
record TimeAxis(String form, boolean exact, List<double[]> anchors) {
    private static final int MOST_ANCHORS = 5000;

    /** In steps. */
    private static final double ROUNDING = 1e-3;

    /** Nothing unless all recordings have times of one kind. */
    static Optional<TimeAxis> of(List<Recording> recordings) {
        if (recordings.size() > MOST_ANCHORS
                || recordings.stream().anyMatch(one -> one.times().isEmpty())) {
            return Optional.empty();
        }
        try {
            Set<String> forms =
                    recordings.stream().map(one -> form(one.times().get(0))).collect(Collectors.toSet());
            List<double[]> times = recordings.stream().map(TimeAxis::times).toList();
            double tolerance = ROUNDING;
            List<double[]> anchors = anchors(recordings, times, tolerance);
            while (anchors.size() > MOST_ANCHORS) {
                tolerance *= 4;
                anchors = anchors(recordings, times, tolerance);
            }
            return forms.size() == 1
                    ? Optional.of(new TimeAxis(forms.iterator().next(), tolerance == ROUNDING, anchors))
                    : Optional.empty();
        } catch (NumberFormatException noTimes) {
            // A program may give a recording any text as its times. Rows then serve.
            return Optional.empty();
        }
    }

    private static String form(String time) {
        String kind = new Times(Numbers.PLAIN, null).read(time).kind();
        if (kind.equals(Moment.DATE)) {
            return Times.hidesOrder(time) ? "slashes" : "date";
        }
        return kind.equals(Moment.NUMBER) ? "number" : "clock";
    }

    /** On the file's own clock, whatever zone each stamp names, and under the order of day and month that spans the least time. */
    private static double[] times(Recording recording) {
        Times reader = new Times(Numbers.PLAIN, null);
        // The reader counts from the first date that it sees.
        reader.read("1970-01-01");
        int[] zones = recording.times().stream()
                .mapToInt(time -> Objects.requireNonNullElse(reader.add(time).zone(), 0))
                .toArray();
        double[] times = reader.readings().stream()
                .min(Comparator.comparingLong(one -> Math.round(Math.abs(one[one.length - 1] - one[0]))))
                .orElseThrow(() -> new NumberFormatException("the dates have no one order"));
        return IntStream.range(0, times.length)
                .mapToDouble(row -> times[row] + zones[row])
                .toArray();
    }

    private static List<double[]> anchors(List<Recording> recordings, List<double[]> times, double tolerance) {
        List<double[]> anchors = new ArrayList<>();
        int offset = 0;
        for (int r = 0; r < times.size() && anchors.size() <= MOST_ANCHORS; r++) {
            double[] time = times.get(r);
            double span = Math.abs(time[time.length - 1] - time[0]);
            double step = recordings.get(r).step().orElse(span > 0 ? span / (time.length - 1) : 1);
            int last = 0;
            for (int row = 0; row < time.length && anchors.size() <= MOST_ANCHORS; row++) {
                if (row == 0 || Math.abs(time[row] - time[last] - (row - last) * step) > tolerance * step) {
                    anchors.add(new double[] {offset + row, time[row], step});
                    last = row;
                }
            }
            offset += time.length;
        }
        return anchors;
    }
}

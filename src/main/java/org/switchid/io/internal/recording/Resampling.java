package org.switchid.io.internal.recording;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Texts;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.TimeForm;
import org.switchid.io.internal.cell.TimeTexts;
import org.switchid.io.internal.table.Course;

/** Spaces one recording's rows evenly. Modes are held. Of rows with the same time, the last counts from then on. */
final class Resampling {
    /** A time this near a grid point, in steps, lies on it. */
    private static final double ROUNDING = 1e-6;

    private final RawRecording recording;
    private final double[] times;
    private final double step;
    private final double slack;
    /** The last of the file's rows up to the previous grid point, and up to the present one. */
    private int previous = -1;

    private int before;
    private @Nullable TimeForm form;

    private Resampling(RawRecording recording, double step) {
        this.recording = recording;
        this.step = step;
        times = recording.times();
        // Large times, such as seconds from 1970, are themselves rounded.
        slack = Math.max(ROUNDING * step, 2 * Math.ulp(times[times.length - 1]));
    }

    static double rows(RawRecording recording, double step) {
        return Math.floor((recording.times()[recording.rows() - 1] - recording.times()[0]) / step + ROUNDING) + 1;
    }

    /** With {@code average}, a row has the mean over the step that ends with it. */
    static RawRecording of(
            RawRecording recording, double step, List<Course> courses, boolean average, KeptColumns kept) {
        return new Resampling(recording, step).run(courses, average, kept);
    }

    private RawRecording run(List<Course> courses, boolean average, KeptColumns kept) {
        int rows = (int) rows(recording, step);
        double[][] signals = new double[recording.signals().length][rows];
        int[] labels = new int[rows];
        int[] sources = new int[rows];
        double[] evenTimes = new double[rows];
        Texts.Builder stamps = new Texts.Builder();
        for (int row = 0; row < rows; row++) {
            double time = times[0] + row * step;
            while (before + 1 < times.length && times[before + 1] <= time + slack) {
                before++;
            }
            for (int i = 0; i < signals.length; i++) {
                double[] values = recording.signals()[i];
                signals[i][row] = switch (courses.get(i)) {
                    case DISCRETE -> values[before];
                    case HELD -> average && previous >= 0 ? meanOverTime(values, time) : values[before];
                    case SAMPLED -> average ? meanOfRows(values) : interpolated(values, time);
                };
            }
            labels[row] = recording.labels()[before];
            sources[row] = before;
            evenTimes[row] = time;
            stamps.add(isExact(time) ? recording.stamps().get(before) : stamp(row));
            previous = before;
        }
        Texts evenStamps = stamps.build();
        return new RawRecording(
                signals, labels, evenTimes, evenStamps, kept.resampled(recording.kept(), sources, evenStamps, signals));
    }

    private boolean isExact(double time) {
        return before + 1 == times.length || time - times[before] <= slack;
    }

    private double interpolated(double[] values, double time) {
        if (isExact(time)) {
            return values[before];
        }
        double share = (time - times[before]) / (times[before + 1] - times[before]);
        return values[before] + share * (values[before + 1] - values[before]);
    }

    /** A step without rows keeps the last value, since a line to the next would look ahead. */
    private double meanOfRows(double[] values) {
        double sum = 0;
        int count = 0;
        for (int row = Math.min(previous + 1, before); row <= before; row++) {
            if (!Double.isNaN(values[row])) {
                sum += values[row];
                count++;
            }
        }
        return sum / count;
    }

    private double meanOverTime(double[] values, double time) {
        double sum = 0;
        double span = 0;
        for (int row = previous; row <= before; row++) {
            double lasts = (row == before ? time : times[row + 1]) - Math.max(times[row], time - step);
            if (lasts > 0 && !Double.isNaN(values[row])) {
                sum += lasts * values[row];
                span += lasts;
            }
        }
        return span > 0 ? sum / span : values[before];
    }

    /** The time of a resampled row that lies between the row {@code before} and the next. */
    private String stamp(int row) {
        String stamp = recording.stamps().get(before);
        return Numbers.looksLike(stamp)
                ? TimeTexts.afterSteps(times[0], row, step)
                : TimeTexts.between(
                        stamp,
                        recording.stamps().get(before + 1),
                        times[0] + row * step - times[before],
                        times[before + 1] - times[before],
                        form());
    }

    private TimeForm form() {
        if (form == null) {
            form = TimeForm.of(recording.stamps());
        }
        return form;
    }
}

package org.switchid.io.internal.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Texts;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.TimeTexts;
import org.switchid.io.internal.file.Limits;

/** Finds how evenly rows are spaced in time, and spaces them evenly. */
final class Sampling {
    /** A step within this share of the usual one is even: loggers jitter, and stamps are rounded. */
    private static final double JITTER = 0.1;

    private static final int STEPS_IN_LONG_GAP = 10;
    /** A time this near a grid point, in steps, lies on it. */
    private static final double ROUNDING = 1e-6;

    private Sampling() {}

    private static DoubleStream steps(List<RawRecording> recordings) {
        return recordings.stream()
                .map(RawRecording::times)
                .flatMapToDouble(
                        times -> IntStream.range(1, times.length).mapToDouble(row -> times[row] - times[row - 1]));
    }

    /** The mean of the steps near the median one, which evens out rounded stamps; NaN if there is no step. */
    static double usualStep(String name, List<RawRecording> recordings) {
        double[] rising = steps(recordings).filter(step -> step > 0).sorted().toArray();
        long falling = steps(recordings).filter(step -> step < 0).count();
        if (steps(recordings).findAny().isEmpty()) {
            return Double.NaN;
        }
        Checks.require(
                rising.length > falling,
                "%s: the time does not rise from row to row; check --time, or sort the rows",
                name);
        double median = rising[(rising.length - 1) / 2];
        double mean = Arrays.stream(rising)
                .filter(step -> isEven(step, median))
                .average()
                .orElse(Double.NaN);
        Checks.require(Double.isFinite(mean), "%s: the time steps are too large", name);
        return new BigDecimal(mean).round(new MathContext(6)).doubleValue();
    }

    private static boolean isEven(double step, double usual) {
        return Math.abs(step - usual) <= JITTER * usual;
    }

    /** What is uneven about the steps, if anything. */
    static Optional<String> unevenness(List<RawRecording> recordings, double usual) {
        double[] steps = steps(recordings).toArray();
        double[] uneven = Arrays.stream(steps)
                .filter(step -> !isEven(step, usual))
                .sorted()
                .toArray();
        if (uneven.length == 0) {
            return Optional.empty();
        }
        long gaps = Arrays.stream(uneven).filter(step -> step > 1.5 * usual).count();
        long stalls = Arrays.stream(uneven).filter(step -> step <= 0).count();
        return Optional.of(uneven.length + " of " + steps.length + " time steps are uneven (usually " + shown(usual)
                + ")"
                + (gaps == 0
                        ? ""
                        : ", with " + Messages.count(gaps, "gap") + " of up to " + shown(uneven[uneven.length - 1]))
                + (stalls == 0 ? "" : ", and the time repeats or goes back in " + Messages.count(stalls, "row"))
                + "; the method assumes even steps, which --resample STEP makes");
    }

    static String shown(double time) {
        return Double.isFinite(time)
                ? new BigDecimal(time)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : "-";
    }

    static double longGap(double step, double usual) {
        return STEPS_IN_LONG_GAP * (usual > step ? usual : step);
    }

    /** Cuts where the time goes back, or jumps by more than the longest gap. */
    static List<RawRecording> split(String name, RawRecording recording, double maxGap) {
        double[] times = recording.times();
        int[] starts = IntStream.range(1, times.length)
                .filter(row -> times[row] < times[row - 1] || times[row] - times[row - 1] > maxGap)
                .toArray();
        Limits.check(name, starts.length + 1, Limits.RECORDINGS, "recordings");
        return recording.cutAt(starts);
    }

    static double resampledRows(RawRecording recording, double step) {
        return Math.floor((recording.times()[recording.rows() - 1] - recording.times()[0]) / step + ROUNDING) + 1;
    }

    /** Interpolates the signals linearly and holds the mode. Of rows with the same time, the last counts from then on. */
    static RawRecording resample(RawRecording recording, double step) {
        double[] times = recording.times();
        int rows = (int) resampledRows(recording, step);
        double[][] signals = new double[recording.signals().length][rows];
        int[] labels = new int[rows];
        double[] evenTimes = new double[rows];
        Texts.Builder stamps = new Texts.Builder();
        // Large times, such as seconds from 1970, are themselves rounded.
        double slack = Math.max(ROUNDING * step, 2 * Math.ulp(times[times.length - 1]));
        int before = 0;
        for (int row = 0; row < rows; row++) {
            double time = times[0] + row * step;
            while (before + 1 < times.length && times[before + 1] <= time + slack) {
                before++;
            }
            boolean exact = before + 1 == times.length || time - times[before] <= slack;
            double share = exact ? 0 : (time - times[before]) / (times[before + 1] - times[before]);
            for (int i = 0; i < signals.length; i++) {
                double[] values = recording.signals()[i];
                signals[i][row] =
                        exact ? values[before] : values[before] + share * (values[before + 1] - values[before]);
            }
            labels[row] = recording.labels()[before];
            evenTimes[row] = time;
            stamps.add(exact ? recording.stamps().get(before) : stamp(recording, before, row, step));
        }
        return new RawRecording(signals, labels, evenTimes, stamps.build());
    }

    /** The time of a resampled row that lies between the row {@code before} and the next. */
    private static String stamp(RawRecording recording, int before, int row, double step) {
        double[] times = recording.times();
        String stamp = recording.stamps().get(before);
        return Numbers.looksLike(stamp)
                ? TimeTexts.afterSteps(times[0], row, step)
                : TimeTexts.between(
                        stamp,
                        recording.stamps().get(before + 1),
                        times[0] + row * step - times[before],
                        times[before + 1] - times[before]);
    }
}

package org.switchid.io.internal.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.io.internal.file.Limits;

/** Finds how evenly rows are spaced in time, and where they break. */
final class Sampling {
    /** A step within this share of the usual one is even: loggers jitter, and stamps are rounded. */
    private static final double JITTER = 0.1;

    private static final int STEPS_IN_LONG_GAP = 10;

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
                "%s: the time does not rise from row to row; check %s, or sort the rows",
                name,
                Option.TIME);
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
                        : ", with " + Phrases.count(gaps, "gap") + " of up to " + shown(uneven[uneven.length - 1]))
                + (stalls == 0 ? "" : ", and the time repeats or goes back in " + Phrases.count(stalls, "row"))
                + "; the method assumes even steps, which " + Option.RESAMPLE.with("STEP") + " makes");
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
}

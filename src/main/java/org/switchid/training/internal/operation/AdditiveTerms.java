package org.switchid.training.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.model.Season;
import org.switchid.training.internal.sensors.Spikes;

/**
 * What the clock and the machine add to the outputs, whatever the plant does. Candidates learn from the rows without them. All
 * is in the user's units, and of mean 0.
 *
 * @param periods those of the seasons that are estimated; none where the seasons are given
 * @param offsets {@code [recording][output]}; no recordings if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record AdditiveTerms(List<Period> periods, List<Season> seasons, double[][] offsets) {
    /** These seasons, which stay as they are, and no offsets. */
    public static AdditiveTerms given(List<Season> seasons) {
        return new AdditiveTerms(List.of(), seasons, new double[0][]);
    }

    /** The same with seasons of these periods, which are 0 until they are {@link #estimated}. */
    public AdditiveTerms with(List<Period> others, Dataset data) {
        return new AdditiveTerms(
                others,
                others.stream()
                        .map(period -> new Season(
                                period.length(),
                                period.origin(),
                                new double[data.columns().outputs().size()][period.knots()]))
                        .toList(),
                offsets);
    }

    /** The same with an offset for each recording, which is at first its median. */
    public AdditiveTerms withOffsets(Dataset data) {
        return new AdditiveTerms(
                periods,
                seasons,
                centred(data.recordings().stream().map(AdditiveTerms::medians).toArray(double[][]::new)));
    }

    private static double[] medians(Recording recording) {
        return IntStream.range(0, recording.columns().outputs().size())
                .mapToDouble(o -> Spikes.quantile(Stream.of(recording.outputColumn(o)), 0.5))
                .toArray();
    }

    /** Whether there is anything to estimate. */
    public boolean areOpen() {
        return !periods.isEmpty() || offsets.length > 0;
    }

    /** The terms along these paths, which have every row's mode for each recording. */
    public AdditiveTerms estimated(Dataset data, List<int[]> paths) {
        if (!areOpen()) {
            return this;
        }
        // Spikes show, and are told from real moves, only once the terms so far are gone.
        Dataset left = removedFrom(data);
        Scaling scaling = Scaling.standardising(left);
        List<Series> rows = Spikes.without(IntStream.range(0, paths.size())
                .mapToObj(r -> Series.of(left.recordings().get(r), scaling).along(paths.get(r)))
                .toList());
        TermRegression regression = new TermRegression(
                periods,
                offsets.length > 0,
                data.recordings(),
                rows,
                1 + paths.stream().flatMapToInt(Arrays::stream).max().orElseThrow());
        double[][] changes = IntStream.range(0, scaling.outputs().size())
                .mapToObj(o -> MathArrays.scale(scaling.outputs().get(o).spread(), regression.solve(o)))
                .toArray(double[][]::new);
        List<Season> next = new ArrayList<>(seasons);
        int first = 0;
        for (int p = 0; p < periods.size(); first += periods.get(p++).knots()) {
            double[][] values = seasons.get(p).values();
            for (int o = 0; o < values.length; o++) {
                double[] change = Arrays.copyOfRange(changes[o], first, first + values[o].length);
                Vectors.addScaled(
                        values[o],
                        1,
                        MathArrays.ebeSubtract(change, Vectors.filled(change.length, StatUtils.mean(change))));
            }
            next.set(p, new Season(seasons.get(p).period(), seasons.get(p).origin(), values));
        }
        double[][] moved = Vectors.copy(offsets);
        for (int r = 0; r < moved.length; r++) {
            for (int o = 0; o < changes.length; o++) {
                moved[r][o] += changes[o][first + r];
            }
        }
        return new AdditiveTerms(periods, next, centred(moved));
    }

    private static double[][] centred(double[][] rows) {
        double[] mean = new double[rows.length == 0 ? 0 : rows[0].length];
        Arrays.stream(rows).forEach(row -> Vectors.addScaled(mean, 1.0 / rows.length, row));
        return Arrays.stream(rows).map(row -> MathArrays.ebeSubtract(row, mean)).toArray(double[][]::new);
    }

    /** The root mean square of one output's offsets. */
    public double offsetSpread(int output) {
        return Math.sqrt(Arrays.stream(offsets)
                .mapToDouble(row -> row[output] * row[output])
                .average()
                .orElse(0));
    }

    /** The recordings that they were estimated on, without them. */
    public Dataset removedFrom(Dataset data) {
        return seasons.isEmpty() && offsets.length == 0
                ? data
                : new Dataset(IntStream.range(0, data.recordings().size())
                        .mapToObj(r -> less(
                                data.recordings().get(r),
                                offsets.length == 0 ? none(data.recordings().get(r)) : offsets[r]))
                        .toList());
    }

    /** Another recording without them. Its offset is taken to be what sets its median apart from these means. */
    public Recording removedFrom(Recording other, double[] means) {
        Recording plain = less(other, none(other));
        return offsets.length == 0 ? plain : less(other, MathArrays.ebeSubtract(medians(plain), means));
    }

    private static double[] none(Recording recording) {
        return new double[recording.columns().outputs().size()];
    }

    private Recording less(Recording recording, double[] offset) {
        Checks.require(
                seasons.isEmpty() || !recording.times().isEmpty(),
                "the seasons need the times of %s: give %s",
                recording.name(),
                Option.TIME);
        IntToDoubleFunction times = WallClock.of(recording);
        double[][] outputs = IntStream.range(0, offset.length)
                .mapToObj(recording::outputColumn)
                .toArray(double[][]::new);
        for (int t = 0; t < recording.rows(); t++) {
            double time = seasons.isEmpty() ? 0 : times.applyAsDouble(t);
            for (int o = 0; o < outputs.length; o++) {
                outputs[o][t] -= offset[o];
                for (Season season : seasons) {
                    outputs[o][t] -= season.value(time, o);
                }
            }
        }
        return RecordingAccess.get()
                .withValues(
                        recording,
                        IntStream.range(0, recording.columns().inputs().size())
                                .mapToObj(recording::inputColumn)
                                .toArray(double[][]::new),
                        outputs);
    }
}

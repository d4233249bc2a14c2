package org.switchid.report.internal.explorer;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.inference.Alarms;
import org.switchid.inference.Interval;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;

/** What a model's runs give on all recordings, laid end to end and packed. The shares below keep a page under 5 MB. */
public final class Traces {
    /** The most inputs that are drawn, and the most outputs. */
    public static final int MOST_SIGNALS = 32;

    /** The kinds that the page can show. */
    public static final List<Kind> KINDS = List.of(Kind.FITTED, Kind.PREDICTION, Kind.SIMULATION);

    private static final int SIGNAL_BYTES = 2_700_000;
    private static final int MODE_BYTES = 400_000;
    private static final int ALARM_BYTES = 50_000;

    /** An interval costs two root searches, so beyond this many for a kind, rows borrow the width of an earlier one. */
    private static final int MOST_INTERVALS = 8000;

    final SwitchingModel model;
    final Dataset data;
    final int rows;
    final int inputs;
    final int outputs;
    /** The rows in a bucket. */
    final int bucket;
    /** The rows for which an interval's width may serve. */
    final int stride;

    final Map<Kind, List<Run>> runs = new EnumMap<>(Kind.class);

    @Nullable
    Strip modes;

    @Nullable
    Strip alarms;

    List<String> probability = List.of();
    List<String> novelty = List.of();

    /** One output of one kind of run. */
    record Run(List<String> mean, List<String> band) {}

    /** Starts with no runs. */
    public Traces(SwitchingModel model, Dataset data) {
        this.model = model;
        this.data = data;
        rows = data.rows();
        inputs = Math.min(MOST_SIGNALS, data.columns().inputs().size());
        outputs = Math.min(MOST_SIGNALS, data.columns().outputs().size());
        // The recordings' lengths are paid for from the signals' share.
        double values = Math.max(
                        SIGNAL_BYTES / 8.0,
                        SIGNAL_BYTES - 2.0 * data.recordings().size())
                / Buckets.BYTES;
        int lines = inputs + outputs * (1 + KINDS.size()) + 2;
        int edges = 2 * outputs * KINDS.size();
        bucket = (double) rows * (lines + edges) <= values ? 1 : (int) Math.ceil(rows * (2.0 * lines + edges) / values);
        stride = (int) Math.ceil((double) rows * outputs / MOST_INTERVALS);
    }

    /** Takes one kind's trajectories, one for each recording, and keeps only their buckets. */
    public void add(List<Trajectory> trajectories) {
        Kind kind = trajectories.get(0).kind();
        if (KINDS.contains(kind)) {
            runs.put(
                    kind,
                    IntStream.range(0, outputs)
                            .mapToObj(output -> run(trajectories, output))
                            .toList());
        }
        if (kind == Kind.FITTED && model.modes().size() > 1) {
            modes = strip("Decoded modes", model, trajectories.stream(), MODE_BYTES);
            probability = packed(trajectories.stream()
                    .flatMapToDouble(one ->
                            IntStream.range(0, one.rows()).mapToDouble(row -> one.probability(row, one.mode(row))))
                    .toArray());
        }
    }

    /** Takes each recording's alarms. */
    public void addAlarms(List<Alarms> all) {
        novelty = packed(all.stream()
                .flatMapToDouble(one -> IntStream.range(0, one.rows()).mapToDouble(one::novelty))
                .toArray());
        int[] raised = all.stream()
                .flatMapToInt(one -> IntStream.range(0, one.rows()).map(row -> one.isAlarm(row) ? 0 : -1))
                .toArray();
        alarms = Strip.of("Alarms", List.of("alarm"), raised, ALARM_BYTES);
    }

    List<String> packed(double[] values) {
        return Buckets.of(values, bucket).packed();
    }

    static Strip strip(String title, SwitchingModel model, Stream<Trajectory> trajectories, int bytes) {
        int[] path =
                trajectories.flatMapToInt(one -> Arrays.stream(one.modes())).toArray();
        return Strip.of(title, names(model.modeNames(), model.modes().size()), path, bytes);
    }

    /** A mode without a word is called by its number, as in a labels file. */
    public static List<String> names(List<String> words, int count) {
        return IntStream.range(0, count)
                .mapToObj(mode -> mode < words.size() ? words.get(mode) : String.valueOf(mode))
                .toList();
    }

    private Run run(List<Trajectory> trajectories, int output) {
        Buckets means = new Buckets(rows, bucket);
        Buckets lower = new Buckets(rows, bucket);
        Buckets upper = new Buckets(rows, bucket);
        int count = model.modes().size();
        // By mode, since the modes' noises differ.
        int[] due = new int[count];
        double[] below = new double[count];
        double[] above = new double[count];
        int at = 0;
        for (Trajectory trajectory : trajectories) {
            for (int row = 0; row < trajectory.rows(); row++, at++) {
                double mean = trajectory.output(row, output);
                int mode = trajectory.mode(row);
                if (at >= due[mode]) {
                    Interval interval = trajectory.interval(row, output, 0.95);
                    below[mode] = mean - interval.lower();
                    above[mode] = interval.upper() - mean;
                    // A recording's first intervals are far wider than the rest, and must not be lent for long.
                    due[mode] = at + Math.min(stride, row + 1);
                }
                means.add(at, mean);
                lower.add(at, mean - below[mode]);
                upper.add(at, mean + above[mode]);
            }
        }
        return new Run(means.packed(), lower.packedUpTo(upper));
    }
}

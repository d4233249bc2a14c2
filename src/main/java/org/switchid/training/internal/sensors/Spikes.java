package org.switchid.training.internal.sensors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.OutlierRule;

/** Finds the wrong outputs that need no model to be seen, so that training can treat them as not measured. */
public final class Spikes {
    /** A spike stands out from its neighbours this many times as far as all but 2% of the rows do. */
    private static final double FACTOR = 10;

    /** It also stands out by this many of its signal's standard deviations. */
    static final double SMALLEST = 3;

    /** A level that comes back so often is a rare mode. */
    private static final int RECURRING = 3;

    private Spikes() {}

    /** The data without lone spikes and wild bursts. One that follows a jump of an input stays. */
    public static List<Series> without(List<Series> data) {
        List<Series> kept = data.stream().map(Spikes::editable).toList();
        for (int o = 0; o < data.get(0).outputs[0].length; o++) {
            int output = o;
            List<Column> columns = data.stream()
                    .map(series -> new Column(series.outputs, output))
                    .toList();
            List<double[]> heights = columns.stream()
                    .map(column -> column.heights(OutlierRule.LONGEST_BURST))
                    .toList();
            double limit = Math.max(SMALLEST, FACTOR * quantile(heights.stream(), 0.98));
            List<List<int[]>> bursts = columns.stream()
                    .map(column -> column.bursts(Math.max(OutlierRule.WILD, limit)))
                    .toList();
            double[] levels = IntStream.range(0, data.size())
                    .boxed()
                    .flatMapToDouble(
                            s -> bursts.get(s).stream().mapToDouble(rows -> data.get(s).outputs[rows[0]][output]))
                    .toArray();
            for (int s = 0; s < data.size(); s++) {
                Series series = data.get(s);
                double[] own = heights.get(s);
                IntStream wild = bursts.get(s).stream()
                        .filter(rows ->
                                !recurs(series.outputs[rows[0]][output], levels) && !inputJumps(series, rows[0]))
                        .flatMapToInt(Arrays::stream);
                for (int t : IntStream.concat(
                                wild,
                                IntStream.range(0, own.length)
                                        .filter(row -> own[row] > limit && !inputJumps(series, row)))
                        .toArray()) {
                    drop(kept.get(s), t, o);
                }
            }
        }
        return kept;
    }

    private static boolean recurs(double level, double[] levels) {
        return Arrays.stream(levels)
                        .filter(other -> Math.abs(other - level) < OutlierRule.WILD)
                        .count()
                >= RECURRING;
    }

    private static boolean inputJumps(Series series, int row) {
        return IntStream.rangeClosed(Math.max(1, row - OutlierRule.LONGEST_BURST - 1), row)
                .anyMatch(t -> MathArrays.distanceInf(series.inputs[t], series.inputs[t - 1]) > 2 * SMALLEST);
    }

    /** Of the finite values; 0 if there are none. */
    public static double quantile(Stream<double[]> values, double level) {
        double[] sorted = values.flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (level * (sorted.length - 1))];
    }

    /** A copy from which outputs may be {@link #drop}ped. */
    public static Series editable(Series series) {
        return new Series(series.inputs, series.outputs.clone(), series.known);
    }

    public static void drop(Series editable, int row, int output) {
        editable.outputs[row] = editable.outputs[row].clone();
        editable.outputs[row][output] = Double.NaN;
    }
}

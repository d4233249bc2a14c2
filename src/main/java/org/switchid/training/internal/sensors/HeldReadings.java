package org.switchid.training.internal.sensors;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;

/** A sensor that is slower than its log repeats each reading for about as many rows. Those repeats measure nothing. */
public final class HeldReadings {
    /** A switch, or a few steps, may keep to a timetable too. */
    private static final int FEWEST_VALUES = 20;

    /** The share of the readings that must last about as long as the median one. Rounding repeats far less evenly. */
    private static final double REGULAR = 0.9;

    private HeldReadings() {}

    /** The same rows, with the repeats of such sensors missing. */
    public static List<Series> withoutRepeats(List<Series> data) {
        int[] held = IntStream.range(0, data.get(0).outputs[0].length)
                .filter(output -> isHeld(data, output))
                .toArray();
        return held.length == 0
                ? data
                : data.stream().map(series -> withoutRepeats(series, held)).toList();
    }

    private static Series withoutRepeats(Series series, int[] held) {
        double[][] outputs = Vectors.copy(series.outputs);
        for (int t = 1; t < outputs.length; t++) {
            for (int o : held) {
                outputs[t][o] = outputs[t][o] == series.outputs[t - 1][o] ? Double.NaN : outputs[t][o];
            }
        }
        return new Series(series.inputs, outputs, series.known);
    }

    private static boolean isHeld(List<Series> data, int output) {
        List<Integer> lengths = new ArrayList<>();
        Set<Double> values = new HashSet<>();
        for (Series series : data) {
            for (int start = 0, t = 1; t < series.rows(); t++) {
                if (series.outputs[t][output] != series.outputs[start][output]) {
                    lengths.add(t - start);
                    values.add(series.outputs[start][output]);
                    start = t;
                }
            }
        }
        if (values.size() < FEWEST_VALUES) {
            return false;
        }
        int period = lengths.stream().sorted().toList().get(lengths.size() / 2);
        return lengths.stream()
                        .filter(length -> length > 1 && 2 * Math.abs(length - period) <= period)
                        .count()
                >= REGULAR * lengths.size();
    }
}

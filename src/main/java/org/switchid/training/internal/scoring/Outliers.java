package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.OutlierRule;
import org.switchid.model.SwitchingModel;

/**
 * Finds the lone wrong outputs of training data, so that training can treat them as not measured. The filters pass over outliers by themselves, but the regressions and the free-run errors do not.
 */
public final class Outliers {
    private static final int NEIGHBOURS = OutlierRule.LONGEST_BURST + 1;
    /** A spike stands out from its neighbours this many times as far as all but 2% of the rows do. */
    private static final double SPIKE_FACTOR = 10;
    /** It also stands out by this many of the output's standard deviations. */
    private static final double SMALLEST_SPIKE = 3;
    /** Outliers are worth another fit if they hold this share of the squared innovations. */
    private static final double HARMFUL = 0.2;

    private static final double GAUSSIAN_80_PERCENT = 1.28;

    private Outliers() {}

    /** The data without the spikes that need no model to be seen. A spike that follows a jump of an input stays. */
    public static List<Series> withoutSpikes(List<Series> data) {
        List<Series> kept = data.stream().map(Outliers::editable).toList();
        for (int o = 0; o < data.get(0).outputs[0].length; o++) {
            int output = o;
            List<double[]> heights =
                    data.stream().map(series -> heights(series.outputs, output)).toList();
            double limit = Math.max(SMALLEST_SPIKE, SPIKE_FACTOR * quantile(heights.stream(), 0.98));
            for (int s = 0; s < data.size(); s++) {
                for (int t = 0; t < heights.get(s).length; t++) {
                    if (heights.get(s)[t] > limit && !inputJumps(data.get(s), t)) {
                        drop(kept.get(s), t, o);
                    }
                }
            }
        }
        return kept;
    }

    /** Each value's distance from the median of those around it. */
    private static double[] heights(double[][] rows, int column) {
        int[] measured = IntStream.range(0, rows.length)
                .filter(t -> !Double.isNaN(rows[t][column]))
                .toArray();
        double[] heights = Vectors.filled(rows.length, Double.NaN);
        double[] window = new double[2 * NEIGHBOURS - 1];
        for (int i = 0; measured.length >= window.length && i < measured.length; i++) {
            int first = Math.max(0, Math.min(measured.length - window.length, i - window.length / 2));
            Arrays.setAll(window, k -> rows[measured[first + k]][column]);
            Arrays.sort(window);
            heights[measured[i]] = Math.abs(rows[measured[i]][column] - window[window.length / 2]);
        }
        return heights;
    }

    private static boolean inputJumps(Series series, int row) {
        return IntStream.rangeClosed(Math.max(1, row - NEIGHBOURS), row)
                .anyMatch(t -> MathArrays.distanceInf(series.inputs[t], series.inputs[t - 1]) > 2 * SMALLEST_SPIKE);
    }

    /**
     * The data without the outputs that surprise a model for a row or two and leave no trace after; nothing if those do
     * no harm. They have swollen the model's noise, so a surprise is measured against the bulk of the innovations.
     */
    public static Optional<List<Series>> withoutSurprises(SwitchingModel model, List<Series> data, double threshold) {
        double bulk = quantile(data.stream().map(series -> new Innovations(model, series, threshold).all()), 0.8)
                / GAUSSIAN_80_PERCENT;
        List<Series> kept = new ArrayList<>();
        double dropped = 0;
        double total = 0;
        for (Series series : data) {
            Innovations robust = new Innovations(model, series, threshold * Math.max(0.05, bulk));
            total += squares(robust.all());
            dropped += squares(robust.all()) - squares(robust.lasting());
            kept.add(without(series, robust));
        }
        return dropped > HARMFUL * total ? Optional.of(kept) : Optional.empty();
    }

    /**
     * How a model sees data.
     *
     * @param threshold the least, or three times the largest innovation that was no lone surprise: real changes must get through
     * @param kept the data without the outputs that lie alone beyond that threshold
     */
    public record Screening(double threshold, List<Series> kept) {}

    /** Screens data with at least this threshold. */
    public static Screening screen(SwitchingModel model, List<Series> data, double least) {
        List<Innovations> first = data.stream()
                .map(series -> new Innovations(model, series, least))
                .toList();
        double threshold = Math.max(
                least,
                3
                        * first.stream()
                                .mapToDouble(Innovations::largestLasting)
                                .max()
                                .orElse(0));
        List<Series> kept = new ArrayList<>();
        for (int s = 0; s < data.size(); s++) {
            boolean changes = threshold > least && first.get(s).anyLone();
            kept.add(without(data.get(s), changes ? new Innovations(model, data.get(s), threshold) : first.get(s)));
        }
        return new Screening(threshold, kept);
    }

    private static Series without(Series series, Innovations innovations) {
        Series edited = editable(series);
        for (int o = 0; o < innovations.sizes.length; o++) {
            for (int t : innovations.lone[o].stream().toArray()) {
                drop(edited, t, o);
            }
        }
        return edited;
    }

    /** A warning for each recording and output in which the scaled data lacks values that were measured. */
    public static List<String> warnings(List<Recording> recordings, List<Series> kept) {
        List<String> warnings = new ArrayList<>();
        for (int r = 0; r < recordings.size(); r++) {
            Recording recording = recordings.get(r);
            double[][] outputs = kept.get(r).outputs;
            warnings.addAll(Phrases.outliers(
                    recording,
                    output -> IntStream.range(0, outputs.length)
                            .filter(t -> Double.isNaN(outputs[t][output]) && !Double.isNaN(recording.output(t, output)))
                            .toArray()));
        }
        return warnings;
    }

    private static double squares(double[] sizes) {
        return Arrays.stream(sizes)
                .filter(Double::isFinite)
                .map(size -> size * size)
                .sum();
    }

    private static double quantile(Stream<double[]> values, double level) {
        double[] sorted = values.flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (level * (sorted.length - 1))];
    }

    private static Series editable(Series series) {
        return new Series(series.inputs, series.outputs.clone(), series.known);
    }

    private static void drop(Series editable, int row, int output) {
        editable.outputs[row] = editable.outputs[row].clone();
        editable.outputs[row][output] = Double.NaN;
    }
}

package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.FoundRows;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.sensors.Spikes;

/**
 * Finds the lone wrong outputs of training data, so that training can treat them as not measured. The filters pass over outliers by themselves, but the regressions and the free-run errors do not.
 */
public final class Outliers {
    /** Outliers are worth another fit if they hold this share of the squared innovations. */
    private static final double HARMFUL = 0.2;

    private static final double GAUSSIAN_80_PERCENT = 1.28;

    private Outliers() {}

    /**
     * The data without the outputs that surprise a model for a row or two and leave no trace after; nothing if those do
     * no harm. They have swollen the model's noise, so a surprise is measured against the bulk of the innovations.
     */
    public static Optional<List<Series>> withoutSurprises(SwitchingModel model, List<Series> data, double threshold) {
        double bulk = Spikes.quantile(data.stream().map(series -> new Innovations(model, series, threshold).all()), 0.8)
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
        Series edited = Spikes.editable(series);
        for (int o = 0; o < innovations.sizes.length; o++) {
            for (int t : innovations.lone[o].stream().toArray()) {
                Spikes.drop(edited, t, o);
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
                    output -> FoundRows.of(
                            IntStream.range(0, outputs.length)
                                    .filter(t -> Double.isNaN(outputs[t][output])
                                            && !Double.isNaN(recording.output(t, output)))
                                    .toArray(),
                            recording.outputColumn(output))));
        }
        return warnings;
    }

    private static double squares(double[] sizes) {
        return Arrays.stream(sizes)
                .filter(Double::isFinite)
                .map(size -> size * size)
                .sum();
    }
}

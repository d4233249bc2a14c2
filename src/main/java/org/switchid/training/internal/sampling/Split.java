package org.switchid.training.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;

/**
 * The rows that train, and those that only judge.
 *
 * @param all every row that the final model may learn from
 * @param training the rows that starts learn from
 * @param heldOut the rows that score them; none if the training rows do
 */
public record Split(List<Series> all, List<Series> training, List<Series> heldOut) {
    /** With this many recordings whole ones are held out, and with fewer the tail of each. */
    private static final int ENOUGH_RECORDINGS = 4;

    private static final int FEWEST_ROWS = 30;

    /** Holds out about this share of the rows, unless they would be too few to judge by. */
    public static Split of(List<Series> data, double share) {
        double wanted = share * measuredRows(data);
        if (wanted < FEWEST_ROWS) {
            return new Split(data, data, List.of());
        }
        if (data.size() >= ENOUGH_RECORDINGS) {
            int cut = data.size() - 1;
            while (cut > 1 && measuredRows(data.subList(cut, data.size())) < 0.7 * wanted) {
                cut--;
            }
            if (measuredRows(data.subList(cut, data.size())) < 1.7 * wanted) {
                return new Split(data, data.subList(0, cut), data.subList(cut, data.size()));
            }
        }
        List<Series> training = new ArrayList<>();
        List<Series> heldOut = new ArrayList<>();
        for (Series series : data) {
            int[] measured = IntStream.range(0, series.rows())
                    .filter(t -> Vectors.anyMeasured(series.outputs[t]))
                    .toArray();
            int tail = (int) (share * measured.length);
            int cut = tail < FEWEST_ROWS / 3 ? series.rows() : measured[measured.length - tail];
            training.add(series.slice(0, cut));
            if (cut < series.rows()) {
                heldOut.add(series.slice(cut, series.rows()));
            }
        }
        return new Split(data, training, heldOut);
    }

    public static long measuredRows(List<Series> data) {
        return data.stream()
                .flatMap(series -> Arrays.stream(series.outputs))
                .filter(Vectors::anyMeasured)
                .count();
    }

    /** The same rows with no mode known. */
    public Split unlabelled() {
        return map(data -> Series.inMode(data, Recording.UNKNOWN_MODE));
    }

    /** Whether rows were held out that the final model may still learn from. */
    public boolean hasRowsLeft() {
        return Series.rows(all) > Series.rows(training);
    }

    /** The same rows, changed alike. */
    public Split map(UnaryOperator<List<Series>> change) {
        List<Series> changed = change.apply(training);
        return new Split(hasRowsLeft() ? change.apply(all) : changed, changed, change.apply(heldOut));
    }
}

package org.switchid.training.internal.sampling;

import java.util.ArrayList;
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
 * @param leadIn the first rows of each held-out series, which only let a filter settle
 */
public record Split(List<Series> all, List<Series> training, List<Series> heldOut, int leadIn) {
    /** Blocks spread through the data hold some of every mode, and take all of none. */
    private static final int BLOCKS = 8;

    private static final double BLOCK_SHARE = 0.025;
    private static final int SHORTEST_BLOCK = 10;
    private static final int LEAD_IN = 12;

    /** With this many recordings whole ones are held out, and with fewer the tail of each. */
    private static final int ENOUGH_RECORDINGS = 4;

    private static final int FEWEST_ROWS = 30;

    /** A split in which every held-out row counts. */
    public Split(List<Series> all, List<Series> training, List<Series> heldOut) {
        this(all, training, heldOut, 0);
    }

    /** Holds out a fifth of the rows in evenly spread blocks, unless they would be too short. The cuts depend on the lengths alone. */
    public static Split ofBlocks(List<Series> data) {
        int total = Series.rows(data);
        int length = (int) (BLOCK_SHARE * total);
        List<Series> training = new ArrayList<>();
        List<Series> heldOut = new ArrayList<>();
        int first = 0;
        for (Series series : data) {
            int kept = 0;
            for (int block = 0; block < BLOCKS; block++) {
                int end = (int) ((long) total * (block + 1) / BLOCKS) - first;
                int from = Math.max(kept + LEAD_IN, end - length);
                int to = Math.min(series.rows(), end);
                if (to - from >= SHORTEST_BLOCK) {
                    training.add(series.slice(kept, from));
                    heldOut.add(series.slice(from - LEAD_IN, to));
                    kept = to;
                }
            }
            if (kept < series.rows()) {
                training.add(series.slice(kept, series.rows()));
            }
            first += series.rows();
        }
        return new Split(data, training, heldOut, LEAD_IN);
    }

    /** Other series of the same lengths as all of these, cut as {@link #of} cut these. The held-out rows stay. */
    public Split like(List<Series> others) {
        return new Split(
                others,
                IntStream.range(0, training.size())
                        .mapToObj(i -> others.get(i).slice(0, training.get(i).rows()))
                        .toList(),
                heldOut);
    }

    /** The same split, or on long data one of a sample. */
    public Split sampled() {
        List<Series> sample = Sample.representative(training);
        return Sample.isLong(training) ? new Split(sample, sample, Sample.representative(heldOut)) : this;
    }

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
        long count = 0;
        for (Series series : data) {
            for (double[] row : series.outputs) {
                count += Vectors.anyMeasured(row) ? 1 : 0;
            }
        }
        return count;
    }

    /** The number of held-out rows that count. */
    public int scoredRows() {
        return Series.rows(heldOut) - leadIn * heldOut.size();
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
        return new Split(hasRowsLeft() ? change.apply(all) : changed, changed, change.apply(heldOut), leadIn);
    }
}

package org.switchid.training.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;

/**
 * The one way to hold rows out. The data are cut into equal parts, and the end of each part only judges. A single part
 * is the tail of each recording, or the last recordings if there are four or more.
 */
public final class Split {
    /** The share of the rows that a fit holds out unless it is told another. */
    public static final double USUAL_SHARE = 0.2;

    /** The folds of a cross-validation. */
    public static final int FOLDS = 4;

    /** So many stretches, spread through the data, hold some of every mode and take all of none. */
    public static final int SPREAD = 8;

    /** The rows on which a filter settles before it is judged. */
    public static final int WARMUP = 50;

    /** Fewer rows than this in all would judge by luck, and a third as many make the shortest stretch. */
    public static final int FEWEST_ROWS = 30;

    private static final int ENOUGH_RECORDINGS = 4;

    private final List<Series> all;

    /** For each recording, whether each row is held out. */
    private final List<boolean[]> held;

    private final List<Series> validation;

    private final List<Series> training = new ArrayList<>();
    private final List<Stretch> heldOut = new ArrayList<>();

    /**
     * Unbroken rows that judge.
     *
     * @param leadIn how many of the first are no part of that, and only let a filter settle
     */
    public record Stretch(Series series, int leadIn) {
        /** The rows that count, after no more than so many of the others. */
        public Series after(int rows) {
            return series.slice(Math.max(0, leadIn - rows), series.rows());
        }
    }

    private Split(List<Series> all, List<boolean[]> held, List<Series> validation) {
        this.all = all;
        this.held = held;
        this.validation = validation;
        for (int r = 0; r < all.size(); r++) {
            cut(all.get(r), held.get(r));
        }
        validation.forEach(series -> heldOut.add(new Stretch(series, 0)));
    }

    private void cut(Series series, boolean[] rows) {
        int dropped = rows.length - series.rows();

        for (int from = 0, to = 1; to <= series.rows(); to++) {
            if (to == series.rows() || rows[dropped + to] != rows[dropped + from]) {
                if (rows[dropped + from]) {
                    int leadIn = Math.min(WARMUP, from);
                    heldOut.add(new Stretch(series.slice(from - leadIn, to), leadIn));

                } else {
                    training.add(to - from == series.rows() ? series : series.slice(from, to));
                }
                from = to;
            }
        }
    }

    /** Every row trains, and other recordings judge; none may be given. */
    public static Split judgedBy(List<Series> data, List<Series> validation) {
        return new Split(
                data, data.stream().map(series -> new boolean[series.rows()]).toList(), validation);
    }

    /** Every row trains. */
    public static Split none(List<Series> data) {
        return judgedBy(data, List.of());
    }

    /**
     * Holds out about this share of the measured rows, unless they would be too few to judge by. The rows of a known mode
     * that the others could not teach stay in training.
     *
     * @param parts the most stretches to hold out
     * @param fold moves every stretch back by so many times its length
     */
    public static Split of(List<Series> data, double share, int parts, int fold) {
        Split none = none(data);
        double wanted = share * measuredRows(data);
        if (wanted < FEWEST_ROWS) {
            return none;
        }
        int whole = parts == 1 ? wholeRecordings(data, wanted) : 0;
        if (whole > 0) {
            int end = Math.max(0, data.size() - fold * whole);
            none.held.subList(Math.max(0, end - whole), end).forEach(rows -> Arrays.fill(rows, true));
        } else if (parts == 1) {
            IntStream.range(0, data.size())
                    .forEach(r -> mark(data.subList(r, r + 1), none.held.subList(r, r + 1), share, 1, fold));
        } else {
            mark(data, none.held, share, (int) Math.min(parts, 2 * wanted / FEWEST_ROWS), fold);
        }
        releaseRareModes(data, none.held);
        return new Split(data, none.held, List.of());
    }

    /** How many of the last recordings hold about so many measured rows; 0 if no number does. */
    private static int wholeRecordings(List<Series> data, double wanted) {
        int cut = data.size() - 1;
        while (cut > 1 && measuredRows(data.subList(cut, data.size())) < 0.7 * wanted) {
            cut--;
        }
        return data.size() >= ENOUGH_RECORDINGS && measuredRows(data.subList(cut, data.size())) < 1.7 * wanted
                ? data.size() - cut
                : 0;
    }

    /** Counts measured rows through the recordings, one after another. */
    private static void mark(List<Series> data, List<boolean[]> held, double share, int parts, int fold) {
        long total = measuredRows(data);
        double period = (double) total / parts;
        long length = (long) (share * period + 1e-9);
        long before = 0;
        for (int r = 0; r < data.size() && 3 * length >= FEWEST_ROWS; r++) {
            for (int t = 0; t < held.get(r).length; t++) {
                long end = Math.round(period * Math.min(parts, Math.floor(before / period) + 1));
                held.get(r)[t] = Math.max(0, end - 1 - before) / length == fold;
                before += Vectors.anyMeasured(data.get(r).outputs[t]) ? 1 : 0;
            }
        }
    }

    private static void releaseRareModes(List<Series> data, List<boolean[]> held) {
        Map<Integer, Integer> excess = new HashMap<>();
        for (int r = 0; r < data.size(); r++) {
            for (int t = 0; t < held.get(r).length; t++) {
                excess.merge(data.get(r).known[t], held.get(r)[t] ? 1 : -3, Integer::sum);
            }
        }
        for (int r = 0; r < data.size(); r++) {
            for (int t = 0; t < held.get(r).length; t++) {
                int mode = data.get(r).known[t];
                held.get(r)[t] &= mode < 0 || excess.getOrDefault(mode, 0) <= 0;
            }
        }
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

    /** Every row that the final model may learn from. */
    public List<Series> all() {
        return all;
    }

    /** The rows that candidates learn from. */
    public List<Series> training() {
        return training;
    }

    /** The rows that judge them; none if the training rows must. */
    public List<Stretch> heldOut() {
        return heldOut;
    }

    /** Whether each row of all recordings, one after another, is held out. */
    public boolean[] mask() {
        boolean[] mask = new boolean[Series.rows(all)];
        for (int r = 0, at = 0; r < all.size(); at += all.get(r++).rows()) {
            System.arraycopy(
                    held.get(r),
                    held.get(r).length - all.get(r).rows(),
                    mask,
                    at,
                    all.get(r).rows());
        }
        return mask;
    }

    /** Whether rows were held out that the final model may still learn from. */
    public boolean hasRowsLeft() {
        return heldOut.size() > validation.size();
    }

    /** Other versions of all the recordings, cut in the same places. */
    public Split with(List<Series> others) {
        return new Split(others, held, validation);
    }

    /** The same with further rows that only train. */
    public Split plus(List<Series> more) {
        return new Split(
                Stream.concat(all.stream(), more.stream()).toList(),
                Stream.concat(held.stream(), none(more).held.stream()).toList(),
                validation);
    }

    /** The same rows, changed alike. A change may drop each recording's first rows. */
    public Split map(UnaryOperator<List<Series>> change) {
        return new Split(change.apply(all), held, change.apply(validation));
    }

    /** The same rows with no mode known. */
    public Split unlabelled() {
        return map(data -> Series.inMode(data, Recording.UNKNOWN_MODE));
    }
}

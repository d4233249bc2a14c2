package org.switchid.training.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;

/** A part of long data, for searches whose cost should not grow with the rows. */
public final class Sample {
    private static final int PIECES = 8;

    /** Enough rows to estimate a variance to a few percent. */
    private static final int HEAD_ROWS = 4000;

    /** The measured rows of a sample on which modes are sought, and its number of pieces. */
    private static final int SEARCH_ROWS = 10_000;

    private static final int SEARCH_PIECES = 20;

    private Sample() {}

    /** Whether the data is much longer than a sample of it would be. */
    public static boolean isLong(List<Series> data) {
        return Split.measuredRows(data) > 1.5 * SEARCH_ROWS;
    }

    /** The data itself, or if it is long, pieces spread evenly through it and others around the labels of each mode. */
    public static List<Series> representative(List<Series> data) {
        if (!isLong(data)) {
            return data;
        }
        int length = (int) ((long) SEARCH_ROWS / SEARCH_PIECES * Series.rows(data) / Split.measuredRows(data));
        List<Series> pieces = new ArrayList<>();
        for (Series series : data) {
            for (int from = 0; from < series.rows(); from += length) {
                pieces.add(series.slice(from, Math.min(series.rows(), from + length)));
            }
        }
        Map<Integer, List<Integer>> byMode = new TreeMap<>();
        for (int i = 0; i < pieces.size(); i++) {
            for (int mode : Arrays.stream(pieces.get(i).known)
                    .filter(known -> known >= 0)
                    .distinct()
                    .toArray()) {
                byMode.computeIfAbsent(mode, key -> new ArrayList<>()).add(i);
            }
        }
        BitSet chosen = new BitSet();
        int count = (int) ((long) pieces.size() * SEARCH_ROWS / Split.measuredRows(data));
        choose(IntStream.range(0, pieces.size()).boxed().toList(), count, chosen);
        byMode.values().forEach(labelled -> choose(labelled, Math.max(1, count / 3 / byMode.size()), chosen));
        return chosen.stream().mapToObj(pieces::get).toList();
    }

    private static void choose(List<Integer> from, int count, BitSet chosen) {
        IntStream.range(0, count).forEach(i -> chosen.set(from.get((int) ((long) i * from.size() / count))));
    }

    /** As many rows as a model of this many weights can pass over quickly. */
    public static List<Series> affordable(List<Series> data, int weights) {
        return of(data, (int) Math.max(10_000, Math.min(40_000, 4e8 / weights / weights)));
    }

    /** The beginnings of the recordings, as many rows in all as an estimate of noise needs. */
    public static List<Series> heads(List<Series> data) {
        int each = Series.rows(data) <= HEAD_ROWS ? HEAD_ROWS : Math.max(HEAD_ROWS / data.size(), HEAD_ROWS / PIECES);
        return data.stream()
                .map(series -> series.slice(0, Math.min(each, series.rows())))
                .toList();
    }

    /** The data itself if it is short enough, or else about this many rows in a few runs spread evenly through it. */
    public static List<Series> of(List<Series> data, int rows) {
        int total = Series.rows(data);
        if (total <= rows) {
            return data;
        }
        List<Series> pieces = new ArrayList<>();
        for (int piece = 0; piece < PIECES; piece++) {
            long from = (long) total * piece / PIECES;
            long to = from + rows / PIECES;
            for (Series series : data) {
                if (from < series.rows() && to > 0) {
                    pieces.add(series.slice((int) Math.max(0, from), (int) Math.min(series.rows(), to)));
                }
                from -= series.rows();
                to -= series.rows();
            }
        }
        return pieces;
    }
}

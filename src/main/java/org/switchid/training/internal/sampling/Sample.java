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
    public static final int SMALL = 4000;

    /** Enough rows to find modes in, or to fit a small model. */
    public static final int LARGE = 10_000;

    private static final int SEARCH_PIECES = 20;

    private Sample() {}

    /** Whether the data is much longer than a sample of it would be. */
    public static boolean isLong(List<Series> data) {
        return Split.measuredRows(data) > 1.5 * LARGE;
    }

    /** The data itself, or if it is long, pieces spread evenly through it and others around the labels of each mode. */
    public static List<Series> representative(List<Series> data) {
        if (!isLong(data)) {
            return data;
        }
        int length = (int) ((long) LARGE / SEARCH_PIECES * Series.rows(data) / Split.measuredRows(data));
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
        int count = (int) ((long) pieces.size() * LARGE / Split.measuredRows(data));
        choose(IntStream.range(0, pieces.size()).boxed().toList(), count, chosen);
        byMode.values().forEach(labelled -> choose(labelled, Math.max(1, count / 3 / byMode.size()), chosen));
        return chosen.stream().mapToObj(pieces::get).toList();
    }

    private static void choose(List<Integer> from, int count, BitSet chosen) {
        IntStream.range(0, count).forEach(i -> chosen.set(from.get((int) ((long) i * from.size() / count))));
    }

    /** As many rows as a model of this many weights can pass over quickly. */
    public static List<Series> affordable(List<Series> data, int weights) {
        return of(data, (int) Math.max(LARGE, Math.min(4 * LARGE, 4e8 / weights / weights)));
    }

    /** As many rows as a linear free run needs. A slow plant shows its gain only in long runs. */
    public static List<Series> ofMoves(List<Series> data) {
        return of(data, (int) Math.max(LARGE, 30 * TimeScale.of(data)));
    }

    /** The beginnings of the recordings, as many rows in all as an estimate of noise needs. */
    public static List<Series> heads(List<Series> data) {
        int each = Series.rows(data) <= SMALL ? SMALL : Math.max(SMALL / data.size(), SMALL / PIECES);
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

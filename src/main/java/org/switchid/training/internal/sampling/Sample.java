package org.switchid.training.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.switchid.data.internal.Series;

/** A part of long data, for searches whose cost should not grow with the rows. */
public final class Sample {
    private static final int PIECES = 8;

    /** Enough rows to estimate a variance to a few percent. */
    private static final int HEAD_ROWS = 4000;

    private Sample() {}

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
        return of(data, rows, PIECES);
    }

    /** The same in this many runs. */
    public static List<Series> of(List<Series> data, int rows, int count) {
        int total = Series.rows(data);
        if (total <= rows) {
            return data;
        }
        List<Series> pieces = new ArrayList<>();
        for (int piece = 0; piece < count; piece++) {
            long from = (long) total * piece / count;
            long to = from + rows / count;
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

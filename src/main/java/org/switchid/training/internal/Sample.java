package org.switchid.training.internal;

import java.util.ArrayList;
import java.util.List;
import org.switchid.data.internal.Series;

/** A part of long data, for searches whose cost should not grow with the rows. */
final class Sample {
    private static final int PIECES = 8;

    private Sample() {}

    /** As many rows as a model of this many weights can pass over quickly. */
    static List<Series> affordable(List<Series> data, int weights) {
        return of(data, (int) Math.max(10_000, Math.min(40_000, 4e8 / weights / weights)));
    }

    /** The beginnings of the recordings, about this many rows in all. */
    static List<Series> heads(List<Series> data, int rows) {
        int each = Series.rows(data) <= rows ? rows : Math.max(rows / data.size(), rows / PIECES);
        return data.stream()
                .map(series -> series.slice(0, Math.min(each, series.rows())))
                .toList();
    }

    /** The data itself if it is short enough, or else about this many rows in a few runs spread evenly through it. */
    static List<Series> of(List<Series> data, int rows) {
        return of(data, rows, PIECES);
    }

    /** The same in this many runs. */
    static List<Series> of(List<Series> data, int rows, int count) {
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

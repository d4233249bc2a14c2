package org.switchid.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;

/** Rows along a chart. Long runs are cut into columns about a pixel wide, each drawn by its extremes, so no peak is lost. */
final class RowAxis {
    private static final int COLUMNS = 1000;

    /** The first row of each column, and the end. */
    private final int[] edges;

    RowAxis(int rows, int from, int to) {
        Checks.require(0 <= from && from < to && to <= rows, "rows %d to %d are no part of %d rows", from, to, rows);
        int columns = Math.min(COLUMNS, to - from);
        edges = IntStream.rangeClosed(0, columns)
                .map(column -> from + (int) ((long) column * (to - from) / columns))
                .toArray();
    }

    int columns() {
        return edges.length - 1;
    }

    int edge(int column) {
        return edges[column];
    }

    IntStream rows(int column) {
        return IntStream.range(edges[column], edges[column + 1]);
    }

    double[] each(IntToDoubleFunction ofColumn) {
        return IntStream.range(0, columns()).mapToDouble(ofColumn).toArray();
    }

    /** The least and the greatest value of each column. */
    double[] extremes(IntToDoubleFunction value) {
        return IntStream.range(0, columns())
                .mapToObj(column ->
                        rows(column).mapToDouble(value).filter(Double::isFinite).summaryStatistics())
                .flatMapToDouble(seen -> seen.getCount() == 0
                        ? DoubleStream.of(Double.NaN, Double.NaN)
                        : DoubleStream.of(seen.getMin(), seen.getMax()))
                .toArray();
    }

    /** The two of a column lie a hair apart, since XChart crowds the axis of evenly spaced data with ticks. */
    double[] placesOfExtremes() {
        return IntStream.range(0, 2 * columns())
                .mapToDouble(i -> edges[i / 2] + 0.001 * (i % 2))
                .toArray();
    }

    /** An empty chart whose ticks are the rows' times, if there are any. A date that all share goes into the axis' title. */
    Canvas canvas(int height, String title, String yTitle, List<String> times) {
        if (times.isEmpty()) {
            return new Canvas(Canvas.WIDE, height, title, "row", yTitle).rowsOnX();
        }
        String first = times.get(edges[0]);
        String date = first.substring(0, Math.max(first.indexOf(' '), first.indexOf('T')) + 1);
        boolean oneDay = date.length() > "0/0/00".length()
                && times.get(edges[columns()] - 1).startsWith(date);
        String axis = oneDay ? "time on " + date.substring(0, date.length() - 1) : "time";
        return new Canvas(Canvas.WIDE, height, title, axis, yTitle)
                .sparseTicksOnX()
                .xLabels(tick -> {
                    int row = (int) Math.round(tick);
                    if (row < edges[0] || row >= edges[columns()] || Math.abs(tick - row) > 1e-6) {
                        return " ";
                    }
                    String time = times.get(row);
                    return oneDay && time.startsWith(date) ? time.substring(date.length()) : time;
                });
    }
}

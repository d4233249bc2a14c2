package org.switchid.report.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * A small chart, which {@code plots.js} draws.
 *
 * @param logarithmic whether x is
 * @param words what x = 0, 1, ... stand for; none if x is a number
 * @param band the half-width of a band about y = 0; 0 for none
 */
record Plot(
        String title, String x, String y, boolean logarithmic, List<String> words, double band, List<Series> series) {
    /**
     * Points of one colour.
     *
     * @param style "line", "steps" or "points"
     */
    record Series(String name, String style, List<float[]> points) {
        /** Points that are not finite are left out. */
        static Series of(String name, String style, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
            return new Series(
                    StringUtils.abbreviate(name, 60),
                    style,
                    IntStream.range(0, count)
                            .mapToObj(i -> new float[] {(float) x.applyAsDouble(i), (float) y.applyAsDouble(i)})
                            .filter(point -> Float.isFinite(point[0]) && Float.isFinite(point[1]))
                            .toList());
        }
    }

    Plot {
        title = StringUtils.abbreviate(title, 160);
    }
}

package org.switchid.report;

import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The one look of all charts, and the few kinds of mark that they draw. */
final class Canvas {
    static final int WIDE = 1100;
    static final int NARROW = 545;
    static final Color INK = new Color(0x222222);

    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
    private static final int[] PALETTE = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442, 0x777777
    };

    private static final List<Marker> MARKERS =
            List.of(SeriesMarkers.CIRCLE, SeriesMarkers.SQUARE, SeriesMarkers.TRIANGLE_UP, SeriesMarkers.DIAMOND);

    private final XYChart chart;

    Canvas(int width, int height, String title, String xTitle, String yTitle) {
        chart = new XYChart(width, height);
        chart.setTitle(StringUtils.abbreviate(title, width / 9));
        chart.setXAxisTitle(xTitle);
        chart.setYAxisTitle(StringUtils.abbreviate(yTitle, height / 9));
        Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        chart.getStyler()
                .setChartBackgroundColor(Color.WHITE)
                .setPlotBorderColor(Color.LIGHT_GRAY)
                .setChartTitleFont(plain.deriveFont(Font.BOLD, 13))
                .setLegendFont(plain)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.OutsideE)
                .setLegendPadding(4)
                .setLegendSeriesLineLength(16)
                .setPlotContentSize(0.96)
                .setMarkerSize(7);
        chart.getStyler()
                .setAxisTitleFont(plain)
                .setAxisTickLabelsFont(plain)
                .setPlotGridLinesColor(new Color(0xEEEEEE))
                .setPlotGridLinesStroke(SeriesLines.SOLID)
                .setLocale(Locale.ROOT);
    }

    /** The colour of a mode or of a series. They repeat after eight. */
    static Color colour(int index) {
        return new Color(PALETTE[index % PALETTE.length]);
    }

    static Color faint(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }

    /** A line, broken where a value is NaN. */
    Canvas line(String name, double[] x, double[] y, Color colour, float width) {
        add(name, x, y).ifPresent(series -> series.setLineColor(colour).setLineWidth(width));
        return this;
    }

    /** Markers whose shape follows the index too. */
    Canvas points(String name, double[] x, double[] y, int index) {
        add(name, x, y)
                .ifPresent(series -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
                        .setMarker(MARKERS.get(index % MARKERS.size()))
                        .setMarkerColor(colour(index)));
        return this;
    }

    /** The area between two curves. */
    Canvas band(String name, double[] x, double[] lower, double[] upper, Color fill) {
        add(name, ArrayUtils.addAll(x, reversed(x)), ArrayUtils.addAll(upper, reversed(lower)))
                .ifPresent(series -> {
                    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
                            .setFillColor(fill);
                    series.setLineStyle(SeriesLines.NONE).setLineColor(fill);
                });
        return this;
    }

    private static double[] reversed(double[] values) {
        double[] copy = values.clone();
        ArrayUtils.reverse(copy);
        return copy;
    }

    private Optional<XYSeries> add(String name, double[] x, double[] y) {
        if (Arrays.stream(y).noneMatch(Double::isFinite)) {
            return Optional.empty();
        }
        String label = StringUtils.abbreviate(name, 16);
        while (chart.getSeriesMap().containsKey(label)) {
            label += " ";
        }
        XYSeries series = chart.addSeries(label, x, y);
        series.setMarker(SeriesMarkers.NONE);
        series.setShowInLegend(!name.isBlank() && chart.getSeriesMap().size() <= chart.getHeight() / 28);
        return Optional.of(series);
    }

    Canvas yRange(double least, double most) {
        chart.getStyler().setYAxisMin(least).setYAxisMax(most);
        return this;
    }

    /** Labels the x axis with this function of each tick. It may leave some blank. */
    Canvas xLabels(Function<Double, String> label) {
        // XChart widens its step until all labels differ, also the two beyond each end. Equal blanks would never let it
        // finish.
        AtomicInteger blanks = new AtomicInteger();
        chart.getStyler()
                .setxAxisTickLabelsFormattingFunction(label.andThen(
                        text -> text.isBlank() ? " ".repeat(1 + blanks.getAndIncrement() % 5) : text));
        return this;
    }

    /** For an x axis that spans tens of rows or more. */
    Canvas rowsOnX() {
        chart.getStyler().setXAxisDecimalPattern("#,##0.#");
        return this;
    }

    /** For labels as long as times are. */
    Canvas sparseTicksOnX() {
        chart.getStyler().setXAxisTickMarkSpacingHint(110);
        return this;
    }

    Canvas decimalsOnY() {
        chart.getStyler().setYAxisDecimalPattern("0.####");
        return this;
    }

    Canvas wholeNumbersOnX() {
        return xLabels(
                tick -> Math.abs(tick - Math.rint(tick)) < 1e-9 ? String.format(Locale.ROOT, "%,.0f", tick) : " ");
    }

    Chart finish() {
        if (chart.getSeriesMap().isEmpty()) {
            line(" ", new double[] {0, 1}, new double[2], Color.WHITE, 1);
        }
        return new Chart(chart);
    }
}

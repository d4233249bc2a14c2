package org.switchid.benchmark;

import java.awt.Color;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A line chart that is saved under {@code target/benchmarks/} in the current folder. */
final class Chart {
    private static final int MOST_MARKERS = 20;

    private final XYChart chart;

    Chart(String title, String across, String up) {
        chart = new XYChartBuilder()
                .width(820)
                .height(380)
                .title(title)
                .xAxisTitle(across)
                .yAxisTitle(up)
                .build();
        chart.getStyler().setChartBackgroundColor(Color.WHITE).setLegendPosition(Styler.LegendPosition.OutsideE);
        chart.getStyler().setLocale(Locale.ROOT).setXAxisTickMarkSpacingHint(100);
    }

    Chart logarithmicAcross() {
        chart.getStyler().setXAxisLogarithmic(true);
        return this;
    }

    Chart logarithmicUp() {
        chart.getStyler().setYAxisLogarithmic(true);
        return this;
    }

    /** A run that diverged leaves a gap. */
    void line(String name, double[] across, double[] up) {
        double[] finite = Arrays.stream(up)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        chart.addSeries(name, across, finite)
                .setMarker(up.length > MOST_MARKERS ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
    }

    void save(String name, PrintStream out) throws IOException {
        Path file = Files.createDirectories(Path.of("target", "benchmarks")).resolve(name + ".png");
        BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
        out.printf("Chart: %s%n%n", file);
    }
}

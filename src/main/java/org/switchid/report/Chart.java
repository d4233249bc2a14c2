package org.switchid.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.file.AtomicFile;

/** A finished chart, from {@link Charts}. It needs no display. */
public final class Chart {
    private final XYChart chart;

    Chart(XYChart chart) {
        this.chart = chart;
    }

    /** What the chart shows. */
    public String title() {
        return chart.getTitle();
    }

    /** The picture. */
    public synchronized BufferedImage image() {
        return BitmapEncoder.getBufferedImage(chart);
    }

    /** The bytes of a PNG file. */
    public synchronized byte[] png() {
        try {
            return BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of an SVG file. */
    public synchronized String svg() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            VectorGraphicsEncoder.saveVectorGraphic(chart, bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    /** Writes a file whose name ends in {@code .png} or {@code .svg}. */
    public void write(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        Checks.require(
                name.endsWith(".png") || name.endsWith(".svg"),
                "a chart's file must end in .png or .svg, but is %s",
                file);
        byte[] bytes = name.endsWith(".png") ? png() : svg().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(file, out -> out.write(bytes));
    }

    @Override
    public String toString() {
        return "Chart: " + title();
    }
}

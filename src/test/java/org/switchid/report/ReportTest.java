package org.switchid.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.Plant;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;
import org.switchid.training.Models;
import org.switchid.training.TrainingSettings;

class ReportTest {
    private static final String MARKUP = "<b>x</b>\"&";
    private static final Recording PLAIN = ExamplePlants.restless().record(300, 1);
    private static final Recording DATA = Recording.ofColumns(
                    new Columns(List.of("=1+1"), List.of(MARKUP)),
                    new double[][] {PLAIN.inputColumn(0)},
                    new double[][] {PLAIN.outputColumn(0)})
            .named("<script>");
    private static final SearchResult SEARCH = Search.over(SearchSpace.around(
                            TrainingSettings.builder().restarts(1).iterations(3).build())
                    .modes(1, 2)
                    .states(2, 2)
                    .hidden(2, 2)
                    .l2(1, 10)
                    .linearPath(true, false))
            .trials(4)
            .run(Dataset.of(DATA));

    @TempDir
    Path folder;

    @Test
    void aSearchsReportHasEveryPartAndKeepsNamesAsText() {
        assertThat(Report.of(SEARCH, Dataset.of(DATA)).html())
                .contains(
                        "&lt;b&gt;x&lt;/b&gt;&quot;&amp;",
                        "training data",
                        "Score against l2",
                        "Score against linearPath",
                        "Dwell times",
                        "Convergence",
                        "Autocorrelation",
                        "Mode probabilities",
                        "<td>prediction</td>")
                .doesNotContain("<b>", "<script", "http:", "https:");
    }

    @Test
    void onlyUnderTheWindowDecoderMayShadingAndProbabilitiesDiffer() {
        SwitchingModel usual = ExamplePlants.restless().truth();
        SwitchingModel windowed = usual.toBuilder()
                .provenance(new Provenance("0", 1, "", Map.of("decoder", "window")))
                .build();
        String caveat = "need not be the most probable";
        assertThat(Report.of(windowed, Dataset.of(PLAIN)).html()).contains(caveat);
        assertThat(Report.of(usual, Dataset.of(PLAIN)).html()).doesNotContain(caveat);
    }

    @Test
    void longDataWithFastSwitchesStaysSmall() {
        Plant plant = ExamplePlants.restless();
        assertThat(Report.of(plant.truth(), Dataset.of(plant.record(30_000, 1))).html())
                .hasSizeLessThan(1_500_000)
                .doesNotContain("Left out");
    }

    @Test
    void oneRowWithNothingMeasuredStillGivesAPage() {
        assertThat(Report.of(SEARCH.fit(), Dataset.of(Models.shifted(DATA.slice(0, 1), Double.NaN, 0)))
                        .html())
                .contains("too few measured rows");
    }

    @Test
    void aChartComesAsPngAndAsWellFormedSvg() throws Exception {
        Chart chart = Charts.outputs(Inference.of(SEARCH.fit().model()).segment(DATA), DATA, 0);
        chart.write(folder.resolve("chart.png"));
        chart.write(folder.resolve("chart.svg"));
        assertThat(ImageIO.read(folder.resolve("chart.png").toFile()).getWidth())
                .isEqualTo(chart.image().getWidth());
        DocumentBuilderFactory parser = DocumentBuilderFactory.newInstance();
        parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        var svg = parser.newDocumentBuilder().parse(folder.resolve("chart.svg").toFile());
        assertThat(svg.getElementsByTagName("path").getLength()).isPositive();
        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
    }

    @Test
    @Timeout(120)
    void chromiumShowsTheChartsInTheirColours() throws Exception {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "needs Chromium on the PATH");
        Report.of(SEARCH.fit(), Dataset.of(DATA)).write(folder.resolve("report.html"));
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1200,3000",
                "--screenshot=" + folder.resolve("page.png")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(folder.resolve("report.html").toUri().toString());
        assertThat(new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
        BufferedImage page = ImageIO.read(folder.resolve("page.png").toFile());
        // Only the chart of the modes' probabilities has large areas of strong blue.
        assertThat(Arrays.stream(page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth()))
                        .filter(rgb -> (rgb & 0xFF) - (rgb >> 16 & 0xFF) > 100)
                        .count())
                .isGreaterThan(10_000);
    }
}

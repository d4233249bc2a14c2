package org.switchid.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.io.ModelFile;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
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
                        "candidates that competed",
                        ">won: the simplest",
                        "Autocorrelation",
                        "Decoded modes",
                        ">prediction</td>",
                        "The MIT License")
                .doesNotContain("<b>", "</b>", " src=", "<link")
                .satisfies(html -> assertThat(html.split("<script", -1)).hasSize(4));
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
                .hasSizeLessThan(1_500_000);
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
    void theVerdictSaysWhetherTheModelBeatsItsBaselineAndOnWhichRows() {
        assertThat(text(Report.of(switching(), Dataset.of(PaperPlants.twoMode().record(1000, 1)))
                        .html()))
                .contains("The prediction beats the", "The decoded modes match")
                .doesNotContain("on its training rows");
        assertThat(text(Report.of(SEARCH, Dataset.of(DATA.withModes(PLAIN.modes())))
                        .html()))
                .contains("on its training rows", "Report.of(model, otherData)")
                .doesNotContain("switchid evaluate");
    }

    @Test
    void beatingTheLastValueOnPureNoiseIsNotGood() {
        double[] noise = new SplittableRandom(1).doubles(400).toArray();
        Dataset data = Dataset.of(Recording.ofColumns(Columns.numbered(0, 1), new double[0][], new double[][] {noise}));
        Fit fit = new EmTrainer(TrainingSettings.builder()
                        .modes(1)
                        .restarts(1)
                        .iterations(2)
                        .build())
                .fit(data);
        assertThat(text(Report.of(fit, data).html())).contains("No gain", "about as good as the output's mean");
    }

    @Test
    void aModelOfAnotherPlantIsPoor() {
        Recording other = PaperPlants.twoMode().record(300, 1);
        double[] ramp = IntStream.range(0, 300).asDoubleStream().toArray();
        Recording data =
                Recording.ofColumns(other.columns(), new double[][] {other.inputColumn(0)}, new double[][] {ramp});
        assertThat(text(Report.of(switching(), Dataset.of(data)).html()))
                .contains("Poor", "is worse than the last value");
    }

    @Test
    void aSimulationThatDivergesIsNamedAndTheOtherRunsAreDrawn() {
        Mode unstable = Mode.of(ModeMap.of((x, u) -> new double[] {10 * x[0]}), ModeMap.of((x, u) -> x))
                .withNoise(new double[] {1}, new double[] {1});
        SwitchingModel model =
                SwitchingModel.builder(PLAIN.columns()).modes(List.of(unstable)).build();
        assertThat(Report.of(model, Dataset.of(PLAIN.withoutModes())).warmup(5).html())
                .contains("there is no simulation score", "\"prediction\":[")
                .doesNotContain("\"simulation\":[");
    }

    @Test
    void anIntervalThatRoundingSwallowsStillGivesAPage() {
        Mode far = Mode.of(ModeMap.of((x, u) -> new double[] {0}), ModeMap.of((x, u) -> new double[] {1e5}))
                .withNoise(new double[] {1}, new double[] {1e-30});
        SwitchingModel model =
                SwitchingModel.builder(PLAIN.columns()).modes(List.of(far)).build();
        assertThat(text(Report.of(model, Dataset.of(PLAIN.withoutModes())).html()))
                .contains("Poor");
    }

    @Test
    void aModelOfTheFirstReleaseHasAPageWithoutNovelty() {
        Path released = Path.of("src/test/resources/released/0.1.0");
        SwitchingModel model = ModelFile.load(released.resolve("markov.zip"));
        Recording data = Recording.ofColumns(
                model.columns(), new double[][] {PLAIN.inputColumn(0)}, new double[][] {PLAIN.outputColumn(0)});
        assertThat(Report.of(model, Dataset.of(data)).html()).contains("no lane for novelty", "training mean");
    }

    private static SwitchingModel switching() {
        return PaperPlants.twoMode().truth();
    }

    /** What a reader without scripts sees. */
    private static String text(String html) {
        return html.substring(html.indexOf("<body>"), html.indexOf("<script"));
    }
}

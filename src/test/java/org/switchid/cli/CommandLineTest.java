package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Models;

class CommandLineTest {
    private static final Path TRAIN = Path.of("datasets/two_mode_train.csv");
    private static final Path TEST = Path.of("datasets/two_mode_test.csv");

    @TempDir
    static Path folder;

    static Path model;
    static Cli fit;

    @BeforeAll
    static void fitOnce() {
        model = folder.resolve("model.zip");
        fit = Cli.ok(
                "fit",
                TRAIN,
                "--inputs",
                "u",
                "--outputs",
                "y",
                "--model",
                model,
                "--mode-column",
                "mode",
                "--restarts",
                2,
                "--json");
    }

    private static Recording results(Path file) {
        return RecordingReader.inputs("p_0", "p_1")
                .outputs("y", "y_std")
                .modes("mode")
                .read(file);
    }

    @Test
    void fitPrintsItsHistoryAsJson() {
        JsonArray history = fit.json().getAsJsonArray("history");
        JsonObject first = history.get(0).getAsJsonObject();
        JsonObject last = history.get(history.size() - 1).getAsJsonObject();
        assertThat(last.get("logLikelihood").getAsDouble())
                .isGreaterThan(first.get("logLikelihood").getAsDouble());
        assertThat(last.get("seconds").getAsDouble())
                .isGreaterThan(first.get("seconds").getAsDouble());
    }

    @Test
    void fitListsItsCandidatesWithOneWinnerAndTheBaseline() {
        List<JsonObject> candidates = fit.json().getAsJsonArray("candidates").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertThat(candidates.get(0).get("description").getAsString()).startsWith("ARX");
        assertThat(candidates.get(0).get("modes").getAsInt()).isEqualTo(1);
        assertThat(candidates)
                .filteredOn(one -> one.get("won").getAsBoolean())
                .singleElement()
                .satisfies(winner -> assertThat(winner.get("score").getAsDouble())
                        .isGreaterThan(candidates.get(0).get("score").getAsDouble()));
    }

    @Test
    void segmentWritesOneRowForEachRowInTheGivenNumbering() throws IOException {
        Path out = folder.resolve("segments.csv");
        Cli.ok("segment", model, TEST, "--out", out);
        assertThat(Files.readAllLines(out)).hasSize(1001).startsWith("mode,p_0,p_1,y,y_std");
        int[] truth = RecordingReader.inputs("u")
                .outputs("y")
                .modes("mode")
                .read(TEST)
                .modes();
        assertThat(ModeAgreement.of(truth, results(out).modes()).accuracyAsNumbered())
                .isGreaterThan(0.995);
    }

    @Test
    void predictWritesWhatTheLibraryComputes() {
        Path out = folder.resolve("ahead.csv");
        Cli.ok("predict", model, TEST, "--out", out, "--horizon", 3, "--interval", 0.9);
        Trajectory expected =
                Inference.of(ModelFile.load(model)).predict(SwitchId.read(TEST, List.of("u"), List.of("y")), 3);
        Recording written = RecordingReader.inputs().outputs("y", "y_upper").read(out);
        assertThat(written.outputColumn(0)).isEqualTo(expected.outputColumn(0));
        assertThat(written.output(40, 1))
                .isEqualTo(expected.interval(40, 0, 0.9).upper());
    }

    @Test
    void evaluateWritesAReportAndNamesAnOutlier() {
        Path dirty = folder.resolve("dirty.csv");
        CsvFile.write(Models.shifted(SwitchId.read(TEST, List.of("u"), List.of("y")), 1000, 77), dirty);
        assertThat(Cli.ok("evaluate", model, dirty, "--report", folder.resolve("report.html"))
                        .err())
                .contains("outlier in row 77 ");
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("outlier in row 77 ", "-refit.zip");
        assertThat(Cli.ok("segment", model, dirty, "--out", folder.resolve("dirty-modes.csv"))
                        .err())
                .contains("outlier in row 77 ");
    }

    @Test
    void goingOnKeepsTheModelsWordsAndSpellingAndEndsWithItsCheckpoint() throws IOException {
        List<String> lines = Files.readAllLines(TRAIN);
        Path words = Files.write(
                folder.resolve("words.csv"),
                lines.stream()
                        .map(line -> line.replaceFirst(",0$", ",idle").replaceFirst(",1$", ",run"))
                        .toList());
        Path oneWord = Files.write(
                folder.resolve("one.csv"),
                lines.stream()
                        .map(line -> line.replaceFirst(",0$", ",").replaceFirst(",1$", ",run"))
                        .toList());
        Path named = folder.resolve("named.zip");
        Cli.ok(
                "fit",
                words,
                "--inputs",
                "u",
                "--outputs",
                "y",
                "--mode-column",
                "mode",
                "--model",
                named,
                "--restarts",
                1,
                "--iterations",
                2);
        Cli.ok(
                "fit",
                oneWord,
                "--inputs",
                "U",
                "--outputs",
                "Y",
                "--mode-column",
                "mode",
                "--model",
                named,
                "--from",
                named,
                "--checkpoint",
                folder.resolve("best.zip"));
        SwitchingModel second = ModelFile.load(named);
        Recording labelled = RecordingReader.of(second.columns()).modes("mode").read(TRAIN);
        assertThat(second.modeNames()).containsExactly("idle", "run");
        assertThat(ModeAgreement.of(
                                labelled.modes(),
                                Inference.of(second).segment(labelled).modes())
                        .accuracyAsNumbered())
                .isGreaterThan(0.99);
        assertThat(folder.resolve("best.zip")).hasSameBinaryContentAs(named);
    }

    @Test
    void simulateNeedsNoOutputColumn() throws IOException {
        Path inputs = Files.write(
                folder.resolve("inputs.csv"),
                Files.readAllLines(TEST).stream()
                        .map(line -> line.replaceFirst(",[^,]*,", ","))
                        .toList());
        Cli.ok("simulate", model, inputs, "--out", folder.resolve("a.csv"), "--mode-column", "mode");
        Cli.ok("simulate", model, TEST, "--out", folder.resolve("b.csv"), "--mode-column", "mode");
        assertThat(folder.resolve("a.csv")).hasSameBinaryContentAs(folder.resolve("b.csv"));
    }

    @Test
    void evaluateKeepsTheKindsOfScoreApart() {
        JsonObject scores = Cli.ok("evaluate", model, TEST, "--mode-column", "mode", "--warmup", 10, "--json")
                .json();
        ToDoubleFunction<String> bfr =
                kind -> scores.getAsJsonObject(kind).get("bfr").getAsDouble();
        assertThat(bfr.applyAsDouble("fitted")).isGreaterThan(94);
        assertThat(bfr.applyAsDouble("simulationModesGiven")).isGreaterThan(94);
        assertThat(bfr.applyAsDouble("prediction")).isBetween(60.0, 90.0);
        assertThat(bfr.applyAsDouble("simulation")).isLessThan(60);
    }

    @ParameterizedTest
    @CsvSource({
        "--modes,0,modes",
        "--states,many,--states",
        "--hidden,6x6,--hidden",
        "--window,40,window",
        "--measurement-noise,0,measurement noise",
        "--inputs,volts,volts",
        "--goal,fame,--goal"
    })
    void aBadSettingIsNamedAndTheOldModelStays(String option, String value, String named) throws IOException {
        byte[] before = Files.readAllBytes(model);
        Cli.run("fit", TRAIN, "--outputs", "y", "--model", model, option, value).assertRefused(named);
        assertThat(model).hasBinaryContent(before);
    }

    @Test
    void aNonNumberIsNamedWithItsPlace() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(TEST));
        lines.set(7, "0.5,oops,0");
        Path bad = Files.write(folder.resolve("bad.csv"), lines);
        Cli.run("segment", model, bad, "--out", folder.resolve("never.csv"))
                .assertRefused("bad.csv", "line 8", "'y'", "oops");
        assertThat(folder.resolve("never.csv")).doesNotExist();
    }

    @Test
    void anOutputNeverReplacesAnInput() throws IOException {
        Path data = Files.copy(TEST, folder.resolve("precious.csv"));
        Cli.run("segment", model, data, "--out", data).assertRefused("--out", "precious.csv");
        Cli.run("fit", data, "--outputs", "y", "--model", folder.resolve("absent/m.zip"))
                .assertRefused("absent");
        assertThat(data).hasSameBinaryContentAs(TEST);
    }
}

package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Jvm;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.plants.ExamplePlants;

/** Kept columns, alarms, forecasts and standard output. */
class ResultOptionsTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/0.1.0");

    @TempDir
    private static Path folder;

    private static Path model;
    /** Its output is far off from row 500 to its end, at row 559. */
    private static Path log;

    @BeforeAll
    static void fit() throws IOException {
        Recording rows = ExamplePlants.linear().record(560, 1);
        List<String> lines = new ArrayList<>(List.of("stamp,u,y,note"));
        for (int t = 0; t < rows.rows(); t++) {
            lines.add(stamp(t) + "," + rows.input(t, 0) + "," + (rows.output(t, 0) + (t < 500 ? 0 : 100)) + ","
                    + (t == 0 ? "=1+1" : "-5"));
        }
        log = Files.write(folder.resolve("log.csv"), lines);
        model = folder.resolve("model.zip");
        Cli.ok(
                "fit",
                log,
                "--last-line",
                401,
                "--inputs",
                "u",
                "--outputs",
                "y",
                "--modes",
                1,
                "--restarts",
                1,
                "--iterations",
                2,
                "--model",
                model);
    }

    private static String stamp(int row) {
        return LocalDateTime.of(2024, 1, 31, 14, 40)
                .plusMinutes(row)
                .format(DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm"));
    }

    private static Cli write(Object... arguments) {
        return Cli.ok(Stream.concat(Arrays.stream(arguments), Stream.of("--out", folder.resolve("out.csv")))
                .toArray());
    }

    private static List<String> written() throws IOException {
        return Files.readAllLines(folder.resolve("out.csv"));
    }

    private static List<String> lastTwoColumns() throws IOException {
        return written().stream()
                .map(line -> line.replaceFirst(".*,([^,]*,[^,]*)$", "$1"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"segment", "predict", "simulate"})
    void keptColumnsComeFirstAndRunNoFormula(String command) throws IOException {
        write(command, model, log, "--keep", "stamp,note,y");
        assertThat(written().get(0)).isEqualTo("stamp,note,y_measured,mode,p_0,y,y_std");
        assertThat(written().get(1)).startsWith(stamp(0) + ",'=1+1,");
        assertThat(written().get(2)).startsWith(stamp(1) + ",-5,");
    }

    @Test
    void alarmsAreTheSameInSegmentAndPredictAtAnyHorizon() throws IOException {
        write("segment", model, log, "--novelty", "--false-alarms", 0.01);
        List<String> alarms = lastTwoColumns();
        write("predict", model, log, "--novelty", "--false-alarms", 0.01, "--horizon", 4);
        assertThat(lastTwoColumns()).isEqualTo(alarms).startsWith("novelty,alarm");
        assertThat(alarms.get(510)).endsWith(",1");
    }

    @Test
    void aFaultIsNamedWithoutBeingAskedFor() throws IOException {
        assertThat(write("segment", model, log, "--time", "stamp").err())
                .contains("strange stretch", " to 559 (", stamp(559), "'y'");
        assertThat(written().get(0)).isEqualTo("mode,p_0,y,y_std");
        assertThat(write("predict", model, log).err().lines().filter(line -> line.contains("strange")))
                .singleElement()
                .asString()
                .startsWith("warning: ");
        assertThat(Cli.ok("evaluate", model, log).out()).contains(" to 559, in 'y'");
        JsonObject last = Cli.ok("evaluate", model, log, "--time", "stamp", "--json")
                .json()
                .getAsJsonArray("strangeStretches")
                .asList()
                .stream()
                .reduce((first, second) -> second)
                .orElseThrow()
                .getAsJsonObject();
        assertThat(last.get("endTime").getAsString()).isEqualTo(stamp(559));
    }

    @Test
    void aReleasedModelRaisesAlarmsOnlyWhenAsked() {
        Path old = RELEASED.resolve("markov.zip");
        assertThat(write("segment", old, log).err()).doesNotContain("strange", "nominal");
        assertThat(write("segment", old, log, "--novelty").err())
                .containsOnlyOnce("nominal noise")
                .contains("strange");
    }

    @ParameterizedTest
    @ValueSource(strings = {"markov", "driven", "blended"})
    void aForecastsRowIsThePredictionAtItsHorizon(String kind) throws IOException {
        Path saved = kind.equals("driven") ? driven() : RELEASED.resolve(kind + ".zip");
        List<String> rows = Files.readAllLines(RELEASED.resolve("data.csv")).subList(0, 21);
        List<String> inputs = List.of("0.3", "-0.6", "0.9");
        Path past = Files.write(folder.resolve("past.csv"), rows);
        Path plan = Files.write(
                folder.resolve("plan.csv"),
                Stream.concat(Stream.of("u"), inputs.stream()).toList());
        Path joined = Files.write(
                folder.resolve("joined.csv"),
                Stream.concat(rows.stream(), inputs.stream().map(u -> u + ",")).toList());
        write("forecast", saved, past, "--steps", 3, "--future", plan, "--interval", 0.9);
        List<String> forecast = written();
        assertThat(forecast).hasSize(4);
        for (int h = 1; h <= 3; h++) {
            write("predict", saved, joined, "--horizon", h, "--interval", 0.9);
            assertThat(written()).startsWith(forecast.get(0)).element(20 + h).isEqualTo(forecast.get(h));
        }
    }

    /** The blended model's gate as the driver of a chain. */
    private static Path driven() {
        SwitchingModel blended = ModelFile.load(RELEASED.resolve("blended.zip"));
        Path file = folder.resolve("driven.zip");
        ModelFile.save(
                blended.toBuilder()
                        .transitions(Transitions.markov(new double[][] {{0.9, 0.1}, {0.2, 0.8}})
                                .drivenBy(blended.transitions().gate().orElseThrow()))
                        .build(),
                file);
        return file;
    }

    @Test
    void aForecastHasTimesAndSaysWhatItAssumes() throws IOException {
        assertThat(write("forecast", model, log, "--time", "stamp", "--steps", 2)
                        .err())
                .contains("keep their last values", "--future");
        assertThat(written().stream().map(line -> line.split(",", 2)[0]))
                .containsExactly("time", "01.02.2024 00:00", "01.02.2024 00:01");
        Path plan = Files.writeString(folder.resolve("wild.csv"), "u\n0\n50\n");
        assertThat(write("forecast", model, log, "--steps", 2, "--future", plan).err())
                .contains("wild.csv: input 'u' is outside");
        Cli.run("forecast", model, log, "--steps", 3, "--future", plan, "--out", "-")
                .assertRefused("2 rows", "3");
        Cli.run("forecast", model, log, "--steps", 2, "--future", plan, "--out", plan)
                .assertRefused("overwrite");
    }

    @Test
    void optionsThatCannotBeMetAreRefused() {
        Cli.run("segment", model, log, "--out", "-", "--segments", "-").assertRefused("both write to standard output");
        Cli.run("inspect", log, "--out", "-", "--json").assertRefused("both write to standard output");
        Cli.run("demo", "--out", "-").assertRefused("folder");
        Cli.run("segment", model, log, "--segments", "-", "--keep", "u").assertRefused("--keep", "--out");
        Cli.run("predict", model, log, "--out", "-", "--false-alarms", 0.5).assertRefused("--false-alarms");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inspect", "segment"})
    @Slow
    void aPipeGetsTheRowsAndNothingElse(String command) throws IOException, InterruptedException {
        List<String> start = command.equals("inspect")
                ? List.of(command, "--columns", "stamp,y")
                : List.of(command, model.toString());
        write(Stream.concat(start.stream(), Stream.of(log)).toArray());
        Path err = folder.resolve("err.txt");
        Process child = Jvm.builder(
                        Main.class,
                        Stream.concat(start.stream(), Stream.of("-", "--out", "-"))
                                .toArray(String[]::new))
                .redirectInput(log.toFile())
                .redirectError(err.toFile())
                .start();
        String out = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(Files.readString(err)).isZero();
        assertThat(out.lines()).containsExactlyElementsOf(written());
        assertThat(Files.readString(err)).contains("560").doesNotContain("to -");
    }

    @Test
    void samplesAreWrittenRunAfterRun(@TempDir Path own) throws IOException {
        String released = "src/test/resources/released/0.1.0/";
        Path out = own.resolve("runs.csv");
        Cli.ok("simulate", released + "markov.zip", released + "data.csv", "--samples", 3, "--seed", 4, "--out", out);
        List<String> lines = Files.readAllLines(out);
        int rows = Files.readAllLines(Path.of(released, "data.csv")).size() - 1;
        assertThat(lines).hasSize(1 + 3 * rows).startsWith("sample,mode,y");
        assertThat(lines.get(1 + rows))
                .startsWith("1,")
                .doesNotEndWith(lines.get(1).substring(1));
        Cli.run("simulate", released + "markov.zip", released + "data.csv", "--seed", 4, "--out", out)
                .assertRefused("--samples");
    }
}

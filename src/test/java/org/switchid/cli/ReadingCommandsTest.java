package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.MeasuredData;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;

@Slow
class ReadingCommandsTest {
    @TempDir
    Path folder;

    @Test
    void eachInstrumentExportGivesItsExpectedColumn() throws IOException {
        Path exports = MeasuredData.folder("exports");
        Path out = folder.resolve("out.csv");
        List<String> expected = Files.readAllLines(exports.resolve("expected.csv"));
        assertThat(expected).hasSizeGreaterThan(1);
        for (String line : expected.subList(1, expected.size())) {
            String[] row = line.split(",", -1);
            if (!row[0].endsWith(".xls")) {
                assertThat(Cli.ok("inspect", exports.resolve(row[0]), "--json")
                                .json()
                                .get("rows")
                                .getAsString())
                        .as(row[0])
                        .isEqualTo(row[2]);
            }
            Cli.ok("inspect", exports.resolve(row[0]), "--columns", row[1], "--out", out);
            double[] values = Files.readAllLines(out).stream()
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(new double[] {
                        values.length,
                        values[0],
                        values[values.length - 1],
                        Arrays.stream(values).sum()
                    })
                    .as(row[0])
                    .containsExactly(
                            Arrays.stream(row)
                                    .skip(2)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-6));
        }
    }

    @Test
    void inspectReadsStandardInputWithoutNd4j() throws IOException, InterruptedException {
        Path data = Files.writeString(folder.resolve("in.csv"), "Log\ntime;y\n0;1,5\n2;\n4;-3\n");
        Path loaded = folder.resolve("classes.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xlog:class+load:file=classes.txt",
                        "-cp",
                        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .map(entry -> new File(entry).getAbsolutePath())
                                .collect(Collectors.joining(File.pathSeparator)),
                        Main.class.getName(),
                        "inspect",
                        "-",
                        "--json")
                .directory(folder.toFile())
                .redirectInput(data.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(out)
                .contains("\"semicolon\"", "\"headerLine\": 2", "\"step\": 2.0", "\"min\": -3.0", "\"missing\": 1");
        assertThat(Files.readString(loaded))
                .contains("InspectCommand")
                .doesNotContain("org.nd4j.linalg.factory", "org.bytedeco");
    }

    @Test
    void namesWithCommasAndBracketsCanBeChosen() throws IOException {
        Path data = Files.writeString(folder.resolve("in.csv"), "F, N;x(1,2);a,b;=1+1\n1;2;3;4\n");
        Path out = folder.resolve("out.csv");
        Cli.ok("inspect", data, "--columns", "=1+1,\"F, N\",x(1,2),a\\,b", "--out", out);
        assertThat(out).hasContent("'=1+1,\"F, N\",\"x(1,2)\",\"a,b\"\n4,1,2,3");
    }

    @Test
    void inspectWritesResampledAndFilledRows() throws IOException {
        Path data = Files.writeString(folder.resolve("in.csv"), "t,u\n0,0\n1,\n4,8\n");
        Path out = folder.resolve("out.csv");
        Cli.ok("inspect", data, "--time", "t", "--resample", 2, "--fill", "linear", "--out", out);
        assertThat(out).hasContent("t,u\n0,0\n2,4\n4,8");
        Cli.run("inspect", data, "--resample", 2).assertRefused("--time");
    }

    @Test
    void aModelBringsItsStepAndItsWordsToNewData() throws IOException {
        Path model = folder.resolve("model.zip");
        SwitchingModel fitted = SwitchId.fit(
                        TrainingSettings.builder()
                                .modes(2)
                                .states(1)
                                .hidden()
                                .restarts(1)
                                .iterations(1)
                                .build(),
                        SwitchId.read(Path.of("datasets/two_mode_train.csv"), List.of("u"), List.of("y"))
                                .slice(0, 200))
                .model();
        ModelFile.save(
                fitted.toBuilder()
                        .samplingStep(1)
                        .modeNames(List.of("rest", "charge"))
                        .build(),
                model);
        Path data =
                Files.writeString(folder.resolve("in.csv"), "t,run,u,m\n0,a,0.1,charge\n5,a,,rest\n0,b,0.2,charge\n");
        Path out = folder.resolve("out.csv");
        Cli.run("simulate", model, data, "--out", out).assertRefused("in.csv", "line 3", "'u'", "--fill");
        Cli run = Cli.ok(
                "simulate",
                model,
                data,
                "--out",
                out,
                "--fill",
                "hold",
                "--time",
                "t",
                "--sequence",
                "run",
                "--mode-column",
                "m");
        assertThat(run.err()).contains("step is 5.0", "--resample 1.0", "filled 1 value", "2 recordings");
        assertThat(Files.readAllLines(out).stream().skip(1).map(line -> line.charAt(0)))
                .containsExactly('1', '0', '1');
    }
}

package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.MeasuredData;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.recording.ReadSpecification;

class LoggedDataTest {
    /** Files that are refused or misread. The manual's page on data files lists their kinds under its limits. */
    private static final Set<String> NOT_SUPPORTED = Set.of(
            "year_first.csv",
            "spaced_dates.csv",
            "zone_names.csv",
            "repeated_stamps.csv",
            "on_change.csv",
            "lines.jsonl",
            "attributes.arff",
            "matrix.npy");

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    @TestFactory
    Stream<DynamicTest> eachHardFileGivesItsExpectedColumn() throws IOException {
        Path files = MeasuredData.folder("files");
        return Files.readAllLines(files.resolve("expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> {
                    assumeFalse(NOT_SUPPORTED.contains(row[0]), "this kind of file is not supported");
                    assertColumn(files.resolve(row[0]), row);
                }));
    }

    private void assertColumn(Path file, String[] row) throws IOException {
        Path out = folder.resolve("out.csv");
        List<Object> arguments = new ArrayList<>(List.of("inspect", file, "--columns", row[2], "--json", "--out", out));
        Stream.of(row[1].replace("\"", "").split(" ", -1))
                .filter(word -> !word.isEmpty())
                .forEach(arguments::add);
        JsonObject found = Cli.ok(arguments.toArray()).json();
        assertThat(found.get("rows").getAsString()).isEqualTo(row[3]);
        assertThat(found.getAsJsonArray("columns")
                        .get(0)
                        .getAsJsonObject()
                        .get("missing")
                        .getAsString())
                .isEqualTo(row[4]);
        assertThat(Files.readAllLines(out).stream()
                        .skip(1)
                        .filter(cell -> cell.matches("-?\\d.*"))
                        .mapToDouble(Double::parseDouble)
                        .sum())
                .isCloseTo(Double.parseDouble(row[5]), within(1e-6));
    }

    @Test
    void inspectFindsADateWithItsClockAndWarnsOfAMark() throws IOException {
        Path data = file(
                "in.csv",
                "Day;Clock;y;on~13/06/2021;23.00.00;1,5;yes~14/06/2021;00.00.00;-999;no~14/06/2021;01.00.00;2;no");
        Cli run = Cli.ok("inspect", data, "--json");
        assertThat(run.out()).contains("\"Day,Clock\"", "\"step\": 3600.0", "\"on/off\"");
        assertThat(run.err()).contains("warning: ", "--missing=-999");
        assertThat(Cli.ok("inspect", data, "--time", "Day,Clock", "--missing", "-999")
                        .err())
                .isEmpty();
    }

    @Test
    void aTimeColumnMayHaveACommaInItsName() throws IOException {
        assertThat(Cli.ok("inspect", file("in.csv", "t, s;y~0;1~2;3"), "--time", "t, s", "--columns", "y", "--json")
                        .out())
                .contains("\"step\": 2.0");
    }

    @Test
    void inspectWritesALongLogAsAWideOne() throws IOException {
        Path data = file("in.csv", "t,tag,v~10:00:00,y,1~10:00:10,y,2~10:00:20,y,3~10:00:00,on,0~10:00:12,on,1");
        Path out = folder.resolve("out.csv");
        Cli.ok("inspect", data, "--time", "t", "--pivot", "tag", "--value", "v", "--resample", 5, "--out", out);
        assertThat(out).hasContent("t,y,on\n10:00:00,1,0\n10:00:05,1.5,0\n10:00:10,2,0\n10:00:15,2.5,1\n10:00:20,3,1");
        Cli.run("inspect", data, "--pivot", "tag", "--value", "v").assertRefused("--time");
    }

    @ParameterizedTest
    @CsvSource({
        "time, 0 1 2 3 60 61, 1 gap of up to 57",
        "stamp, 10:00 10:01 10:02 10:03 10:04 10:00 10:01, goes back in 1 row",
        "time, 5 4 3 2 1, goes back in every row",
        "time, 0 1 2 4 5 6, ",
        "T, 20 21 19 20 35 20 21, "
    })
    void onlyBreaksInAnEvidentTimeGetAWarning(String name, String times, String warning) throws IOException {
        List<String> warnings = new ArrayList<>();
        ReadSpecification specification = new ReadSpecification();
        specification.outputs = List.of("y");
        specification.checkTime = true;
        specification.warnings = warnings::add;
        ReadOptions.read(specification, List.of(file("in.csv", "y," + name + "~1," + times.replace(" ", "~1,"))));
        assertThat(warnings)
                .hasSize(warning == null ? 0 : 1)
                .allSatisfy(text -> assertThat(text).contains(warning, "RecordingReader.time("));
    }

    @Test
    void aModelKeepsTheWordsOfItsInput() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("time,fan,y");
        for (int row = 0; row < 90; row++) {
            int speed = random.nextInt(3);
            text.append("~" + (row < 60 ? row : row + 500) + ","
                    + List.of("off", "low", "high").get(speed) + "," + (speed + 0.01 * random.nextGaussian()));
        }
        Path data = file("in.csv", text.toString());
        Path model = folder.resolve("model.zip");
        Cli fit = Cli.ok(
                "fit",
                data,
                "--inputs",
                "fan",
                "--outputs",
                "y",
                "--model",
                model,
                "--modes",
                1,
                "--states",
                1,
                "--hidden",
                "none",
                "--restarts",
                1,
                "--iterations",
                1);
        assertThat(fit.err()).contains("warning: ", "--time 'time' --resample 1");
        assertThat(ModelFile.load(model).columns().inputs()).containsExactly("fan=high", "fan=low", "fan=off");
        Path out = folder.resolve("out.csv");
        Cli.ok("simulate", model, file("new.csv", "n,fan~0,off~1,high"), "--out", out);
        assertThat(Double.parseDouble(Files.readAllLines(out).get(2).split(",", -1)[2]))
                .isCloseTo(2, within(0.1));
        Cli.run("simulate", model, file("new.csv", "n,fan~0,off~1,turbo"), "--out", out)
                .assertRefused("line 3", "'turbo'");
    }
}

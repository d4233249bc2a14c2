package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Slow;
import org.switchid.data.Columns;
import org.switchid.io.ModelFile;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import picocli.CommandLine;

@NullMarked
class SegmentsAndLabelsTest {
    private static final int ROWS = 120;

    private final Path folder;
    private final Path data;
    private final Path levels;
    private final Path segments;
    private final Path fitted;

    /** Two runs of 60 rows, 2 s apart, whose level changes every 20 rows. */
    SegmentsAndLabelsTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("run,t,y"));
        for (int row = 0; row < ROWS; row++) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%d,2024-03-01T10:%02d:%02d,%.3f",
                    7 + row / 60,
                    row / 30,
                    2 * row % 60,
                    row / 20 % 2 + 0.05 * random.nextGaussian()));
        }
        data = Files.write(folder.resolve("data.csv"), lines);
        levels = folder.resolve("levels.zip");
        ModelFile.save(levels(0.01), levels);
        segments = folder.resolve("segments.csv");
        fitted = folder.resolve("fitted.zip");
    }

    private static SwitchingModel levels(double noise) {
        return SwitchingModel.builder(new Columns(List.of(), List.of("y")))
                .modes(List.of(level(0, noise), level(1, noise)))
                .transitions(Transitions.markov(new double[][] {{0.95, 0.05}, {0.05, 0.95}}))
                .modeNames(List.of("low", "=high"))
                .build();
    }

    private static Mode level(double level, double noise) {
        return Mode.of(constant(0), constant(level)).withNoise(new double[] {1e-6}, new double[] {noise});
    }

    private static ModeMap constant(double value) {
        return ModeMap.of(new Architecture(List.of(), Activation.IDENTITY, false)
                .network(1, 1)
                .withWeights(new double[] {0, value}));
    }

    private Cli train(String command, Object... more) {
        Object[] tiny = {
            command,
            data,
            "--outputs",
            "y",
            "--model",
            fitted,
            "--states",
            1,
            "--hidden",
            "none",
            "--restarts",
            1,
            "--iterations",
            1,
            "--epochs",
            1,
            "--threads",
            1
        };
        return Cli.run(ArrayUtils.addAll(tiny, more));
    }

    private Path labels(String text) throws IOException {
        return Files.writeString(segments, text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "search"})
    @Slow
    void theNumberOfModesMayBeLeftToTheData(String command) {
        assertThat(train(command, "--modes", "auto", "--modes-by", "level").exit())
                .isZero();
        assertThat(ModelFile.load(fitted).modes()).hasSize(2);
        assertThat(train(command, "--modes", "auto", "--modes-by", "shape").exit())
                .isZero();
        assertThat(ModelFile.load(fitted).modes()).hasSize(1);
        train(command, "--modes", "many").assertRefused("--modes", "many");
    }

    @Test
    void segmentsHaveTheFilesTimesTheModelsNamesAndTheMeanProbability() throws IOException {
        Path rows = folder.resolve("rows.csv");
        ModelFile.save(levels(0.3), levels);
        Cli.ok("segment", levels, data, "--time", "t", "--sequence", "run", "--segments", segments, "--out", rows);
        List<String> lines = Files.readAllLines(segments);
        assertThat(lines)
                .hasSize(7)
                .first()
                .isEqualTo("recording,start_row,end_row,start_time,end_time,mode,name,confidence");
        String begin = "1,0,19,2024-03-01T10:02:00,2024-03-01T10:02:38,1,'=high,";
        assertThat(lines.get(4)).startsWith(begin);
        double mean = Files.readAllLines(rows).subList(61, 81).stream()
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                .average()
                .orElseThrow();
        assertThat(Double.parseDouble(lines.get(4).substring(begin.length())))
                .isCloseTo(mean, within(1e-12))
                .isLessThan(0.999);
    }

    @Test
    void withoutTimesTheirColumnsAreLeftOut() throws IOException {
        Cli.ok("segment", levels, data, "--segments", segments, "--decoder", "beam");
        assertThat(Files.readString(segments))
                .startsWith("recording,start_row,end_row,mode,name,confidence\n0,0,19,0,low,");
    }

    @Test
    void segmentRefusesOptionsThatDoNotGoTogether() {
        Cli.run("segment", levels, data).assertRefused("--out", "--segments");
        Cli.run("segment", levels, data, "--segments", segments, "--window", 2).assertRefused("--decoder window");
        Cli.run("segment", levels, data, "--segments", segments, "--interval", 0.9)
                .assertRefused("--out");
        Cli.run("segment", levels, data, "--segments", segments, "--out", segments)
                .assertRefused("overwrite");
        Cli.run("segment", levels, data, "--segments", data).assertRefused("overwrite");
    }

    @Test
    void aWindowTooShortToTellTheModeIsWarnedOfOnce() {
        ModelFile.save(levels(1), levels);
        Object[] command = {"segment", levels, data, "--sequence", "run", "--segments", segments};
        assertThat(Cli.ok(ArrayUtils.addAll(command, "--decoder", "window", "--window", 1))
                        .err())
                .containsOnlyOnce("--decoder beam");
        assertThat(Cli.ok(command).err()).doesNotContain("warning");
    }

    @Test
    void aFewSegmentsLabelTheNextFitWhichKeepsTheirNames() throws IOException {
        Cli.ok("segment", levels, data, "--time", "t", "--sequence", "run", "--resample", 1, "--segments", segments);
        Files.write(segments, Files.readAllLines(segments).subList(0, 3));
        Cli fit = train("fit", "--time", "t", "--sequence", "run", "--resample", 1, "--labels", segments);
        assertThat(fit.err()).contains("rows of " + data + " (part 1) (recording 0)", "0 = low, 1 = =high");
        assertThat(ModelFile.load(fitted).modeNames()).containsExactly("low", "=high");
        train("fit", "--time", "t", "--sequence", "run", "--labels", segments).assertRefused("line 2", "--resample");
    }

    @Test
    void theNamesOfTheModelToGoOnFromKeepTheirNumbers() throws IOException {
        train("fit", "--from", levels, "--labels", labels("start_row,end_row,mode,name\n0,9,1,low\n"))
                .assertRefused("line 2", "mode 0 named 'low'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "search"})
    @Slow
    void labelsThatNameMoreModesRaiseTheDefault(String command) throws IOException {
        labels("start_row,end_row,name\n0,9,a\n20,29,b\n40,49,c\n60,69,d\n70,79,e\n");
        assertThat(train(command, "--labels", segments).err()).contains("the model has 5 modes");
        assertThat(ModelFile.load(fitted).modeNames()).containsExactly("a", "b", "c", "d", "e");
        train(command, "--labels", segments, "--modes", 2).assertRefused("ask for 5 modes");
    }

    @ParameterizedTest
    @CsvSource({"fit,--report", "fit,--checkpoint", "search,--log", "search,--leaderboard"})
    void noOutputReplacesTheLabels(String command, String option) throws IOException {
        train(command, "--labels", labels("start_row,end_row,mode\n0,9,0\n"), option, segments)
                .assertRefused(option, "overwrite");
    }

    @Test
    void theHintsReachTheModelsSettings() {
        JsonObject json = train(
                        "fit",
                        "--time",
                        "t",
                        "--dwell",
                        "0.5min",
                        "--modes-by",
                        "level",
                        "--decoder",
                        "viterbi",
                        "--json")
                .json();
        JsonObject settings = json.getAsJsonObject("settings");
        assertThat(settings.get("dwell").getAsInt()).isEqualTo(15);
        assertThat(settings.get("modesBy").getAsString()).isEqualTo("level");
        assertThat(settings.get("decoder").getAsString()).isEqualTo("viterbi");
        assertThat(json.has("alternatives")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"90s,give --time", "15m,15min", "2.5,whole number", "0,above 0", "121,only 120"})
    void aBadDwellIsRefused(String dwell, String words) {
        train("fit", "--dwell", dwell).assertRefused("--dwell", words);
    }

    @Test
    @Slow
    void aRangeOfWindowsIsSearchedWithTheWindowDecoder() {
        train("search", "--window", "1..2", "--decoder", "beam").assertRefused("--decoder window");
        Cli search =
                train("search", "--window", "1..2", "--modes", 2, "--dwell", 5, "--alternatives", folder, "--json");
        assertThat(search.json().has("alternatives")).isTrue();
        assertThat(ModelFile.load(fitted).provenance().orElseThrow().settings())
                .containsEntry("decoder", "window")
                .containsEntry("dwell", "5");
    }

    @Test
    void theFolderOfAlternativesIsCheckedBeforeTheWork() {
        train("fit", "--alternatives", data.resolve("more")).assertRefused("--alternatives", "is a file");
        train("fit", "--alternatives", fitted).assertRefused("--alternatives", "overwrite");
        train("fit", "--alternatives", folder, "--checkpoint", folder.resolve("alternative-2.zip"))
                .assertRefused("--alternatives", "overwrite");
        assertThat(fitted).doesNotExist();
    }

    @Test
    void alternativesReplaceThoseOfAnEarlierRunAndNothingElse() throws IOException {
        Path others = folder.resolve("new/others");
        AlternativesOption option =
                CommandLine.populateCommand(new AlternativesOption(), "--alternatives", others.toString());
        option.save(List.of(levels(1), levels(2)));
        Files.writeString(others.resolve("notes.txt"), "mine");
        option.save(List.of(levels(3)));
        Path first = others.resolve("alternative-1.zip");
        assertThat(others.toFile().list()).containsExactlyInAnyOrder("alternative-1.zip", "notes.txt");
        assertThat(ModelFile.load(first).modes().get(0).measurementNoise()).containsExactly(3);
        assertThat(option.addedTo("")).contains(first.toString());
        assertThat(option.addedTo(new HashMap<>())).containsEntry("alternatives", List.of(first.toString()));

        assertThat(train("fit", "--modes", 1, "--alternatives", others).out()).contains("supports no other");
        assertThat(first).doesNotExist();
    }
}

package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Jvm;
import org.switchid.Slow;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.plants.ExamplePlants;
import org.switchid.training.EmTrainer;
import org.switchid.training.Models;
import org.switchid.training.TrainingSettings;

class WatchTest {
    @TempDir
    static Path folder;

    private static Path model;
    private static List<String> lines;

    @BeforeAll
    static void fit() throws IOException {
        model = save("model.zip", 1);
        CsvFile.write(
                Models.withGaps(Models.shifted(ExamplePlants.vessel().record(300, 2), 500, 200, 201), 0.1)
                        .withoutModes(),
                folder.resolve("rows.csv"));
        lines = Files.readAllLines(folder.resolve("rows.csv"));
    }

    private static Path save(String name, long seed) {
        Path file = folder.resolve(name);
        ModelFile.save(
                new EmTrainer(TrainingSettings.builder().modes(3).hidden().build())
                        .fit(ExamplePlants.vessel().record(400, seed))
                        .model(),
                file);
        return file;
    }

    private static Cli watch(List<String> rows, Object... arguments) {
        return Cli.piped(String.join("\n", rows), ArrayUtils.insert(0, arguments, "watch"));
    }

    private static List<String> answers(List<String> rows, Object... options) {
        Cli run = watch(rows, ArrayUtils.insert(0, options, model));
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out().lines().toList();
    }

    /** The header, and the rows from one to another. */
    private static List<String> part(List<String> all, int from, int to) {
        return Stream.concat(all.stream().limit(1), all.subList(1 + from, 1 + to).stream())
                .toList();
    }

    @Test
    void itAnswersAsPredictDoes() throws IOException {
        Path out = folder.resolve("predicted.csv");
        Cli.ok(
                "predict",
                model,
                folder.resolve("rows.csv"),
                "--novelty",
                "--interval",
                0.9,
                "--keep",
                "3",
                "--out",
                out);
        assertThat(answers(lines, "--interval", 0.9, "--keep", "3")).isEqualTo(Files.readAllLines(out));
    }

    @Test
    void theHeaderShowsTheSeparatorAndTheRowsTheDecimalMark() {
        List<String> european = new ArrayList<>(lines.stream()
                .map(line -> line.replace(',', ';').replace('.', ',') + "\r")
                .toList());
        european.addAll(50, List.of("", "# rotated", european.get(0)));
        european.add(0, "\ufeff# logger 7");
        assertThat(answers(european)).isEqualTo(answers(lines));
    }

    @Test
    void aBadRowGetsAWarningAndAnEmptyAnswerAndLeavesNoTrace() {
        List<String> bad = List.of("1,2,oops,4", "1,2", ",2,3,4", "1,2,3,4,5", "1,2,inf,4", "x".repeat(1_200_000));
        List<String> rows = new ArrayList<>(lines);
        rows.addAll(10, bad);
        Cli run = watch(rows, model);
        List<String> answers = new ArrayList<>(run.out().lines().toList());
        assertThat(answers.subList(10, 10 + bad.size())).allMatch(answer -> answer.matches(",+\"\""));
        answers.subList(10, 10 + bad.size()).clear();
        assertThat(answers).isEqualTo(answers(lines));
        assertThat(run.err().lines().filter(line -> line.endsWith("the row is left out")))
                .hasSize(bad.size());
        assertThat(run.err()).contains("line 11", "'oops' is not a number", "line 16 is too long");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--fill=hold", "--adapt=100"})
    void aRestartGivesTheNumbersOfAnUnbrokenRun(String option) {
        List<String> rows = new ArrayList<>(lines);
        rows.set(1 + 201, rows.get(1 + 201).replaceFirst("[^,]*", ""));
        Path state = folder.resolve(option.substring(2, 6) + ".state");
        List<String> whole = answers(rows, option);
        assertThat(answers(part(rows, 0, 201), option, "--state", state)).isEqualTo(part(whole, 0, 201));
        assertThat(answers(part(rows, 201, 300), option, "--state", state)).isEqualTo(part(whole, 201, 300));
    }

    @Test
    void aStateOfAnotherModelOrNoStateIsRefusedAndKept() throws IOException {
        Path state = folder.resolve("first.state");
        answers(lines, "--state", state);
        String before = Files.readString(state);
        watch(lines, save("other.zip", 3), "--state", state).assertRefused("another model");
        watch(lines, model, "--state", folder.resolve("rows.csv")).assertRefused("is no state");
        assertThat(state).hasContent(before);
    }

    @Test
    void whatNeedsLaterRowsAndAMissingColumnAreRefused() {
        watch(lines, model, "--fill", "linear").assertRefused("need later rows");
        watch(List.of("a,b", "1,2"), model).assertRefused("has no column");
        watch(List.of("Plant 7", lines.get(0)), model).assertRefused("--header-line");
        watch(List.of(), model).assertRefused("ended before its header");
    }

    @Test
    @Timeout(60)
    @Slow
    void eachRowIsAnsweredWhileThePipeIsOpenAndAStopSavesTheState() throws Exception {
        Path state = folder.resolve("stopped.state");
        List<String> whole = answers(lines);
        Process child = Jvm.builder(Main.class, "watch", model.toString(), "--state", state.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (Writer in = child.outputWriter(StandardCharsets.UTF_8);
                BufferedReader out = child.inputReader(StandardCharsets.UTF_8)) {
            for (int line = 0; line <= 20; line++) {
                in.write(lines.get(line) + "\n");
                in.flush();
                assertThat(out.readLine()).isEqualTo(whole.get(line));
            }
            child.toHandle().destroy();
            child.waitFor();
        }
        assertThat(answers(part(lines, 20, 300), "--state", state)).isEqualTo(part(whole, 20, 300));
    }
}

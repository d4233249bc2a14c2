package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.inference.Inference;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.DrivenPlants;

class FreeRunOptionsTest {
    @TempDir
    Path folder;

    private Path rectifier(String name, int rows, long seed) {
        CsvFile.write(DrivenPlants.rectifier().record(rows, seed), folder.resolve(name));
        return folder.resolve(name);
    }

    private Path model() {
        return folder.resolve("model.zip");
    }

    private Cli fit(String options, Object... more) {
        return Cli.run(Stream.of(
                        Stream.of("fit", rectifier("train.csv", 200, 1), "--model", model()),
                        Arrays.stream(
                                ("--inputs source_V --outputs load_V --states 2 --hidden 2 --restarts 2 --iterations 3 --json "
                                                + options)
                                        .split(" ")),
                        Arrays.stream(more))
                .flatMap(part -> part)
                .toArray());
    }

    private SwitchingModel saved(Cli fit) {
        assertThat(fit.exit()).as(fit.err()).isZero();
        return ModelFile.load(model());
    }

    @Test
    void aSensorIsDrivenAndRunsOnAFileWithoutOutputsWithAWarningForWildInputs() throws IOException {
        SwitchingModel sensor = saved(fit("--goal sensor --mode-column mode --holdout 0.3"));
        assertThat(sensor.transitions().gate()).isPresent();
        assertThat(sensor.provenance().orElseThrow().settings())
                .containsEntry("goal", "sensor")
                .containsEntry("holdout", "0.3");
        Path inputs = Files.writeString(folder.resolve("inputs.csv"), "source_V\n1\n2\n40\n");
        Path out = folder.resolve("out.csv");
        assertThat(Cli.ok("simulate", model(), inputs, "--out", out).err())
                .contains("outside the training range", "row 2");
        assertThat(Files.readAllLines(out)).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"--switching driven, true", "--goal simulation --switching markov, false"})
    void switchingOverridesTheGoalsDefault(String options, boolean gated) {
        assertThat(saved(fit(options + " --mode-column mode"))
                        .transitions()
                        .gate()
                        .isPresent())
                .isEqualTo(gated);
    }

    @Test
    void averagingPutsTheMembersStatesSideBySide() {
        assertThat(saved(fit("--goal simulation --modes 1 --average 2")).states())
                .isEqualTo(4);
    }

    @Test
    void theScoreIsThatOfTheValidationFile() {
        Path validation = rectifier("validation.csv", 100, 2);
        Cli fit = fit("--modes 1 --validation", validation);
        SwitchingModel model = saved(fit);
        double perRow = Inference.of(model)
                        .logLikelihood(RecordingReader.of(model.columns()).read(validation))
                / 100;
        JsonObject best = fit.json()
                .getAsJsonArray("history")
                .get(fit.json().get("bestIteration").getAsInt() - 1)
                .getAsJsonObject();
        assertThat(best.get("score").getAsDouble())
                .isCloseTo(perRow + Math.log(model.scaling().outputs().get(0).spread()), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "--holdout 0.9, holdout",
        "--average 2, simulation or sensor",
        "--goal sensor --average 3, average",
        "--switching often, --switching"
    })
    void aBadOptionIsRefusedByName(String options, String words) {
        fit(options).assertRefused(words);
    }
}

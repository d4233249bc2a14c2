package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;

/** Models that releases saved, in a folder for each release, with what they then gave for its {@code data.csv}. These files never change. */
class ReleasedModelsTest {
    private static final Path FOLDER = Path.of("src/test/resources/released");

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyReleasesFolderHasModels() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            assertThat(models().stream().map(Path::getParent).distinct())
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            folders.filter(Files::isDirectory).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void itOpensWholeAndGivesTheSameResults(Path file) {
        SwitchingModel model = ModelFile.load(file);
        Recording data = RecordingReader.of(model.columns()).read(file.resolveSibling("data.csv"));
        Inference inference = Inference.of(model);
        Map.of("predict", inference.predict(data), "simulate", inference.simulate(data, 5))
                .forEach((name, now) -> {
                    Recording then = RecordingReader.inputs("p_0")
                            .outputs("y", "y_std")
                            .read(Path.of(file.toString().replace(".zip", "-" + name + ".csv")));
                    assertThat(now.outputColumn(0)).containsExactly(then.outputColumn(0), within(1e-9));
                    assertThat(now.stdMatrix().toDoubleVector()).containsExactly(then.outputColumn(1), within(1e-9));
                    assertThat(now.probabilityMatrix().getColumn(0).toDoubleVector())
                            .containsExactly(then.inputColumn(0), within(1e-9));
                });
        assertThat(model.samplingStep()).hasValue(0.5);
        assertThat(model.inputRanges()).hasSize(1);
        assertThat(TrainingSettings.of(model).build().restarts()).isEqualTo(2);
        assertThat(model.modeNames()).isEqualTo(file.endsWith("labelled.zip") ? List.of("off", "on") : List.of());
    }
}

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
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.inference.Event;
import org.switchid.inference.EventDetector;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.io.internal.results.WatchState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.AdaptiveFilter;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.structure.ModelStructure;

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
    @ValueSource(strings = {"frozen", "adaptive"})
    void aFiltersStateOpensAndGoesOnWithTheSameNumbers(String kind) {
        Path folder = FOLDER.resolve("0.2.0");
        SwitchingModel model = ModelFile.load(folder.resolve("regression.zip"));
        OnlineFilter filter = kind.equals("frozen") ? Inference.of(model).filter() : new AdaptiveFilter(model, 100);
        int rows = (int)
                WatchState.restore(folder.resolve(kind + ".state"), filter).rows();
        Recording data = RecordingReader.of(model.columns()).read(folder.resolve("data.csv"));
        Recording then = RecordingReader.inputs().outputs("y", "novelty").read(folder.resolve(kind + "-watch.csv"));
        assertThat(rows).isBetween(1, data.rows() - 1);
        for (int t = rows; t < data.rows(); t++) {
            filter.update(data.inputs(t), data.outputs(t));
            assertThat(new double[] {filter.output(0), filter.novelty()})
                    .containsExactly(then.outputs(t), within(1e-9));
        }
    }

    @Test
    void aStateInTheMiddleOfAnEventGoesOnToTheSameEvent() {
        Path folder = FOLDER.resolve("0.3.0");
        SwitchingModel model = ModelFile.load(folder.resolve("watched.zip"));
        OnlineFilter filter = Inference.of(model).filter();
        WatchState state = WatchState.restore(folder.resolve("watched.state"), filter);
        EventDetector events = new EventDetector(model.columns(), Alarms.FALSE_ALARMS, 0);
        events.restore(state.events().episode());
        Recording data = RecordingReader.like(model).read(folder.resolve("stuck.csv"));
        for (int t = (int) state.rows(); t < data.rows(); t++) {
            filter.update(data.inputs(t), data.outputs(t));
            events.update(t, data.times().get(t), filter.evidence());
        }
        Event event = events.end().orElseThrow();
        Recording then = RecordingReader.inputs()
                .outputs("start_row", "end_row", "size", "peak_novelty")
                .read(folder.resolve("stuck-events.csv"));
        assertThat(new double[] {(double) event.startRow(), (double) event.endRow(), event.size(), event.peakNovelty()})
                .containsExactly(then.outputs(0), within(1e-9));
    }

    @Test
    void aGreyBoxKeepsItsBoundsThroughAnotherFit() {
        SwitchingModel model = ModelFile.load(FOLDER.resolve("0.3.0/bounded.zip"));
        Recording data = RecordingReader.of(model.columns()).read(FOLDER.resolve("0.3.0/data.csv"));
        Fit again = new EmTrainer(TrainingSettings.of(model).build())
                .startingFrom(model)
                .fit(data);
        double[] weights = again.model().modes().get(0).stateNetwork().weights();
        assertThat(weights[1]).isNotEqualTo(model.modes().get(0).stateNetwork().weights()[1]);
        assertThat(weights[2]).isEqualTo(0.01);
    }

    @Test
    void aModelsStructureIsReadBack() {
        assertThat(ModelStructure.of(ModelFile.load(FOLDER.resolve("0.2.0/delayed.zip")))
                        .delays()
                        .total())
                .isPositive();
        assertThat(ModelStructure.of(ModelFile.load(FOLDER.resolve("0.3.0/narx.zip")))
                        .describe())
                .isEqualTo("NARX on 3 lags, 4 units, delayed");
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
                    assertThat(now.stdMatrix().getColumn(0).toDoubleVector())
                            .containsExactly(then.outputColumn(1), within(1e-9));
                    assertThat(now.probabilityMatrix().getColumn(0).toDoubleVector())
                            .containsExactly(then.inputColumn(0), within(1e-9));
                });
        assertThat(model.samplingStep()).hasValue(0.5);
        assertThat(model.inputRanges()).hasSize(1);
        assertThat(TrainingSettings.of(model).build().restarts()).isEqualTo(2);
        assertThat(model.modeNames()).isEqualTo(file.endsWith("labelled.zip") ? List.of("off", "on") : List.of());
    }
}

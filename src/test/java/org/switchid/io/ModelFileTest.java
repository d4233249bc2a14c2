package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.io.internal.modelfile.Archive;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.plants.ExamplePlants;
import org.switchid.training.TrainingSettings;

class ModelFileTest {
    private static final Recording DATA = ExamplePlants.vessel().record(200, 1);
    static boolean foreignLoaded;

    @TempDir
    Path folder;

    /** A class that no model file may name. */
    static class Foreign {
        static {
            foreignLoaded = true;
        }
    }

    static SwitchingModel model() {
        return SwitchId.fit(
                        TrainingSettings.builder()
                                .modes(3)
                                .states(2)
                                .hidden(4, 3)
                                .activation(Activation.ARCTAN)
                                .restarts(1)
                                .iterations(2)
                                .build(),
                        DATA)
                .model();
    }

    private Path saved() {
        Path file = folder.resolve("model.zip");
        ModelFile.save(model(), file);
        return file;
    }

    private static byte[] edited(byte[] zip, String name, UnaryOperator<byte[]> change) {
        try {
            Map<String, byte[]> entries = Archive.unpack(zip, Archive.MOST_BYTES);
            entries.put(name, change.apply(entries.get(name)));
            return Archive.pack(entries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static UnaryOperator<byte[]> replacing(String pattern, String by) {
        return bytes -> new String(bytes, StandardCharsets.UTF_8)
                .replaceFirst(pattern, Matcher.quoteReplacement(by))
                .getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void aLoadedModelPredictsAsTheSavedOneDid() {
        SwitchingModel model = model();
        SwitchingModel loaded = ModelFile.load(saved());
        assertThat(Inference.of(loaded).predict(DATA).outputColumn(1))
                .isEqualTo(Inference.of(model).predict(DATA).outputColumn(1));
        assertThat(Inference.of(loaded).logLikelihood(DATA))
                .isEqualTo(Inference.of(model).logLikelihood(DATA));
        assertThat(loaded.provenance()).isEqualTo(model.provenance());
        assertThat(loaded.columns()).isEqualTo(model.columns());
    }

    @Test
    void heavyTailsAndDuplicatesAreKept() {
        Path file = folder.resolve("model.zip");
        SwitchingModel.Builder builder = model().toBuilder();
        ModelFile.save(builder.degreesOfFreedom(4.5).duplicates(Map.of(1, 0)).build(), file);
        assertThat(ModelFile.load(file).degreesOfFreedom()).isEqualTo(4.5);
        assertThat(ModelFile.load(file).duplicates()).isEqualTo(Map.of(1, 0));
        ModelFile.save(builder.degreesOfFreedom(Double.POSITIVE_INFINITY).build(), file);
        assertThat(ModelFile.load(file).degreesOfFreedom()).isInfinite();
    }

    @Test
    void aDamagedOrMissingFieldIsNamed() throws IOException {
        Path file = folder.resolve("model.zip");
        ModelFile.save(
                model().toBuilder().degreesOfFreedom(5).duplicates(Map.of(1, 0)).build(), file);
        byte[] sound = Files.readAllBytes(file);
        String[][] cases = {
            {"\"duplicates\"", "\"other\"", "'duplicates' is missing"},
            {"\"freeRunNoise\"", "\"other\"", "'freeRunNoise' is missing"},
            {"\"1\": 0", "\"x\": 0", "'duplicates' is damaged"},
            {"\"1\": 0", "\"1\": null", "'duplicates' is damaged"},
            {"\"1\": 0", "\"1\": 9", "output 1 cannot duplicate output 9"},
            {"Freedom\": 5.0", "Freedom\": \"many\"", "'degreesOfFreedom' is damaged"},
            {"Freedom\": 5.0", "Freedom\": 1", "degrees of freedom must lie above 2"}
        };
        for (String[] damage : cases) {
            Files.write(file, edited(sound, "manifest.json", replacing(damage[0], damage[1])));
            assertThatThrownBy(() -> ModelFile.load(file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(damage[2]);
        }
    }

    @Test
    void equalModelsGiveEqualFiles() throws IOException {
        byte[] first = Files.readAllBytes(saved());
        assertThat(saved()).hasBinaryContent(first);
    }

    @Test
    void plainDl4jReadsEachNetwork() throws IOException {
        byte[] entry =
                Archive.unpack(Files.readAllBytes(saved()), Archive.MOST_BYTES).get("mode-1-state.zip");
        ComputationGraph graph = ModelSerializer.restoreComputationGraph(new ByteArrayInputStream(entry), false);
        double[] point = {0.3, -0.2, 1, 0.5};
        assertThat(graph.outputSingle(Nd4j.createFromArray(new double[][] {point}))
                        .toDoubleVector())
                .containsExactly(model().modes().get(1).stateNetwork().apply(point), within(1e-12));
    }

    @Test
    void aFileThatIsCutShortOrNewerIsRefused() throws IOException {
        Path file = saved();
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 9));
        assertThatThrownBy(() -> ModelFile.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut short");
        Files.write(
                file, edited(bytes, "manifest.json", replacing("\"formatVersion\": \\d+", "\"formatVersion\": 99")));
        assertThatThrownBy(() -> ModelFile.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("newer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"@class\":\"NAME\"}", "[\"NAME\",{}]", "{\"type\":\"NAME\"}"})
    void aForeignClassIsRefusedAndNotLoaded(String form) throws IOException {
        Path file = saved();
        String foreign = "\"activationFn\":" + form.replace("NAME", ModelFileTest.class.getName() + "$Foreign");
        Files.write(
                file,
                edited(
                        Files.readAllBytes(file),
                        "mode-0-state.zip",
                        inner ->
                                edited(inner, "configuration.json", replacing("\"activationFn\":\\{[^}]*}", foreign))));
        assertThatThrownBy(() -> ModelFile.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("$Foreign");
        assertThat(foreignLoaded).isFalse();
    }

    @Test
    void aFailedSaveLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = saved();
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> ModelFile.save(ExamplePlants.vessel().truth(), file))
                .hasMessageContaining("Java function");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("model.zip");
    }
}

package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.switchid.data.BadInputException;
import org.switchid.inference.Inference;
import org.switchid.io.internal.modelfile.Archive;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;

class DamagedModelPropertyTest {
    private static Path file;
    private static byte[] sound;

    @BeforeContainer
    static void save() throws IOException {
        file = Files.createTempFile("model", ".zip");
        ModelFile.save(ModelFileTest.model(), file);
        sound = Files.readAllBytes(file);
    }

    @AfterContainer
    static void delete() throws IOException {
        Files.delete(file);
    }

    @Property(seed = "1", tries = 50)
    void aFileCutAnywhereIsRefused(@ForAll long seed) throws IOException {
        Files.write(file, Arrays.copyOf(sound, new Random(seed).nextInt(sound.length - 1)));
        assertThatThrownBy(() -> ModelFile.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(file.toString());
    }

    @Property(seed = "2", tries = 120)
    void aChangedByteIsRefusedOrChangesNothing(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = sound.clone();
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
        Files.write(file, bytes);
        try {
            ModelFile.save(ModelFile.load(file), file);
            assertThat(file).hasBinaryContent(sound);
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining(file.toString());
        }
    }

    @Property(seed = "3", tries = 60)
    void aManifestWithANumberOfTheWrongKindIsRefusedOrStillPredicts(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, byte[]> entries = Archive.unpack(sound, Archive.MOST_BYTES);
        String json = new String(Archive.entry(entries, "manifest.json"), StandardCharsets.UTF_8);
        var numbers =
                Pattern.compile("(?<= )-?\\d[\\d.E-]*").matcher(json).results().toList();
        var number = numbers.get(random.nextInt(numbers.size()));
        String wrong = List.of("null", "NaN", "[]", "{}", "\"x\"").get(random.nextInt(5));
        entries.put(
                "manifest.json",
                (json.substring(0, number.start()) + wrong + json.substring(number.end()))
                        .getBytes(StandardCharsets.UTF_8));
        Files.write(file, Archive.pack(entries));
        SwitchingModel model;
        try {
            model = ModelFile.load(file);
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining(file.toString());
            return;
        }
        assertThat(Inference.of(model).logLikelihood(ExamplePlants.vessel().record(10, 1)))
                .isFinite();
    }
}

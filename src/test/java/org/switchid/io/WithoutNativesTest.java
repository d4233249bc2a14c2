package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.Jvm;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.modelfile.Archive;
import org.switchid.io.internal.modelfile.NetworkFile;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Cell;
import org.switchid.network.Network;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EmTrainer;
import org.switchid.training.Goal;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;

@Slow
class WithoutNativesTest {
    private static final Pattern BACK_END = Pattern.compile("(nd4j-native|openblas|javacpp).*");

    /** Fits, saves, loads and predicts with each kind of the library's own networks. */
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws IOException {
            Recording data = PaperPlants.twoMode().record(60, 1);
            for (Cell cell : Cell.values()) {
                TrainingSettings settings = TrainingSettings.builder()
                        .cell(cell)
                        .states(2)
                        .hidden(2)
                        .switching(Switching.DRIVEN)
                        .goal(cell == Cell.GRU ? Goal.SIMULATION : Goal.PREDICTION)
                        .restarts(1)
                        .iterations(1)
                        .epochs(1)
                        .build();
                Path file = Path.of(arguments[0], cell + ".zip");
                ModelFile.save(new EmTrainer(settings).fit(data).model(), file);
                Files.writeString(Path.of(arguments[0], cell + ".txt"), prediction(file));
            }
        }

        static String prediction(Path file) {
            Trajectory path = Inference.of(ModelFile.load(file))
                    .predict(PaperPlants.twoMode().record(20, 2));
            return Arrays.toString(path.outputColumn(0));
        }
    }

    @Test
    void aModelIsFittedSavedLoadedAndRunWithNoBackEnd(@TempDir Path folder) throws IOException, InterruptedException {
        Process child = Jvm.startWithout(BACK_END, Program.class, folder.toString());
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(child.exitValue()).isZero();
        } finally {
            child.destroyForcibly();
        }
        for (Cell cell : Cell.values()) {
            assertThat(folder.resolve(cell + ".txt")).hasContent(Program.prediction(folder.resolve(cell + ".zip")));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void theWeightsAreWrittenAsNd4jWritesThem(int inputs) throws IOException {
        double[] weights = new Random(1).doubles(inputs + 1).toArray();
        Network network = new Architecture(List.of(), Activation.TANH, false)
                .network(inputs, 1)
                .withWeights(weights);
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        Nd4j.write(Nd4j.createFromArray(weights).reshape(1, weights.length), new DataOutputStream(expected));
        assertThat(Archive.unpack(NetworkFile.write(network), Archive.MOST_BYTES)
                        .get("coefficients.bin"))
                .isEqualTo(expected.toByteArray());
    }
}

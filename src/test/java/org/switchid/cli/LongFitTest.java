package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.Jvm;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;

/** Fits in a process of their own. */
@Slow
class LongFitTest {
    private static final String DATA =
            Path.of("datasets", "two_mode_train.csv").toAbsolutePath().toString();

    @TempDir
    Path folder;

    private static String[] fit(Path model, String... more) {
        return ArrayUtils.addAll(
                new String[] {
                    "fit", DATA, "--inputs", "u", "--outputs", "y", "--model", model.toString(), "--restarts", "4"
                },
                more);
    }

    @Test
    void anotherJvmWithOtherThreadsWritesTheSameFile() throws Exception {
        Process other = Jvm.start(Main.class, fit(folder.resolve("four.zip"), "--iterations", "4", "--threads", "4"));
        Cli.ok((Object[]) fit(folder.resolve("one.zip"), "--iterations", "4", "--threads", "1"));
        assertThat(other.waitFor()).isZero();
        assertThat(folder.resolve("four.zip")).hasSameBinaryContentAs(folder.resolve("one.zip"));
    }

    @Test
    @Timeout(120)
    void aKilledFitLeavesTheOldModelWholeAndACheckpointToGoOnFrom() throws Exception {
        Path model = Files.writeString(folder.resolve("model.zip"), "the old model");
        Path checkpoint = folder.resolve("checkpoint.zip");
        Process process = Jvm.start(
                Main.class,
                fit(model, "--iterations", "100000", "--epochs", "30", "--checkpoint", checkpoint.toString()));
        try {
            while (!Files.exists(checkpoint) && process.isAlive()) {
                Thread.sleep(20);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(model).hasContent("the old model");
        Cli.ok((Object[]) fit(model, "--from", checkpoint.toString(), "--iterations", "4", "--epochs", "2"));
        Recording data = RecordingReader.inputs("u").outputs("y").read(Path.of(DATA));
        assertThat(Inference.of(ModelFile.load(model)).logLikelihood(data))
                .isGreaterThan(Inference.of(ModelFile.load(checkpoint)).logLikelihood(data));
    }
}

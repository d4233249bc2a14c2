package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.Jvm;
import org.switchid.io.internal.file.AtomicFile;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
    @TempDir
    Path folder;

    /** Prints a line, writes one to the path, and prints another. */
    public static void main(String[] arguments) {
        System.out.println("before");
        AtomicFile.writeText(Path.of(arguments[0]), "written\n");
        System.out.println("after");
    }

    @ParameterizedTest
    @CsvSource({"/dev/stdout, true", "/dev/fd/1, false", "-, true"})
    void standardOutputKeepsWhatItsFileHeld(String target, boolean appending) throws Exception {
        Path log = Files.writeString(folder.resolve("log.csv"), "old\n");
        Process child = Jvm.builder(AtomicFileTest.class, target)
                .redirectOutput(
                        appending
                                ? ProcessBuilder.Redirect.appendTo(log.toFile())
                                : ProcessBuilder.Redirect.to(log.toFile()))
                .start();
        assertThat(child.waitFor()).isZero();
        assertThat(log).hasContent((appending ? "old\n" : "") + "before\nwritten\nafter\n");
    }

    @Test
    void aDanglingLinkIsWrittenThrough() throws IOException {
        Path real = Files.createDirectory(folder.resolve("runs")).resolve("model.csv");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("runs/model.csv"));
        Path latest = Files.createSymbolicLink(folder.resolve("latest"), link);
        AtomicFile.writeText(latest, "text");
        assertThat(List.of(link, latest)).allMatch(Files::isSymbolicLink);
        assertThat(real).hasContent("text");
    }

    @Test
    void aLinkThatLeadsNowhereIsRefusedBeforeTheWork() throws IOException {
        Path lost = Files.createSymbolicLink(folder.resolve("lost"), Path.of("gone/model.csv"));
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> AtomicFile.checkWritable(lost)).hasMessageContaining("gone does not exist");
        assertThatThrownBy(() -> AtomicFile.checkWritable(loop)).hasMessageContaining("form a loop");
    }
}

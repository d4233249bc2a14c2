package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each release's {@code command-line.txt} is its {@link CommandLineSurface}, and never changes. Options and JSON keys
 * may be added. A result's header is one line, so its columns must stay exactly the same.
 */
@NullMarked
class ReleasedCommandLineTest {
    @Test
    void everyReleasedCommandOptionColumnAndKeyIsKept(@TempDir Path scratch) throws IOException {
        Set<String> present = CommandLineSurface.of(scratch);
        List<Path> releases;
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/released"))) {
            releases = folders.filter(folder -> Files.exists(folder.resolve("command-line.txt")))
                    .toList();
        }
        assertThat(releases).isNotEmpty();
        for (Path release : releases) {
            assertThat(Files.readAllLines(release.resolve("command-line.txt")))
                    .isNotEmpty()
                    .filteredOn(line -> !present.contains(line))
                    .as("what %s had, and this build lacks", release.getFileName())
                    .isEmpty();
        }
    }
}

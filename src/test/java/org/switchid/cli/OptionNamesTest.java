package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.internal.Option;
import org.switchid.io.RecordingReader;

/** A message names what its reader can type: a flag on the command line, and a method in Java. */
class OptionNamesTest {
    @Test
    void eachSideGetsItsOwnNamesAndTheUsersTextStays(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("gap.csv"), "u --time,y\n1,2\n,3\n");
        Cli.run("fit", file, "--inputs", "u --time", "--outputs", "y", "--model", folder.resolve("m.zip"))
                .assertRefused("'u --time'", "--fill hold or --fill linear");
        assertThatThrownBy(() -> RecordingReader.inputs("u --time").outputs("y").read(file))
                .hasMessageContainingAll("'u --time'", "RecordingReader.fill(Fill.HOLD)")
                .hasMessageNotContaining("--fill");
    }

    @Test
    void everyOptionExistsOnBothSides() throws ClassNotFoundException {
        List<String> flags = new ArrayList<>();
        Main.commandLine().getSubcommands().values().forEach(command -> {
            flags.addAll(command.getCommandSpec().optionsMap().keySet());
            flags.addAll(command.getCommandSpec().negatedOptionsMap().keySet());
        });
        for (Option option : Option.values()) {
            String[] name = option.toString().replace(".Builder", "$Builder").split("[.(]", -1);
            String home = name[0].startsWith("Training") ? "org.switchid.training." : "org.switchid.io.";
            assertThat(Class.forName(home + name[0]).getMethods())
                    .extracting(Method::getName)
                    .contains(name[1]);
            Option.asFlags(() -> {
                assertThat(flags).contains(option.toString().split(" ", -1)[0]);
                return 0;
            });
        }
    }

    @Test
    void theReadersSpellNoFlagByThemselves() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/switchid/io"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        assertThat(lines)
                .isNotEmpty()
                .filteredOn(line -> line.matches(".*\".*--[a-z].*\".*") && !line.contains("soffice"))
                .isEmpty();
    }
}

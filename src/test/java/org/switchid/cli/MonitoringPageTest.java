package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.plants.PumpLog;

/** Runs the manual's commands as they stand, with the files that they write in a folder of their own. */
class MonitoringPageTest {
    @TempDir
    Path folder;

    private Cli run(String line) throws IOException {
        String[] sides = line.split(" < ", -1);
        Object[] arguments = Arrays.stream(sides[0].split(" ", -1))
                .skip(1)
                .map(word -> word.matches("\\w+\\.(zip|csv|state)") ? folder.resolve(word) : word)
                .toArray();
        Cli result = Cli.piped(sides.length > 1 ? Files.readString(Path.of(sides[1])) : "", arguments);
        assertThat(result.exit()).as(result.err()).isZero();
        return result;
    }

    @Test
    void itsCommandsDoWhatItSays() throws IOException {
        Map<String, Cli> runs = new HashMap<>();
        for (String line : Files.readAllLines(Path.of("docs/monitoring.md"))) {
            if (line.startsWith("bin/switchid ")) {
                runs.put(line.split(" ", -1)[1], run(line));
            }
        }
        assertThat(runs).containsOnlyKeys("inspect", "fit", "describe", "segment", "forecast", "watch");
        assertThat(runs.get("describe").out()).containsPattern("flow_m3h is \\d+% lower");
        assertThat(runs.get("segment").err()).contains("2026-03-09 06:58:20", "pressure_bar");
        assertThat(Files.readAllLines(folder.resolve("events.csv")))
                .hasSize(2)
                .last()
                .asString()
                .contains("2026-03-09 06:58:20", "pressure_bar");
        assertThat(folder.resolve("stretches.csv")).content().contains("2026-03-09 06:00:00");
        assertThat(Files.readAllLines(folder.resolve("ahead.csv")))
                .hasSize(31)
                .last()
                .asString()
                .startsWith("2026-03-09 07:44:50");
        List<String> answers = runs.get("watch").out().lines().skip(1).toList();
        assertThat(answers.subList(PumpLog.FAULT_FROM, PumpLog.FAULT_TO))
                .filteredOn(answer -> answer.endsWith(",1,pressure_bar"))
                .hasSizeGreaterThan(90);
        assertThat(answers.subList(0, PumpLog.FAULT_FROM))
                .filteredOn(answer -> !answer.endsWith(",0,"))
                .hasSizeLessThan(7);
    }
}

package org.switchid.benchmark.scoreboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * One figure of one fit, as a line of a results file.
 *
 * @param value NaN if the fit or its run failed
 * @param model its sizes, or the cause of the failure
 */
record Outcome(Group group, String problem, int seed, double value, double baseline, double cpuSeconds, String model) {
    static List<Outcome> read(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> line.split("\t", -1))
                .map(cells -> new Outcome(
                        Group.valueOf(cells[0]),
                        cells[1],
                        Integer.parseInt(cells[2]),
                        Double.parseDouble(cells[3]),
                        Double.parseDouble(cells[4]),
                        Double.parseDouble(cells[5]),
                        cells[6]))
                .toList();
    }

    String line() {
        return String.format(
                Locale.ROOT,
                "%s\t%s\t%d\t%.5g\t%.5g\t%.2f\t%s\n",
                group,
                problem,
                seed,
                value,
                baseline,
                cpuSeconds,
                model);
    }
}

package org.switchid.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;

/** The value of {@code --transitions}. */
final class Switches {
    private Switches() {}

    /** Each as the numbers of two modes, which the text may call by these names. */
    static int[][] parse(String text, List<String> names) {
        return Arrays.stream(text.split(",", -1))
                .map(pair -> {
                    String[] ends = pair.split(":", -1);
                    Checks.require(
                            ends.length == 2,
                            "--transitions takes switches such as 0:1,1:2 or idle:run, but one is '%s'",
                            pair);
                    return Arrays.stream(ends)
                            .mapToInt(end -> mode(end.strip(), names))
                            .toArray();
                })
                .toArray(int[][]::new);
    }

    private static int mode(String name, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(mode -> names.get(mode).equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> {
                    Checks.require(
                            name.matches("\\d{1,2}"),
                            "--transitions names the mode '%s', but %s",
                            name,
                            names.isEmpty()
                                    ? "without labels in words the modes have only numbers, from 0"
                                    : "the labels are " + names);
                    return Integer.parseInt(name);
                });
    }
}

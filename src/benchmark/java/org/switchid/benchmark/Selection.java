package org.switchid.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.switchid.data.internal.Checks;

/** The rows that {@code -Donly=NAME,NAME} asks for, in any letter case. Without it, all rows. */
final class Selection {
    private Selection() {}

    /** The chosen ones among a benchmark's names, which are in lower case. */
    static List<String> among(List<String> names) {
        List<String> only = Stream.of(
                        System.getProperty("only", "").toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        only.forEach(name -> Checks.require(names.contains(name), "-Donly: '%s' is not one of %s", name, names));
        return only.isEmpty() ? names : names.stream().filter(only::contains).toList();
    }
}

package org.switchid.benchmark;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table. */
final class Table {
    private final List<String> lines = new ArrayList<>();

    Table(String... headings) {
        row(headings);
        lines.add("|" + "---|".repeat(headings.length));
    }

    /** A number with this many decimals, whatever the locale. */
    static String number(double value, int decimals) {
        String format = "%." + decimals + "f";
        return String.format(Locale.ROOT, format, value);
    }

    Table row(String... cells) {
        lines.add("| " + String.join(" | ", cells) + " |");
        return this;
    }

    void print(PrintStream out) {
        lines.forEach(out::println);
        out.println();
    }
}

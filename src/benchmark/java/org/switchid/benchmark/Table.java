package org.switchid.benchmark;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table. */
public final class Table {
    private final List<String> lines = new ArrayList<>();

    public Table(String... headings) {
        row(headings);
        lines.add("|" + "---|".repeat(headings.length));
    }

    /** A number with this many decimals, whatever the locale. */
    public static String number(double value, int decimals) {
        String format = "%." + decimals + "f";
        return String.format(Locale.ROOT, format, value);
    }

    public Table row(String... cells) {
        lines.add("| " + String.join(" | ", cells) + " |");
        return this;
    }

    public void print(PrintStream out) {
        lines.forEach(out::println);
        out.println();
    }
}

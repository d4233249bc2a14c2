package org.switchid.export.internal.c;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Writes C's constants. A user's text gets into it only through {@link #string}. */
final class Source {
    private static final int WIDTH = 120;
    private static final String INDENT = "    ";

    /** No question mark, which may begin a trigraph, and no star, which may end a comment. */
    private static final String PLAIN_SIGNS = " _-+.,:;=()[]%/";

    private final StringBuilder text = new StringBuilder();

    /** A string literal of UTF-8 in plain ASCII. An octal escape, unlike a hexadecimal one, ends after three digits. */
    static String string(String value) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte unit : value.getBytes(StandardCharsets.UTF_8)) {
            if (unit > 0 && (Character.isLetterOrDigit(unit) || PLAIN_SIGNS.indexOf(unit) >= 0)) {
                literal.append((char) unit);
            } else {
                literal.append(String.format(Locale.ROOT, "\\%03o", unit & 0xff));
            }
        }
        return literal.append('"').toString();
    }

    /** A constant of the model's precision, with every digit. */
    static String real(double value) {
        if (value == 0) {
            return "0";
        }
        String digits = Math.abs(value) >= Double.MAX_VALUE ? "INFINITY" : Double.toString(Math.abs(value));
        return Double.isNaN(value) ? "R(NAN)" : "R(" + (value < 0 ? "-" : "") + digits + ")";
    }

    Source comment(String fixedText) {
        text.append(text.isEmpty() ? "" : "\n").append("/* ").append(fixedText).append(" */\n");
        return this;
    }

    Source define(String name, int value) {
        text.append("#define ").append(name).append(' ').append(value).append('\n');
        return this;
    }

    Source define(String name, boolean value) {
        return define(name, value ? 1 : 0);
    }

    Source constant(String declaration, String value) {
        text.append("static const ")
                .append(declaration)
                .append(" = ")
                .append(value)
                .append(";\n");
        return this;
    }

    Source scalar(String name, double value) {
        return constant("real " + name, real(value));
    }

    /** C has no empty arrays, so one without values gets a 0. */
    Source vector(String name, double[] values) {
        return array("real " + name + "[]", values.length == 0 ? List.of("0") : cells(values, Source::real));
    }

    Source integers(String name, IntStream values) {
        List<String> cells = values.mapToObj(Integer::toString).toList();
        return array("int " + name + "[]", cells.isEmpty() ? List.of("0") : cells);
    }

    Source matrix(String name, int columns, double[][] rows) {
        return matrix("real " + name, columns, rows, Source::real);
    }

    Source matrix(String declaration, int columns, double[][] rows, DoubleFunction<String> format) {
        List<String> lines = Arrays.stream(rows)
                .map(row -> "{" + wrapped(cells(row, format), INDENT + " ") + "}")
                .toList();
        return lines(declaration + "[][" + columns + "]", lines.isEmpty() ? List.of("{0}") : lines);
    }

    /** An array with as many entries on a line as fit. */
    Source array(String declaration, List<String> entries) {
        String line = String.join(", ", entries);
        return declaration.length() + line.length() < WIDTH - 20
                ? constant(declaration, "{" + line + "}")
                : lines(declaration, List.of(wrapped(entries, INDENT)));
    }

    /** An array with one entry on each line. */
    Source lines(String declaration, List<String> entries) {
        return constant(declaration, "{\n" + INDENT + String.join(",\n" + INDENT, entries) + "\n}");
    }

    private static List<String> cells(double[] values, DoubleFunction<String> format) {
        return Arrays.stream(values).mapToObj(format).toList();
    }

    private static String wrapped(List<String> entries, String indent) {
        StringBuilder lines = new StringBuilder();
        int column = indent.length();
        for (String entry : entries) {
            if (!lines.isEmpty()) {
                boolean full = column + entry.length() + 2 > WIDTH;
                lines.append(full ? ",\n" + indent : ", ");
                column = full ? indent.length() : column;
            }
            lines.append(entry);
            column += entry.length() + 2;
        }
        return lines.toString();
    }

    @Override
    public String toString() {
        return text.toString();
    }
}

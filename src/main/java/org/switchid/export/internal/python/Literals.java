package org.switchid.export.internal.python;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Values as Python source. */
final class Literals {
    private static final int WIDTH = 88;
    private static final int NUMBERS_IN_A_LINE = 4;

    private Literals() {}

    /** A number that reads back exactly. */
    static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value).replace('E', 'e') : "float(\"" + value + "\")";
    }

    static String array(double[] values) {
        return "array(" + numbers(values) + ")";
    }

    static String array(double[][] rows) {
        return "array(" + list(Arrays.stream(rows).map(Literals::numbers)) + ")";
    }

    private static String numbers(double[] values) {
        List<String> texts = Arrays.stream(values).mapToObj(Literals::number).toList();
        return list(Stream.iterate(0, from -> from < texts.size(), from -> from + NUMBERS_IN_A_LINE)
                .map(from -> String.join(", ", texts.subList(from, Math.min(texts.size(), from + NUMBERS_IN_A_LINE)))));
    }

    /** A string in which only letters, digits and harmless ASCII stand for themselves. */
    static String text(String text) {
        return text.codePoints().mapToObj(Literals::escaped).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escaped(int character) {
        if (character == '"' || character == '\\') {
            return "\\" + Character.toString(character);
        }
        if ((character >= ' ' && character <= '~') || Character.isLetterOrDigit(character)) {
            return Character.toString(character);
        }
        return String.format(Locale.ROOT, character > 0xffff ? "\\U%08x" : "\\u%04x", character);
    }

    static String list(Stream<String> items) {
        return enclosed("[", items.toList(), "]");
    }

    static String call(String function, String... arguments) {
        return enclosed(function + "(", List.of(arguments), ")");
    }

    /** On one line if that is short, and else with a line for each item. */
    static String enclosed(String open, List<String> items, String close) {
        String line = String.join(", ", items);
        if (line.length() <= WIDTH && !line.contains("\n")) {
            return open + line + close;
        }
        return open + "\n" + (String.join(",\n", items) + ",").indent(4) + close;
    }
}

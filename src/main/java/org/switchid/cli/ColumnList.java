package org.switchid.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits the lists of column names in options. */
final class ColumnList {
    static final String HELP = " Put a name that holds a comma in double quotes, or write the comma as \\,.";

    private static final Pattern PIECE = Pattern.compile(
            "(?<=^|,)\\s*\"(?<quoted>[^\"]*)\"\\s*(?=,|$)|\\\\(?<escaped>,)|\\([^()]*\\)|\\[[^\\[\\]]*\\]|.",
            Pattern.DOTALL);

    private ColumnList() {}

    /** One argument that splits into these names. */
    static String join(List<String> names) {
        return names.stream()
                .map(name ->
                        name.contains("\"") ? name.replace(",", "\\,") : name.contains(",") ? '"' + name + '"' : name)
                .collect(Collectors.joining(","));
    }

    /** Splits at commas, except within brackets, within double quotes and after a backslash. */
    static List<String> split(List<String> arguments) {
        List<String> names = new ArrayList<>();
        for (String argument : arguments) {
            StringBuilder name = new StringBuilder();
            for (Matcher piece = PIECE.matcher(argument); piece.find(); ) {
                if (piece.group().equals(",")) {
                    names.add(name.toString().strip());
                    name.setLength(0);
                } else {
                    name.append(Objects.requireNonNullElse(
                            piece.group("quoted"), piece.group("escaped") != null ? "," : piece.group()));
                }
            }
            names.add(name.toString().strip());
        }
        names.removeIf(String::isEmpty);
        return names;
    }
}

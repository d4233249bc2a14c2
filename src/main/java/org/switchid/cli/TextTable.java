package org.switchid.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Columns of text, lined up. A column that is empty in every row is left out. */
final class TextTable {
    private final int textColumns;
    private final List<String[]> rows = new ArrayList<>();

    /** The first {@code textColumns} columns are set to the left, and the rest, the numbers, to the right. */
    TextTable(int textColumns, String... header) {
        this.textColumns = textColumns;
        rows.add(header);
    }

    void add(String... cells) {
        rows.add(cells);
    }

    static String fixed(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : "-";
    }

    static String figure(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.4g", value) : "-";
    }

    static String percent(double share) {
        return Double.isFinite(share) ? fixed(100 * share) + "%" : "-";
    }

    @Override
    public String toString() {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int c = 0; c < rows.get(0).length; c++) {
            int column = c;
            if (rows.stream().skip(1).anyMatch(row -> !row[column].isEmpty())) {
                int width = rows.stream()
                        .mapToInt(row -> row[column].length())
                        .max()
                        .orElseThrow();
                for (int r = 0; r < rows.size(); r++) {
                    String cell = rows.get(r)[c];
                    String padding = " ".repeat(width - cell.length());
                    lines.get(r).append("  ").append(c < textColumns ? cell + padding : padding + cell);
                }
            }
        }
        return lines.stream()
                .map(line -> line.toString().stripTrailing())
                .collect(Collectors.joining(System.lineSeparator()));
    }
}

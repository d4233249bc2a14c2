package org.switchid.evaluation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Paragraphs and tables that fit 100 columns. */
final class Page {
    private static final int WIDTH = 100;
    private static final int NARROWEST = 8;

    private final List<String> lines = new ArrayList<>();

    void gap() {
        lines.add("");
    }

    /** Lines after the first are indented as far as the lead reaches. */
    void paragraph(String lead, String text) {
        StringBuilder line = new StringBuilder(lead);
        for (String word : text.split(" ", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
                lines.add(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        lines.add(line.toString().stripTrailing());
    }

    /** The first row is the header. The first columns are names, which give way if room is short. Columns without a value are left out. */
    void table(int names, List<List<String>> rows) {
        int[] widths =
                IntStream.range(0, rows.get(0).size()).map(c -> width(rows, c)).toArray();
        while (Arrays.stream(widths).map(width -> width == 0 ? 0 : width + 2).sum() > WIDTH) {
            int widest = widest(widths, names);
            widths[widths[widest] > NARROWEST ? widest : widest(widths, widths.length)]--;
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                if (widths[c] > 0) {
                    String cell = Wording.shortened(row.get(c), widths[c]);
                    String padding = " ".repeat(Math.max(0, widths[c] - cell.length()));
                    line.append("  ").append(c < names ? cell + padding : padding + cell);
                }
            }
            lines.add(line.toString().stripTrailing());
        }
    }

    private static int widest(int[] widths, int among) {
        return IntStream.range(0, among).reduce(0, (best, c) -> widths[c] > widths[best] ? c : best);
    }

    private static int width(List<List<String>> rows, int column) {
        boolean empty = rows.stream()
                .skip(1)
                .map(row -> row.get(column))
                .allMatch(cell -> cell.isEmpty() || cell.equals(Wording.UNKNOWN));
        return empty
                ? 0
                : rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }

    @Override
    public String toString() {
        return String.join(System.lineSeparator(), lines);
    }
}

package org.switchid.notebook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.switchid.report.Chart;

/** Paragraphs, tables and pictures under a cell. All text is escaped here, so none can become markup. */
final class Html {
    private static final int MOST_ROWS = 30;

    private final StringBuilder body = new StringBuilder();

    /** A number that is written already, and is aligned as one. */
    record Figure(String text) {}

    static Figure percent(double share) {
        return new Figure(Double.isFinite(share) ? String.format(Locale.ROOT, "%.1f%%", 100 * share) : "");
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    Html heading(String text) {
        body.append("<p><b>").append(escaped(text)).append("</b></p>");
        return this;
    }

    Html paragraphs(String lead, List<String> texts) {
        texts.forEach(text -> body.append("<p>").append(escaped(lead + text)).append("</p>"));
        return this;
    }

    Html picture(Chart chart) {
        body.append("<div><img alt=\"")
                .append(escaped(chart.title()))
                .append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(chart.png()))
                .append("\"></div>");
        return this;
    }

    Html table(List<String> header, List<? extends List<?>> rows) {
        return table(header, rows.size(), MOST_ROWS, rows::get);
    }

    /** Shows the first {@code most} rows and counts the rest. Columns that are empty in those are left out. */
    Html table(List<String> header, int count, int most, IntFunction<List<?>> row) {
        List<List<?>> rows =
                IntStream.range(0, Math.min(count, most)).mapToObj(row).toList();
        if (rows.isEmpty()) {
            return this;
        }
        List<Integer> columns = IntStream.range(0, header.size())
                .filter(c -> rows.stream().anyMatch(cells -> !text(cells.get(c)).isEmpty()))
                .boxed()
                .toList();
        body.append("<table style=\"margin-left:0\"><thead><tr>");
        columns.forEach(c -> cell("th", header.get(c), rows.get(0).get(c)));
        body.append("</tr></thead><tbody>");
        for (List<?> cells : rows) {
            body.append("<tr>");
            columns.forEach(c -> cell("td", text(cells.get(c)), cells.get(c)));
            body.append("</tr>");
        }
        body.append("</tbody></table>");
        return count > most ? paragraphs("", List.of("The first " + most + " of " + count + " rows.")) : this;
    }

    private void cell(String tag, String text, Object like) {
        String side = like instanceof Number || like instanceof Figure ? "right" : "left";
        body.append("<" + tag + " style=\"text-align:" + side + "\">" + escaped(text) + "</" + tag + ">");
    }

    private static String text(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? rounded(number) : "";
        }
        return value instanceof Figure figure ? figure.text : value.toString();
    }

    /** Four digits, or all those before the point. */
    private static String rounded(double number) {
        double size = Math.abs(number);
        if (size >= 1e12 || (size > 0 && size < 1e-5)) {
            return String.format(Locale.ROOT, "%.3e", number);
        }
        return size >= 1000
                ? String.valueOf(Math.round(number))
                : BigDecimal.valueOf(number)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    @Override
    public String toString() {
        // The classes keep MathJax from reading a name between dollar signs as a formula.
        return "<div class=\"tex2jax_ignore mathjax_ignore\">" + body + "</div>";
    }
}

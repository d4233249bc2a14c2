package org.switchid.report;

import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** An HTML page that loads nothing and runs nothing. All text that goes in is escaped. */
final class Page {
    /** Charts beyond this many bytes are left out, so that a report stays under 5 MB. */
    private static final int MOST_CHART_BYTES = 4_000_000;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1100px; margin: 2em auto; padding: 0 1em }
            h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
            img { max-width: 100%; vertical-align: top }
            table { border-collapse: collapse; margin: 1em 0; display: block; overflow-x: auto }
            th, td { padding: .2em .8em; text-align: right; border-bottom: 1px solid #e4e4e4; font-variant-numeric: tabular-nums }
            th:first-child, td:first-child { text-align: left }
            .warning { background: #fdf0d5; padding: .4em .8em }
            </style>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);
    private int chartBytes;

    Page(String title) {
        element("title", title);
        element("h1", title);
    }

    void heading(String text) {
        element("h2", text);
    }

    void paragraph(String text) {
        element("p", text);
    }

    void warning(String text) {
        html.append("<p class=\"warning\">Warning: ").append(escaped(text)).append("</p>\n");
    }

    void table(List<String> header, List<List<String>> rows) {
        html.append("<table><tr>");
        header.forEach(cell -> element("th", cell));
        for (List<String> row : rows) {
            html.append("</tr><tr>");
            row.forEach(cell -> element("td", cell));
        }
        html.append("</tr></table>\n");
    }

    void chart(Chart chart) {
        String data = Base64.getEncoder().encodeToString(chart.png());
        if (chartBytes + data.length() > MOST_CHART_BYTES) {
            paragraph("Left out to keep this file small: " + chart.title());
        } else {
            chartBytes += data.length();
            html.append("<img alt=\"")
                    .append(escaped(chart.title()))
                    .append("\" src=\"data:image/png;base64,")
                    .append(data)
                    .append("\">\n");
        }
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String number(String format, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
    }

    @Override
    public String toString() {
        return html + "</html>\n";
    }
}

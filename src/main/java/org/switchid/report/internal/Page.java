package org.switchid.report.internal;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** An HTML page under construction. All text that goes in is escaped, and cut where it would swell the file. */
final class Page {
    private static final int MOST_ROWS = 200;
    private static final int LONGEST_CELL = 400;
    private static final int LONGEST_TEXT = 2000;
    private static final int LONGEST_LISTING = 60_000;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final StringBuilder links = new StringBuilder();
    private final List<Plot> plots = new ArrayList<>();

    Page(String title) {
        this.title = title;
    }

    /** A part of the page, with a link to it at the top. */
    void section(String id, String heading, Runnable content) {
        links.append("<a href=\"#")
                .append(id)
                .append("\">")
                .append(escaped(heading))
                .append("</a>");
        body.append("<section id=\"").append(id).append("\">\n");
        element("h2", "", heading);
        content.run();
        body.append("</section>\n");
    }

    /** An element around others. */
    void within(String tag, String style, Runnable content) {
        body.append('<')
                .append(tag)
                .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
                .append('>');
        content.run();
        body.append("</").append(tag).append(">\n");
    }

    void element(String tag, String style, String text) {
        within(tag, style, () -> body.append(escaped(StringUtils.abbreviate(text, LONGEST_TEXT))));
    }

    /** A link that shows these rows in the explorer. They count over all recordings, and the last is left out. */
    void linkToRows(long from, long to, String text) {
        body.append("<a href=\"#explore\" data-from=\"" + from + "\" data-to=\"" + to + "\">")
                .append(escaped(StringUtils.abbreviate(text, LONGEST_CELL)))
                .append("</a>\n");
    }

    void paragraph(String text) {
        element("p", "", text);
    }

    void note(String text) {
        element("p", "note", text);
    }

    /** A list item whose parts between backticks are code. For the report's own words, not the user's. */
    void advice(String text) {
        within("li", "", () -> body.append(escaped(text).replaceAll("`([^`]*)`", "<code>$1</code>")));
    }

    /** Text whose lines and spaces matter. */
    void listing(String text) {
        within("pre", "", () -> body.append(escaped(StringUtils.abbreviate(text, LONGEST_LISTING))));
    }

    /** Content that is folded away until asked for. */
    void details(String summary, Runnable content) {
        within("details", "", () -> {
            element("summary", "", summary);
            content.run();
        });
    }

    /** The first {@code words} columns hold words, and the others figures. Columns without a value are left out. */
    void table(int words, List<String> header, List<List<String>> rows) {
        int[] columns = IntStream.range(0, header.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).equals("-")))
                .toArray();
        BiConsumer<String, List<String>> line = (tag, cells) -> within("tr", "", () -> {
            for (int column : columns) {
                element(tag, column < words ? "word" : "", StringUtils.abbreviate(cells.get(column), LONGEST_CELL));
            }
        });
        within(
                "div",
                "table",
                () -> within("table", "", () -> {
                    within("thead", "", () -> line.accept("th", header));
                    rows.stream().limit(MOST_ROWS).forEach(row -> line.accept("td", row));
                }));
        if (rows.size() > MOST_ROWS) {
            note("The first " + MOST_ROWS + " of " + rows.size() + " lines.");
        }
    }

    /** Places for these plots, side by side, which the scripts fill in order. */
    void plots(List<Plot> more) {
        plots.addAll(more);
        within(
                "div",
                "plots",
                () -> more.forEach(plot -> within("figure", "", () -> element("figcaption", "", plot.title()))));
    }

    /** Markup of the report's own. */
    void resource(String name) {
        body.append(Assets.read(name));
    }

    /** The whole file, with a line under its title and the data of its explorer. */
    String html(String subtitle, Map<String, Object> explorer) {
        // Gson writes <, > and & as escapes, so no text can end the element.
        String json = new Gson().toJson(new TreeMap<>(Map.of("explorer", explorer, "plots", plots)));
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="%s">
                <title>switchid report: %s</title>
                <style>%s</style>
                </head>
                <body>
                <header><div><h1>%2$s</h1><p class="note">%s</p></div><nav>%s</nav></header>
                <main>
                %s</main>
                <script type="application/json" id="data">%s</script>
                <script>%s</script>
                <script type="module">%s</script>
                </body>
                </html>
                """.formatted(
                        Assets.POLICY,
                        escaped(title),
                        Assets.STYLE,
                        escaped(subtitle),
                        links,
                        body,
                        json,
                        Assets.LIBRARY,
                        Assets.SCRIPT);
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

    static String percent(double share) {
        return number("%.1f%%", 100 * share);
    }

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A clause of the library's, as a sentence. */
    static String sentence(String clause) {
        return StringUtils.capitalize(clause) + (clause.endsWith(".") ? "" : ".");
    }
}

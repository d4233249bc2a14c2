package org.switchid.io.internal.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.Layout;
import org.switchid.io.internal.table.TableCandidate;
import org.switchid.io.internal.table.TableLocator;
import org.switchid.io.internal.table.TableRows;

/** Delimited text as a grid. */
public record TextGrid(TextLines lines, Separator separator) implements Grid {
    /** Tries each separator on the start of the file, and reads with the one that shows the best table. */
    public static TableRows rows(String name, Path file, Dialect dialect, List<String> wanted) throws IOException {
        Encodings.Found found =
                dialect.encoding != null ? new Encodings.Found(dialect.encoding, "") : Encodings.detect(name, file);
        Charset encoding = found.encoding();
        Map<Separator, TableLocator> locators = new LinkedHashMap<>();
        for (Separator separator :
                dialect.separator == null ? Separator.USUAL : List.of(Separator.of(dialect.separator))) {
            locators.put(separator, new TableLocator(dialect, wanted, separator.isSpaces()));
        }
        try (TextLines lines = new TextLines(name, file, encoding)) {
            for (String text = lines.next(); text != null; text = lines.next()) {
                if (!text.isBlank() && !isFiller(text)) {
                    int quoted = text.startsWith("\"") ? StringUtils.countMatches(text, '"') / 2 : 0;
                    for (Map.Entry<Separator, TableLocator> locator : locators.entrySet()) {
                        List<String> cells = locator.getKey().split(text);
                        if (!locator.getKey().isSpaces()) {
                            Limits.check(name, cells.size(), Limits.COLUMNS, "columns");
                        }
                        locator.getValue().see(cells, lines.line(), quoted);
                    }
                    if (locators.values().stream().anyMatch(TableLocator::hasSeenEnough)) {
                        break;
                    }
                }
            }
        }
        Map.Entry<Separator, TableLocator> best = Collections.max(
                locators.entrySet(),
                Comparator.comparing(locator -> locator.getValue().best(), TableCandidate.MERIT));
        Separator separator = best.getKey();
        Layout layout = Layout.of(name, best.getValue().best(), dialect, separator.mark());
        TableRows rows =
                new TableRows(name, new TextGrid(new TextLines(name, file, encoding), separator), layout, "line");
        rows.facts().put("format", "text");
        rows.facts().put("encoding", encoding.name());
        rows.facts().put("separator", layout.header().size() > 1 ? separator.label() : "none");
        rows.facts()
                .put(
                        "decimalMark",
                        layout.numbers().stream().anyMatch(style -> style.mark() == ',') ? "comma" : "point");
        rows.guessed(found.doubt());
        return rows;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        String text = lines.next();
        return text == null ? null : separator.split(isFiller(text) ? "" : text);
    }

    /** A file that went through two spreadsheets may be padded with rows of both their separators. */
    private static boolean isFiller(String text) {
        return text.isEmpty()
                || (!Character.isDigit(text.charAt(text.length() - 1)) && StringUtils.containsOnly(text, ",;|\t "));
    }

    @Override
    public int line() {
        return lines.line();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}

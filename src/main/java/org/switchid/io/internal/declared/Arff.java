package org.switchid.io.internal.declared;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.stored.ColumnGrid;
import org.switchid.io.internal.stored.Decoding;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.TableRows;
import org.switchid.io.internal.text.TextLines;

/** Weka's attribute-relation file, with full or sparse rows. Weka's own reader is under the GPL. */
public final class Arff implements Grid {

    private static final Pattern HEAD = Pattern.compile("(?i)@relation\\s");
    private static final String WORD = "'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,{}%]++)";
    private static final Pattern TOKEN = Pattern.compile(WORD + "|[{}%]");

    private final String name;
    private final TextLines lines;
    private final List<String> header = new ArrayList<>();

    /** What a sparse row leaves out: 0, or the first of an attribute's words. */
    private final List<String> zeros = new ArrayList<>();

    private Arff(String name, TextLines lines) {
        this.name = name;
        this.lines = lines;
    }

    /** Whether the first line that is no comment names a relation. */
    public static boolean begins(String name, Path file) throws IOException {
        try (TextLines lines = new TextLines(name, file, StandardCharsets.UTF_8)) {
            String text = lines.next();
            for (int count = 0;
                    text != null
                            && count < 10_000
                            && (text.isBlank() || text.strip().startsWith("%"));
                    count++) {
                text = lines.next();
            }
            return text != null && HEAD.matcher(text.strip()).lookingAt();
        }
    }

    public static TableRows rows(String name, Path file, Dialect dialect) throws IOException {
        Arff arff = new Arff(
                name, new TextLines(name, file, Objects.requireNonNullElse(dialect.encoding, StandardCharsets.UTF_8)));
        return Decoding.owning(arff, () -> ColumnGrid.rows(name, arff, "ARFF", arff.readHeader(), "line"));
    }

    private List<String> readHeader() throws IOException {
        for (List<String> words = words(); !words.isEmpty(); words = words()) {
            if (words.get(0).equalsIgnoreCase("@data")) {
                return header;
            } else if (words.get(0).equalsIgnoreCase("@attribute") && words.size() > 2) {
                Checks.require(
                        !words.get(2).equalsIgnoreCase("relational"),
                        "%s: attribute '%s' holds a table in each row; write one row for each time",
                        name,
                        Cells.shown(words.get(1)));
                header.add(words.get(1));
                zeros.add(words.get(2).equals("{") && words.size() > 3 ? words.get(3) : "0");
                Limits.check(name, header.size(), Limits.COLUMNS, "columns");
            }
        }
        throw new BadInputException(name + " is an ARFF file without a line @data");
    }

    /** Those of the next line that has any, with an empty one for a missing value; none at the end. */
    private List<String> words() throws IOException {
        List<String> words = new ArrayList<>();
        for (String text = lines.next(); text != null; text = lines.next()) {
            for (Matcher token = TOKEN.matcher(text);
                    token.find() && !token.group().equals("%"); ) {
                String quoted = token.group(1) != null ? token.group(1) : token.group(2);
                words.add(
                        quoted != null
                                ? quoted.replaceAll("\\\\(.)", "$1")
                                : token.group().equals("?") ? "" : token.group());
            }
            if (!words.isEmpty()) {
                break;
            }
        }
        return words;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        List<String> words = words();
        if (words.isEmpty()) {
            return null;
        }
        if (words.get(0).equals("{")) {
            List<String> cells = new ArrayList<>(zeros);
            for (int at = 1; at + 1 < words.size() && !words.get(at).equals("}"); at += 2) {
                int column = NumberUtils.toInt(words.get(at), -1);
                Checks.require(
                        column >= 0 && column < cells.size(),
                        "%s, line %d: there is no attribute %s",
                        name,
                        line(),
                        Cells.shown(words.get(at)));
                cells.set(column, words.get(at + 1));
            }
            return cells;
        }
        // A row's weight follows it in braces.
        List<String> cells = words.contains("{") ? words.subList(0, words.indexOf("{")) : words;
        Checks.require(
                cells.size() == header.size(),
                "%s, line %d has %d values for %d attributes",
                name,
                line(),
                cells.size(),
                header.size());
        return cells;
    }

    @Override
    public boolean holdsOnlyData() {
        return true;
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

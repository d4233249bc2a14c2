package org.switchid.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Rows;

/** Delimited text that comes a line at a time, and may never end. With nothing to look ahead at, the header alone shows its form. */
public final class TextStream implements Rows {
    private final String name;
    private final LineReader lines;
    private final Separator separator;
    private final List<String> header;
    private Numbers numbers;
    private @Nullable String unread;
    private long line;

    /** Reads up to the header: the first line that is no comment, or a comment that holds the wanted names. */
    public TextStream(String name, InputStream in, Dialect dialect, List<String> wanted) {
        this.name = name;
        lines = new LineReader(
                new InputStreamReader(in, Objects.requireNonNullElse(dialect.encoding, StandardCharsets.UTF_8)));
        List<Separator> separators =
                dialect.separator == null ? Separator.USUAL : List.of(Separator.of(dialect.separator));
        String text = headerText(dialect.headerLine == null ? 0 : dialect.headerLine, separators, wanted);
        separator = best(separators, text, wanted);
        List<String> cells = separator.split(text);
        boolean named = dialect.headerLine == null || dialect.headerLine > 0;
        header = named
                ? cells
                : IntStream.rangeClosed(1, cells.size())
                        .mapToObj(Integer::toString)
                        .toList();
        unread = named ? null : text;
        numbers = dialect.decimalMark != null
                ? new Numbers(dialect.decimalMark, true)
                : separator.mark() == ',' ? Numbers.PLAIN : new Numbers(Numbers.UNKNOWN, false);
    }

    private String headerText(int given, List<Separator> separators, List<String> wanted) {
        for (String text = read(); text != null; text = read()) {
            String bare = line == 1 && text.startsWith("\ufeff") ? text.substring(1) : text;
            if (given > 0
                    ? line == given
                    : !bare.isBlank()
                            && (!Cells.isComment(bare)
                                    || found(best(separators, bare, wanted), bare, wanted) == wanted.size())) {
                Checks.require(bare.indexOf(0) < 0, "%s is no text in UTF-8: give %s", name, Option.ENCODING);
                return withRestOfQuote(bare);
            }
        }
        throw new BadInputException(name + " ended before its header");
    }

    /** A name in quotes may hold line breaks. */
    private String withRestOfQuote(String first) {
        String text = first;
        for (int more = 0; more < TextLines.MOST_SPANNED && TextLines.endsInQuote(text); more++) {
            text += "\n" + Objects.requireNonNullElse(read(), "");
        }
        return text;
    }

    /** The one that shows most of the wanted names, and then most cells, unless those are merely words. */
    private static Separator best(List<Separator> separators, String text, List<String> wanted) {
        return Collections.max(
                separators,
                Comparator.<Separator>comparingLong(one -> found(one, text, wanted))
                        .thenComparingInt(one -> one.isSpaces()
                                ? Math.min(2, one.split(text).size())
                                : one.split(text).size()));
    }

    private static long found(Separator separator, String text, List<String> wanted) {
        List<String> cells = separator.split(text);
        return wanted.stream().filter(one -> Names.isAmong(cells, one)).count();
    }

    private @Nullable String read() {
        try {
            String text = unread != null ? unread : lines.next();
            line += unread == null ? 1 : 0;
            unread = null;
            return text;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    /** The next row, which may have any number of cells. Blank lines, comments and repeats of the header are no rows. */
    @Override
    public @Nullable List<String> next() {
        for (String text = read(); text != null; text = read()) {
            if (text.length() > Limits.LINE_CHARACTERS) {
                return List.of();
            }
            List<String> cells = separator.split(text);
            if (!text.isBlank() && !Cells.isComment(cells.get(0)) && !cells.equals(header)) {
                if (numbers.mark() == Numbers.UNKNOWN) {
                    numbers =
                            Numbers.shownBy(cells.stream(), isDecimalComma(cells) ? new Numbers(',', false) : numbers);
                }
                return cells;
            }
        }
        return null;
    }

    private boolean isDecimalComma(List<String> cells) {
        return separator.mark() == ';'
                && cells.stream().anyMatch(cell -> cell.contains(",") && Numbers.looksLike(cell));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public int column(String wanted) {
        return Names.find(name, header, wanted, "; if a title stands above the header, give " + Option.HEADER_LINE);
    }

    @Override
    public String place() {
        return "line " + line;
    }

    @Override
    public Numbers numbers(int column) {
        return numbers;
    }
}

package org.switchid.io.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.file.Limits;

/** The lines of a text file, with any line ends. Lines that a quoted cell spans come as one. */
public final class TextLines implements Closeable {
    /** A quote that does not close within this many lines is plain text, and must not swallow the data. */
    static final int MOST_SPANNED = 20;

    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\\t| ])\"[^\"]*+(?:\"\"[^\"]*+){0,100}+$");
    private static final Pattern CLOSING_QUOTE = Pattern.compile("[^\"]*+(?:\"\"[^\"]*+){0,100}+\"(?:$|[,;\\t| ])");

    private final String name;
    private final LineReader in;
    private final List<String> ahead = new ArrayList<>();
    private int taken;
    private int line;

    public TextLines(String name, Path file, Charset encoding) throws IOException {
        this.name = name;
        in = new LineReader(new InputStreamReader(Files.newInputStream(file), encoding));
    }

    /** The line on which the last text began, from 1. */
    public int line() {
        return line;
    }

    public @Nullable String next() throws IOException {
        String text = ahead.isEmpty() ? read() : ahead.remove(0);
        if (text == null) {
            return null;
        }
        line = ++taken;
        Limits.check(name, line, Limits.STREAMED_ROWS, "lines");
        if (line == 1 && text.startsWith("\ufeff")) {
            text = text.substring(1);
        }
        while (endsInQuote(text)) {
            List<String> rest = restOfCell();
            if (rest.isEmpty() || taken - line > MOST_SPANNED) {
                break;
            }
            text = text + "\n" + String.join("\n", rest);
            taken += rest.size();
            rest.clear();
        }
        return text;
    }

    static boolean endsInQuote(String text) {
        return text.indexOf('"') >= 0
                && StringUtils.countMatches(text, '"') % 2 == 1
                && OPEN_QUOTE.matcher(text).find();
    }

    /** A view of the lines ahead, up to the one that closes the open quote. */
    private List<String> restOfCell() throws IOException {
        for (int i = 0; i < MOST_SPANNED; i++) {
            String next = i < ahead.size() ? ahead.get(i) : read();
            if (next == null) {
                break;
            }
            if (i == ahead.size()) {
                ahead.add(next);
            }
            if (next.replace("\"\"", "").contains("\"")) {
                return ahead.subList(0, CLOSING_QUOTE.matcher(next).lookingAt() ? i + 1 : 0);
            }
        }
        return ahead.subList(0, 0);
    }

    private @Nullable String read() throws IOException {
        String text = in.next();
        if (text != null && text.length() > Limits.LINE_CHARACTERS) {
            Limits.check(
                    name + ", line " + (taken + ahead.size() + 1) + ",",
                    text.length(),
                    Limits.LINE_CHARACTERS,
                    "characters");
        }
        return text;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

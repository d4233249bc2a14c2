package org.switchid.io.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.file.Limits;

/** Cuts text at any line end. It waits for no character past the end of the line that it gives. */
final class LineReader implements Closeable {
    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int end;
    private boolean afterReturn;

    /** Whether the rest of the current line is to be passed over. */
    private boolean skipping;

    LineReader(Reader in) {
        this.in = in;
    }

    /** The next line, or null at the end. Of a line that passes the limit it gives only a little more than that. */
    @Nullable
    String next() throws IOException {
        String begun = "";
        while (true) {
            if (position >= end) {
                position = 0;
                end = in.read(buffer);
                if (end < 0) {
                    return begun.isEmpty() ? null : begun;
                }
            }
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            begun = skipping ? "" : begun.concat(new String(buffer, start, position - start));
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                if (!skipping) {
                    return begun;
                }
                skipping = false;
            } else if (begun.length() > Limits.LINE_CHARACTERS) {
                skipping = true;
                return begun;
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

package org.switchid.notebook;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Passes on whole lines. Otherwise each piece of a {@code printf} is a message, and Jupyter drops those that come too fast. */
final class LineBuffer extends ByteArrayOutputStream {
    private final PrintStream target;

    private LineBuffer(PrintStream target) {
        this.target = target;
    }

    static PrintStream before(PrintStream target) {
        return new PrintStream(new LineBuffer(target), false, StandardCharsets.UTF_8);
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
        super.write(bytes, from, length);
        if (count > 0 && buf[count - 1] == '\n') {
            flush();
        }
    }

    @Override
    public synchronized void flush() {
        Outbox.send(() -> target.write(buf, 0, count));
        reset();
    }
}

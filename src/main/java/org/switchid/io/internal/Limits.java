package org.switchid.io.internal;

import java.util.Locale;
import org.switchid.data.BadInputException;

/** The most that a data file may hold. Each is checked before the memory or time that it guards is spent. */
final class Limits {
    static final int LINE_CHARACTERS = 1 << 20;
    static final int COLUMNS = 16_384;
    static final int ROWS = 10_000_000;
    static final int RECORDINGS = 100_000;
    static final int LABELS = 1000;
    static final long UNPACKED_BYTES = 1L << 30;
    static final long MAT_BYTES = 256L << 20;
    static final int MAT_ARRAYS = 1_000_000;
    static final long SHARED_TEXT_BYTES = 192L << 20;

    private Limits() {}

    static void check(String file, long count, long limit, String what) {
        if (count > limit) {
            throw new BadInputException(
                    String.format(Locale.ROOT, "%s has more than the limit of %,d %s", file, limit, what));
        }
    }

    static void checkUnpacked(String file, long bytes, long limit) {
        if (bytes > limit) {
            throw new BadInputException(file + " unpacks to more than the limit of " + (limit >> 20) + " MB");
        }
    }

    /** A value is held twice while it becomes part of a recording, and a third of the heap is left for the rest. */
    static void checkHeap(String file, long values) {
        long most = Runtime.getRuntime().maxMemory() / (3 * Double.BYTES);
        check(
                file,
                values,
                most,
                "chosen values that fit in memory: choose fewer columns, or give Java more with -Xmx");
    }
}

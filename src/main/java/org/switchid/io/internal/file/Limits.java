package org.switchid.io.internal.file;

import java.util.Locale;
import org.switchid.data.BadInputException;

/** The most that a data file may hold. Each is checked before the memory or time that it guards is spent. */
public final class Limits {
    public static final int LINE_CHARACTERS = 1 << 20;
    public static final int COLUMNS = 16_384;
    public static final int ROWS = 10_000_000;
    /** Of a file that is not held whole. */
    public static final int STREAMED_ROWS = 2_000_000_000;

    public static final int RECORDINGS = 100_000;
    public static final int LABELS = 1000;
    public static final long UNPACKED_BYTES = 1L << 30;
    public static final long MAT_BYTES = 256L << 20;
    public static final int MAT_ARRAYS = 1_000_000;
    public static final int MAT_DEPTH = 32;
    public static final long XLS_BYTES = 256L << 20;
    public static final long PARQUET_PAGE_BYTES = 256L << 20;
    public static final long SHARED_TEXT_BYTES = 192L << 20;

    private Limits() {}

    public static void check(String file, long count, long limit, String what) {
        if (count > limit) {
            throw new BadInputException(
                    String.format(Locale.ROOT, "%s has more than the limit of %,d %s", file, limit, what));
        }
    }

    public static void checkUnpacked(String file, long bytes, long limit) {
        if (bytes > limit) {
            throw new BadInputException(file + " unpacks to more than the limit of " + (limit >> 20) + " MB");
        }
    }

    /** A value is held twice while it becomes part of a recording, and a third of the heap is left for the rest. */
    public static void checkHeap(String file, long values) {
        long most = Runtime.getRuntime().maxMemory() / (3 * Double.BYTES);
        check(
                file,
                values,
                most,
                "chosen values that fit in memory: choose fewer columns, or give Java more with -Xmx");
    }
}

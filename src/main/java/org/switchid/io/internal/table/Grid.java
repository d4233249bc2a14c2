package org.switchid.io.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a text file, sheet or MATLAB file, row by row, before anything is known of their meaning. */
public interface Grid extends Closeable {
    /** The next row's cells without outer spaces, or null at the end. */
    @Nullable
    List<String> next() throws IOException;

    /** The line on which the last row began, from 1. */
    int line();

    /** Whether the format has no room for a header, units or remarks among its rows. */
    default boolean holdsOnlyData() {
        return false;
    }
}

package org.switchid.inference.internal;

import org.switchid.data.internal.Checks;

/** Copies a filter's numbers to a snapshot or back. An object names its numbers once, in one order, for both directions. */
@FunctionalInterface
public interface StateCopier {
    /** The value that the field has from now on. */
    double copy(double value);

    /** The same for a count. */
    default long copy(long value) {
        return (long) copy((double) value);
    }

    /** The same for an index, which must lie below the bound. */
    default int index(int value, int bound) {
        return Checks.inRange("an index in the filter's state", (int) copy((double) value), 0, bound - 1);
    }

    /** The same for a flag. */
    default boolean copy(boolean value) {
        return copy(value ? 1.0 : 0.0) != 0;
    }

    /** The same for every entry, in place. */
    default void copy(double[]... rows) {
        for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = copy(row[i]);
            }
        }
    }
}

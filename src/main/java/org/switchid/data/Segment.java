package org.switchid.data;

import org.switchid.data.internal.Checks;

/**
 * An unbroken stretch of a recording's rows in one mode.
 *
 * @param startRow its first row, from 0
 * @param endRow its last row, which belongs to it
 * @param mode from 0
 * @param confidence the mean probability of the mode over the rows. A label is taken as certain whatever this is.
 */
public record Segment(int startRow, int endRow, int mode, double confidence) {
    /** Checks that the stretch has a row and a mode. */
    public Segment {
        Checks.inRange("a segment's first row", startRow, 0, Integer.MAX_VALUE);
        Checks.inRange("a segment's last row", endRow, startRow, Integer.MAX_VALUE);
        Checks.inRange("a segment's mode", mode, 0, Integer.MAX_VALUE);
    }
}

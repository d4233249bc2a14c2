package org.switchid.io;

/** How gaps in the inputs are filled. A gap at either end of a recording takes the nearest value. */
public enum Fill {
    /** The last value before the gap. */
    HOLD,
    /** The straight line between the values on both sides, which looks ahead to the end of the gap. */
    LINEAR
}

package org.switchid.io.internal.table;

/** What a signal does between two of its rows. */
public enum Course {
    /** It moves, and the rows are samples of it. */
    SAMPLED,
    /** It keeps its value until the next row. */
    HELD,
    /** It keeps its value, and no value between two of its own means anything. */
    DISCRETE
}

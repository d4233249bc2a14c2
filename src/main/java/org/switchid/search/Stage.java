package org.switchid.search;

/** How much training a candidate got. Only scores of one stage compare fairly. */
public enum Stage {
    /** One start and a few iterations. */
    BRIEF,
    /** Two starts and twice the iterations. */
    MEDIUM,
    /** The settings as they stand. */
    FULL,
    /** The same in each of a few folds, for the finalists on short data. */
    FOLDS
}

package org.switchid.search;

/** Which of Arbiter's generators proposes the candidates. */
public enum Generator {
    /** Independent draws. */
    RANDOM,
    /** Every combination, in a shuffled order, with three values for each continuous range. */
    GRID,
    /** Crossings and mutations of the best candidates so far. */
    GENETIC
}

package org.switchid.search;

/**
 * The default fits of a search: the base settings at each number of modes. They are its first candidates, and the very first, the
 * incumbent, has the base settings' own number of modes.
 */
record Defaults(int count) {
    boolean contains(Trial trial) {
        return trial.number() < count;
    }

    static boolean isIncumbent(Trial trial) {
        return trial.number() == 0;
    }
}

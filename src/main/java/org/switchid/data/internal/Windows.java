package org.switchid.data.internal;

/** The rule for the window decoder's length W, whose cost grows as K^W with K modes. */
public final class Windows {
    private static final int MOST_SEQUENCES = 65_536;
    private static final int USUAL_SEQUENCES = 150;

    private Windows() {}

    /** The default: 3, or less where that would be slow. */
    public static int usual(int modes) {
        return shortened(modes, 3, USUAL_SEQUENCES);
    }

    /** The window, or the longest one below it that is within reach. */
    public static int withinReach(int modes, int window) {
        return shortened(modes, window, MOST_SEQUENCES);
    }

    private static int shortened(int modes, int longest, int sequences) {
        int window = longest;
        while (window > 1 && Math.pow(modes, window) > sequences) {
            window--;
        }
        return window;
    }

    /** Returns the window if it is within reach. */
    public static int check(int modes, int window) {
        Checks.inRange("window", window, 1, 1000);
        Checks.require(
                Math.pow(modes, window) <= MOST_SEQUENCES,
                "window %d with %d modes means %d^%d mode sequences a row, and the limit is %d: choose a shorter window",
                window,
                modes,
                modes,
                window,
                MOST_SEQUENCES);
        return window;
    }
}

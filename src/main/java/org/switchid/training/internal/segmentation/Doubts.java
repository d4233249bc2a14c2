package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.switchid.data.internal.Series;

/** Says in plain words when modes should not be taken at face value. */
public final class Doubts {
    /** Stays of at most this many rows are flicker, if they are most of the stays. */
    private static final int BRIEF = 2;

    private static final double HELD = 0.8;
    private static final int FEWEST_STAYS_TO_JUDGE = 10;
    private static final String REMEDY =
            "say what tells the modes apart (modes-by) or how long they last (dwell), or label a few stretches";

    /** For modes by shape that the windows hardly tell apart. */
    static final String ALIKE_SHAPES =
            "the modes are doubtful: at least two of them have much the same waveform. Try fewer modes, or let the data choose their number (modes auto)";

    /** For a fit in which one mode won. */
    public static final String ONE_MODE = "If there are modes, " + REMEDY;

    private Doubts() {}

    /** For a runner-up that is about as good as the best, and agrees with it on this share of the rows. */
    static String ofRival(double likeness) {
        return String.format(
                Locale.ROOT,
                "the modes are doubtful: another segmentation, which differs in %.0f%% of the rows, is about as good. Look at the alternatives, %s",
                100 * (1 - likeness),
                REMEDY);
    }

    /** For lasting stretches that won against briefer modes. The stays are in rows. */
    static String ofLostPhases(int stretch, int phase) {
        return "the data have two time scales: the modes are stretches of about " + stretch
                + " rows, in each of which a waveform repeats, and not its phases of about " + phase
                + " rows. For those, look at the alternatives, or set modes-by to level or dynamics";
    }

    /** A warning if a model finds so small a share of the stretches that it was trained along. */
    public static List<String> ofFidelity(double share) {
        return share >= HELD
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "the modes are doubtful: the model tells the stretches that look alike apart in only %.0f%% of their rows. Try fewer modes, or hidden layers of a given size",
                        100 * Math.max(0, share)));
    }

    /** For lasting stretches that lost. */
    static String ofLostStretches(int stretch) {
        return "the data have two time scales: beside these modes, there are stretches of about " + stretch
                + " rows with waveforms of their own. For those, look at the alternatives, or set modes-by to shape";
    }

    /** A warning if the modes that a model finds in its training data flicker or never switch. */
    public static List<String> ofPaths(List<Series> paths) {
        int[] stays =
                paths.stream().flatMapToInt(series -> Paths.stays(series.known)).toArray();
        long brief = Arrays.stream(stays).filter(rows -> rows <= BRIEF).count();
        long used = Arrays.stream(Paths.of(paths)).distinct().count();
        if (stays.length >= FEWEST_STAYS_TO_JUDGE && 2 * brief > stays.length) {
            return List.of(String.format(
                    Locale.ROOT,
                    "the modes flicker: %d of their %d stays last %d rows or less. If the real ones last longer, %s",
                    brief,
                    stays.length,
                    BRIEF,
                    REMEDY));
        }
        return used > 1 && stays.length == paths.size()
                ? List.of(
                        "the modes never switch within a recording, so they may only tell the recordings apart. If they should switch, "
                                + REMEDY)
                : List.of();
    }

    /** A warning if they switch and never come back. */
    public static List<String> ofDrift(List<Series> paths) {
        long used = Arrays.stream(Paths.of(paths)).distinct().count();
        int switches = Paths.switches(paths);
        return switches > 0 && switches + paths.size() == used
                ? List.of(
                        "no mode ever comes back, so the modes may only be the early and late parts of a drift. If they should recur, "
                                + REMEDY)
                : List.of();
    }
}

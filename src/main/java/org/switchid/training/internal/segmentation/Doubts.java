package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.switchid.data.internal.Series;

/** Says in plain words when modes should not be taken at face value. */
public final class Doubts {
    /** A runner-up with this share of the best merit is as good, for all that the rule can tell. */
    private static final double AS_GOOD = 0.9;

    /** One with this share is still worth a look. */
    private static final double SUPPORTED = 0.3;

    /** Stays of at most this many rows are flicker, if they are most of the stays. */
    private static final int BRIEF = 2;

    private static final int FEWEST_STAYS_TO_JUDGE = 10;
    private static final String REMEDY =
            "say what tells the modes apart (modes-by) or how long they last (dwell), or label a few stretches";

    private Doubts() {}

    /** The runners-up that explain more than one mode does, and not far less than the best. */
    public static List<Segmentation> supported(List<Segmentation> ranked) {
        return ranked.stream()
                .skip(1)
                .filter(other -> other.gain() > 0
                        && other.merit() >= SUPPORTED * ranked.get(0).merit())
                .toList();
    }

    /** A warning if another segmentation is about as good as the best. */
    public static List<String> ofRivals(List<Segmentation> ranked) {
        return supported(ranked).stream()
                .filter(other -> other.merit() >= AS_GOOD * ranked.get(0).merit())
                .limit(1)
                .map(other -> String.format(
                        Locale.ROOT,
                        "the modes are doubtful: another segmentation, which differs in %.0f%% of the rows, is about as good. Look at the alternatives, %s",
                        100 * (1 - Paths.likeness(ranked.get(0).path(), other.path())),
                        REMEDY))
                .toList();
    }

    /** A warning if the modes that a model finds in its training data flicker, never switch, or never come back. */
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
        if (used > 1 && stays.length == paths.size()) {
            return List.of(
                    "the modes never switch within a recording, so they may only tell the recordings apart. If they should switch, "
                            + REMEDY);
        }
        return used > 1 && stays.length == used
                ? List.of(
                        "no mode ever comes back, so the modes may only be the early and late parts of a drift. If they should recur, "
                                + REMEDY)
                : List.of();
    }
}

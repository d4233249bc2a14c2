package org.switchid.inference.internal.novelty;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.switchid.data.BadInputException;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.WallClock;
import org.switchid.inference.Event;

/** Where the times of a feed jump. */
public final class Gaps {

    /** A row may come this many steps after the last without being late. */
    private static final double LATE = 5;

    /** Reading a stamp is slow, so rows are looked into only where so many of them took too long. */
    private static final int BLOCK = 64;

    private Gaps() {}

    /** Whether so much time between two rows is a gap. An hour that the clock skips in spring is one too, unless the stamps have a zone. */
    public static boolean isGap(double elapsed, double step) {
        return elapsed > LATE * step;
    }

    /** A gap of so many seconds. */
    public static Event of(long startRow, long endRow, String startTime, String endTime, double seconds) {
        return new Event(Event.Kind.GAP, "", startRow, endRow, startTime, endTime, seconds, 0, true);
    }

    /** Those of a piece, with that before the next. A recording without a step has none. */
    public static List<Event> in(Piece piece) {
        Recording rows = piece.rows();
        List<Event> gaps = new ArrayList<>();
        if (rows.step().isPresent() && !rows.times().isEmpty()) {
            try {
                for (int from = 0; from < rows.rows() - 1; from += BLOCK) {
                    find(piece, from, Math.min(rows.rows() - 1, from + BLOCK), gaps);
                }
                long last = piece.firstRow() + rows.rows() - 1;
                piece.following()
                        .flatMap(next -> between(rows, rows.rows() - 1, next, 0, last, last + 1))
                        .ifPresent(gaps::add);
            } catch (BadInputException noTimes) {
                // A program may give its rows any text as their times.
            }
        }
        return gaps;
    }

    /** The gap at which a log was split into these two recordings. It lies in the first row of the later. */
    public static Optional<Event> between(Recording earlier, Recording later) {
        return between(earlier, earlier.rows() - 1, later, 0, 0, 0);
    }

    private static Optional<Event> between(
            Recording earlier, int before, Recording later, int after, long startRow, long endRow) {
        double elapsed = WallClock.instants(later).applyAsDouble(after)
                - WallClock.instants(earlier).applyAsDouble(before);
        return isGap(elapsed, earlier.step().orElse(Double.NaN))
                ? Optional.of(of(
                        startRow,
                        endRow,
                        earlier.times().get(before),
                        later.times().get(after),
                        elapsed * WallClock.secondsPerUnit(later)))
                : Optional.empty();
    }

    private static void find(Piece piece, int first, int last, List<Event> gaps) {
        Recording rows = piece.rows();
        IntToDoubleFunction times = WallClock.instants(rows);
        if (last == first + 1) {
            between(rows, first, rows, last, piece.firstRow() + first, piece.firstRow() + last)
                    .ifPresent(gaps::add);
        } else if (Math.abs((times.applyAsDouble(last) - times.applyAsDouble(first))
                                / rows.step().orElseThrow()
                        - (last - first))
                > 1) {
            find(piece, first, (first + last) >>> 1, gaps);
            find(piece, (first + last) >>> 1, last, gaps);
        }
    }
}

package org.switchid.io.internal.segments;

import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;

/**
 * One line of a labels file. Texts are empty, and numbers null, where the line has none.
 *
 * @param place such as "line 8"
 * @param recording a number from 0, or a file's name
 */
record Label(
        String file,
        String place,
        String recording,
        End start,
        End end,
        @Nullable Integer mode,
        String name) {
    /** The first or the last row of a stretch, by its number, its time or both. */
    record End(boolean isStart, @Nullable Integer row, String time) {
        String rowColumn() {
            return SegmentTable.ROWS.get(isStart ? 0 : 1);
        }

        String timeColumn() {
            return SegmentTable.TIMES.get(isStart ? 0 : 1);
        }
    }

    BadInputException refusal(String reason) {
        return new BadInputException(file + ", " + place + ": " + reason);
    }
}

package org.switchid.data;

import java.util.Optional;

/**
 * Some rows of a recording that may be too long to hold. A recording's pieces come in order, and the first begins at row 0.
 *
 * @param firstRow the number of its first row in the whole recording
 * @param following the rows of the next piece; empty if the recording ends here
 */
public record Piece(Recording rows, long firstRow, Optional<Recording> following) {

    /** A whole recording. */
    public static Piece of(Recording recording) {
        return new Piece(recording, 0, Optional.empty());
    }

    /** Whether the recording ends with it. */
    public boolean isLast() {
        return following.isEmpty();
    }
}

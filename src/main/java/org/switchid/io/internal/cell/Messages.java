package org.switchid.io.internal.cell;

import org.switchid.data.BadInputException;

/** Wording that the readers of all formats share. */
public final class Messages {
    private Messages() {}

    /** The refusal of a file that failed while it was read. A cause that is a refusal already stays as it is. */
    public static BadInputException unreadable(String name, Exception cause) {
        return cause instanceof BadInputException known
                ? known
                : new BadInputException(
                        "cannot read " + name + ": it is damaged or cut short"
                                + (cause.getMessage() == null ? "" : " (" + Cells.shown(cause.getMessage()) + ")"),
                        cause);
    }

    /** Such as "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

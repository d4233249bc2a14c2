package org.switchid.io.internal.cell;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** Says which number each of these words for modes has. */
    public static String numbering(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> i + " = " + Cells.shown(names.get(i)))
                .collect(Collectors.joining(", ", "the modes are numbered ", ""));
    }
}

package org.switchid.io.internal.pivot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TimeColumn;

/**
 * How to read a log in long form.
 *
 * @param tagColumns whose cells, joined by dots, are a row's tag
 * @param sequenceColumn the column whose values divide the log, if there is one
 * @param kept the columns and tags whose text is wanted beside the rows, to which they add none
 */
public record Pivot(
        List<String> tagColumns,
        String valueColumn,
        TimeColumn.Choice time,
        @Nullable String sequenceColumn,
        Dialect dialect,
        Tags tags,
        List<String> kept,
        Between between) {
    /**
     * The tags to read; all if none is named.
     *
     * @param inputs those that need a value in every row
     * @param outputs those that are measurements
     * @param others those that are only shown, or that hold modes
     * @param held those that the user knows to keep their value
     */
    public record Tags(List<String> inputs, List<String> outputs, List<String> others, List<String> held) {}

    /**
     * What happens to a sampled tag in the rows of other tags.
     *
     * @param interpolated whether it is interpolated; else an input is held, and any other is missing
     * @param averaged whether it is held for a mean that must not look ahead
     * @param maxGap the longest time between two samples that is bridged; by default ten of the tag's steps
     * @param filled whether gaps in the inputs will be filled, so that rows before their first values can stay
     */
    public record Between(
            boolean interpolated,
            boolean averaged,
            @Nullable Double maxGap,
            boolean filled) {}
}

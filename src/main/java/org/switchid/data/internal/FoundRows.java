package org.switchid.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Rows that a message names: the first few, and how many there are. */
public final class FoundRows {

    private static final int MOST_LISTED = 10;

    private final List<Long> listed = new ArrayList<>();
    private long count;
    private double firstValue;

    /** These rows, of a column with these values. */
    public static FoundRows of(int[] rows, double[] values) {
        FoundRows found = new FoundRows();
        Arrays.stream(rows).forEach(row -> found.add(row, values[row]));
        return found;
    }

    public void add(long row, double value) {
        firstValue = count == 0 ? value : firstValue;
        if (count++ < MOST_LISTED) {
            listed.add(row);
        }
    }

    public long count() {
        return count;
    }

    public long firstRow() {
        return listed.get(0);
    }

    public double firstValue() {
        return firstValue;
    }

    @Override
    public String toString() {
        return (count > 1 ? "rows " : "row ")
                + listed.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (count > MOST_LISTED ? " and " + (count - MOST_LISTED) + " more" : "")
                + " (counted from 0)";
    }
}

package org.switchid.benchmark;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The median and the extremes of a figure over several runs. Which extreme is the worst depends on the figure. */
public record Summary(double median, double lowest, double highest) {
    public static <T> Summary of(List<T> runs, ToDoubleFunction<T> figure) {
        double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
        int last = sorted.length - 1;
        return new Summary((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
    }

    /** The median, and in brackets the worst. */
    String cell(double ideal, int decimals) {
        return Table.number(median, decimals) + " (" + Table.number(worst(ideal), decimals) + ")";
    }

    /** The extreme that lies farther from the ideal value. */
    double worst(double ideal) {
        return Math.abs(lowest - ideal) > Math.abs(highest - ideal) ? lowest : highest;
    }
}

package org.switchid.benchmark.scoreboard;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The adjusted Rand index of Hubert and Arabie. */
final class RandIndex {
    private RandIndex() {}

    static double adjusted(int[] first, int[] second) {
        int rows = first.length;
        double inFirst = pairs(rows, t -> first[t]);
        double inSecond = pairs(rows, t -> second[t]);
        double expected = inFirst * inSecond / pairs(rows, t -> 0);
        return (pairs(rows, t -> List.of(first[t], second[t])) - expected) / ((inFirst + inSecond) / 2 - expected);
    }

    /** The pairs of rows that have the same key. */
    private static double pairs(int rows, IntFunction<?> key) {
        return IntStream.range(0, rows)
                .boxed()
                .collect(Collectors.groupingBy(key::apply, Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(count -> count * (count - 1) / 2.0)
                .sum();
    }
}

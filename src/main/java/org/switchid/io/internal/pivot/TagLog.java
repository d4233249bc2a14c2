package org.switchid.io.internal.pivot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Numbers;

/** One tag's entries in one sequence, in the order of time, and what they show of the tag's clock. */
final class TagLog {
    /** A clock is even if this share of its steps lies within the jitter of the median one. */
    private static final double EVEN_SHARE = 0.7;

    private static final double JITTER = 0.25;

    private final Entries all;
    /** The numbers of the entries. Of those with the same time, only the last is kept. */
    final int[] entries;
    /** The entries that were dropped for a later one with another value. */
    final int overwritten;
    /** Whether the file has the entries neither forwards nor backwards in time. */
    final boolean shuffled;
    /** The median step; infinite with fewer than two entries. */
    final double step;

    final boolean even;

    TagLog(Entries all, String tag, int[] inFileOrder) {
        this.all = all;
        int[] sorted = sorted(inFileOrder, all.times);
        shuffled = turns(inFileOrder, all.times, 1) > 0 && turns(inFileOrder, all.times, -1) > 0;
        if (turns(inFileOrder, all.times, -1) == 0 && 4 * clashes(all, sorted).length >= sorted.length) {
            all.spread(tag, sorted);
        }
        entries = IntStream.range(0, sorted.length)
                .filter(i -> i + 1 == sorted.length || all.times[sorted[i]] < all.times[sorted[i + 1]])
                .map(i -> sorted[i])
                .toArray();
        int[] clashes = clashes(all, sorted);
        overwritten = clashes.length;
        if (overwritten > 1) {
            Checks.require(
                    4 * overwritten < sorted.length,
                    "%s, %s and %s: tag '%s' has two values at one time, as in %d more rows: add the column that tells them apart to %s",
                    all.source,
                    all.places.get(sorted[clashes[0] - 1]),
                    all.places.get(sorted[clashes[0]]),
                    Cells.shown(tag),
                    overwritten - 1,
                    Option.PIVOT);
        }
        double[] steps = IntStream.range(1, entries.length)
                .mapToDouble(i -> time(i) - time(i - 1))
                .sorted()
                .toArray();
        step = steps.length == 0 ? Double.POSITIVE_INFINITY : steps[(steps.length - 1) / 2];
        long usual = Arrays.stream(steps)
                .filter(one -> Math.abs(one - step) <= JITTER * step)
                .count();
        even = steps.length > 1 && usual >= EVEN_SHARE * steps.length;
    }

    /** The places of the entries that have the time of the one before, and another value. */
    private static int[] clashes(Entries all, int[] sorted) {
        return IntStream.range(1, sorted.length)
                .filter(i -> all.times[sorted[i]] == all.times[sorted[i - 1]]
                        && !all.cells.get(sorted[i]).equals(all.cells.get(sorted[i - 1])))
                .toArray();
    }

    private static int[] sorted(int[] entries, double[] times) {
        return turns(entries, times, -1) == 0
                ? entries
                : Arrays.stream(entries)
                        .boxed()
                        .sorted(Comparator.comparingDouble(entry -> times[entry]))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private static long turns(int[] entries, double[] times, int direction) {
        return IntStream.range(1, entries.length)
                .filter(i -> direction * (times[entries[i]] - times[entries[i - 1]]) > 0)
                .count();
    }

    double time(int index) {
        return all.times[entries[index]];
    }

    /** The text of the last entry up to this time, as it was written; empty before the first. */
    String textAt(double time) {
        int low = 0;
        int high = entries.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (time(middle) <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? "" : all.cells.get(entries[low - 1]);
    }

    /** An entry's text; empty if it is missing. */
    String cell(int index) {
        String cell = all.cells.get(entries[index]);
        return all.reader.isMissing(cell) ? "" : cell;
    }

    /** Whether the values are states: words, or no more than two numbers that come again. */
    boolean isDiscrete() {
        String[] first = IntStream.range(0, entries.length)
                .mapToObj(this::cell)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .limit(3)
                .toArray(String[]::new);
        return first.length < 3 || Arrays.stream(first).noneMatch(Numbers::looksLike);
    }

    /** Whether a value is ever logged twice in a row, which a tag that is logged on change never is. */
    boolean repeats() {
        return IntStream.range(1, entries.length)
                .anyMatch(i -> all.cells.get(entries[i]).equals(all.cells.get(entries[i - 1])));
    }
}

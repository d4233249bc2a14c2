package org.switchid.io.internal.cell;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;

/** Notices a number that a logger evidently wrote for no value, in constant memory. */
public final class SuspectMarks {
    /** Rows of nines, the ends of integers' ranges, and what common sensors report for a fault. */
    private static final double[] CUSTOMARY = Arrays.stream(new double[] {
                99,
                99.9,
                99.99,
                999,
                999.9,
                999.99,
                999.25,
                9999,
                9999.9,
                9999.99,
                99999,
                99999.9,
                999999,
                9999999,
                99999999,
                999999999,
                6999,
                7999,
                8888,
                3276.7,
                3276.8,
                32767,
                32768,
                6553.5,
                65535,
                2147483647,
                2147483648.0,
                4294967295.0
            })
            .flatMap(mark -> Arrays.stream(new double[] {mark, -mark, (float) mark, (float) -mark}))
            .sorted()
            .toArray();

    private static final double HUGE = 1e20;
    private static final int MOST_CUSTOMARY = 8;
    /** How many spans of the other values an arbitrary whole number must lie from them. */
    private static final double FAR = 20;

    private final Map<Double, Long> customary = new TreeMap<>();
    private final End low = new End();
    /** Holds the values negated. */
    private final End high = new End();

    private long count;

    /** The least value, how often it came, and the next one above it. */
    private static final class End {
        double value = Double.POSITIVE_INFINITY;
        double next = Double.POSITIVE_INFINITY;
        long count;

        void see(double number) {
            if (number < value) {
                next = value;
                value = number;
                count = 1;
            } else if (number == value) {
                count++;
            } else if (number < next) {
                next = number;
            }
        }
    }

    /** Takes a finite number. */
    public void see(double value) {
        count++;
        boolean marklike = Math.abs(value) >= HUGE || Arrays.binarySearch(CUSTOMARY, value) >= 0;
        if (marklike && (customary.size() < MOST_CUSTOMARY || customary.containsKey(value))) {
            customary.merge(value, 1L, Long::sum);
        } else {
            low.see(value);
            high.see(-value);
        }
    }

    public Optional<String> warning(String source, String column) {
        Map<Double, Long> suspects = new TreeMap<>(customary);
        suspects.entrySet().removeIf(mark -> !isApart(mark.getKey(), low.value, -high.value, mark.getValue()));
        if (isLoneEnd(low.value, low.count, low.next, -high.value)) {
            suspects.put(low.value, low.count);
        } else if (isLoneEnd(-high.value, high.count, low.value, -high.next)) {
            suspects.put(-high.value, high.count);
        }
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        List<String> marks = suspects.keySet().stream().map(SuspectMarks::shown).toList();
        long rows = suspects.values().stream().mapToLong(Long::longValue).sum();
        return Optional.of(source + ": column '" + Cells.shown(column) + "' has " + String.join(" or ", marks) + " in "
                + Phrases.count(rows, "row")
                + ", far from its other values; if that stands for no value, give " + Option.MISSING.withMarks(marks));
    }

    /** For a customary mark, a modest distance is enough, and so is a sign that no other value has. */
    private static boolean isApart(double mark, double least, double most, long times) {
        if (least > most) {
            return mark <= -999;
        }
        double distance = Math.max(least - mark, mark - most);
        boolean modest = Math.abs(mark) < 100;
        return (mark < 0 && least >= 0 && (!modest || times > 1))
                || (distance > (modest ? 2 : 0.5) * (most - least) && (!modest || (times > 1 && most > least)));
    }

    /** Zero is never suspect: it is how a machine that is off reads. */
    private boolean isLoneEnd(double value, long times, double least, double most) {
        if (times < 2 || value == 0 || !(most > least) || (value != Math.rint(value) && value != -273.15)) {
            return false;
        }
        double distance = Math.max(least - value, value - most);
        boolean negativeMark = value <= -100 && (value % 100 == 0 || value == -127 || value == -273.15);
        return negativeMark
                ? least >= 0 || distance > 2 * (most - least)
                : 4 * times < count && distance > (value < 0 && least > 0 ? 2 : FAR) * (most - least);
    }

    private static String shown(double mark) {
        return Math.abs(mark) >= HUGE
                ? Double.toString(mark)
                : BigDecimal.valueOf(mark).stripTrailingZeros().toPlainString();
    }
}

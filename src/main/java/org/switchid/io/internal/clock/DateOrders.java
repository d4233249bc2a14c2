package org.switchid.io.internal.clock;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.internal.WallClock;
import org.switchid.io.DateOrder;

/** Settles the order of a column's dates by their steps. Under a wrong order they go back, or leap by months and years. */
public final class DateOrders {

    private static final double LEAP = 20 * WallClock.DAY;
    private static final int STEPS_IN_LEAP = 10;

    private DateOrders() {}

    /** Whether two readings have the same steps. */
    public static boolean agree(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .allMatch(row -> Math.abs(first[row] - second[row] - (first[0] - second[0])) < 1);
    }

    /** The orders that do best, from the times under each that is possible. Where they differ, only the user can tell. */
    public static List<DateOrder> best(Map<DateOrder, double[]> readings) {
        Map<DateOrder, Long> faults = new EnumMap<>(DateOrder.class);
        readings.forEach((order, times) -> faults.put(order, faults(times)));
        long fewest = Collections.min(faults.values());
        List<DateOrder> best = faults.keySet().stream()
                .filter(order -> faults.getOrDefault(order, 0L) == fewest)
                .toList();
        if (best.size() < 2 || !best.contains(DateOrder.YMD)) {
            return best;
        }
        // Steps of a day under one order are steps of a year under the other, and logs seldom have those.
        ToDoubleFunction<DateOrder> span = order -> span(Objects.requireNonNull(readings.get(order)));
        List<DateOrder> others = best.subList(0, best.size() - 1);
        return others.stream().allMatch(order -> span.applyAsDouble(order) > span.applyAsDouble(DateOrder.YMD) + LEAP)
                ? List.of(DateOrder.YMD)
                : others;
    }

    private static double span(double[] times) {
        return NumberUtils.max(times) - NumberUtils.min(times);
    }

    private static long faults(double[] times) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .filter(step -> step != 0)
                .toArray();
        double usual = steps.length == 0 ? 0 : StatUtils.percentile(steps, 50);
        return Arrays.stream(steps)
                .filter(step -> Math.abs(step) > Math.max(LEAP, STEPS_IN_LEAP * Math.abs(usual))
                        || step * Math.signum(usual) < -LEAP)
                .count();
    }
}

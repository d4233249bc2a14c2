package org.switchid.io.internal.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Texts;
import org.switchid.io.DateOrder;

/** Continues a column of times at its step and in its form. */
public final class LaterTimes {
    private static final int MONTHS = 12;
    /** More decimals than these are the noise of binary fractions. */
    private static final int MOST_DECIMALS = 9;

    private LaterTimes() {}

    /** The order of day and month, if a date such as 31/01/2024 shows it. */
    public static Optional<DateOrder> order(Stream<String> times) {
        return times.takeWhile(time -> Times.STAMP.matcher(time).matches())
                .filter(Times::hidesOrder)
                .flatMap(time -> {
                    String[] fields = time.split("\\D+", 3);
                    return Integer.parseInt(fields[0]) > MONTHS
                            ? Stream.of(DateOrder.DMY)
                            : Integer.parseInt(fields[1]) > MONTHS ? Stream.of(DateOrder.MDY) : Stream.empty();
                })
                .findFirst();
    }

    /** The next times. The order of day and month need not be known where they do not depend on it. */
    public static Texts after(List<String> times, double step, int count, @Nullable DateOrder order) {
        String last = times.get(times.size() - 1);
        List<String> examples = TimeForm.examples(times);
        if (Numbers.looksLike(last)) {
            return pack(count, numbers(examples, step));
        } else if (!Times.STAMP.matcher(last).matches()) {
            return pack(count, clocks(examples, step));
        } else if (order != null || !Times.hidesOrder(last)) {
            boolean dotted = Times.STAMP.matcher(last).replaceFirst("${mark}").equals(".");
            return pack(count, stamps(examples, step, order != null ? order : dotted ? DateOrder.DMY : DateOrder.MDY));
        }
        Texts dayFirst = pack(count, stamps(examples, step, DateOrder.DMY));
        Checks.require(
                dayFirst.equals(pack(count, stamps(examples, step, DateOrder.MDY))),
                "the day after '%s' depends on whether the day or the month comes first: give %s or %s",
                last,
                Option.DAY_FIRST,
                Option.MONTH_FIRST);
        return dayFirst;
    }

    private static Texts pack(int count, IntFunction<String> time) {
        Texts.Builder texts = new Texts.Builder();
        IntStream.rangeClosed(1, count).mapToObj(time).forEach(texts::add);
        return texts.build();
    }

    private static IntFunction<String> numbers(List<String> examples, double step) {
        List<BigDecimal> numbers = examples.stream().map(BigDecimal::new).toList();
        BigDecimal last = numbers.get(numbers.size() - 1);
        int shown = numbers.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        int decimals = Math.max(shown, TimeForm.decimalsFor(step));
        boolean fixed = numbers.stream().allMatch(number -> number.scale() == decimals);
        return steps -> {
            BigDecimal time =
                    BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(steps)).add(last);
            if (decimals > MOST_DECIMALS) {
                return time.round(new MathContext(15)).stripTrailingZeros().toPlainString();
            }
            BigDecimal rounded = time.setScale(decimals, RoundingMode.HALF_UP);
            return (fixed ? rounded : rounded.stripTrailingZeros()).toPlainString();
        };
    }

    private static IntFunction<String> clocks(List<String> examples, double step) {
        Times reader = new Times(Numbers.PLAIN, null);
        double[] seconds =
                examples.stream().mapToDouble(time -> reader.read(time).value()).toArray();
        double last = seconds[seconds.length - 1];
        // A stopwatch starts at 0 and runs past 24 hours, while a clock on the wall starts again.
        boolean stopwatch =
                (seconds[0] == 0 && IntStream.range(1, seconds.length).allMatch(i -> seconds[i] >= seconds[i - 1]))
                        || IntStream.range(0, seconds.length).anyMatch(i -> seconds[i] < 0 || seconds[i] >= Times.DAY);
        TimeForm form = new TimeForm(examples, step);
        return steps -> form.clock(last + steps * step, stopwatch);
    }

    private static IntFunction<String> stamps(List<String> examples, double step, DateOrder order) {
        List<Matcher> stamps = examples.stream()
                .map(Times.STAMP::matcher)
                .filter(Matcher::matches)
                .toList();
        List<LocalDate> dates =
                stamps.stream().map(stamp -> Times.date(stamp, order)).toList();
        LocalDate last = dates.get(dates.size() - 1);
        double clock = Times.timeOfDay(stamps.get(stamps.size() - 1));
        TimeForm form = new TimeForm(examples, step);
        // Months differ in length, so monthly data go by the calendar.
        boolean ends = dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
        if (step >= 28 * Times.DAY
                && dates.size() > 1
                && (ends || dates.stream().allMatch(date -> date.getDayOfMonth() == last.getDayOfMonth()))) {
            long months = Math.max(
                    1, Math.round(step / ChronoUnit.MONTHS.getDuration().toSeconds()));
            return steps -> form.stamp(
                    ends ? last.plusDays(1).plusMonths(steps * months).minusDays(1) : last.plusMonths(steps * months),
                    clock,
                    order);
        }
        return steps -> form.stamp(last, clock + steps * step, order);
    }
}

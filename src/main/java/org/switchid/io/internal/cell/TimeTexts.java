package org.switchid.io.internal.cell;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import org.apache.commons.lang3.StringUtils;
import org.switchid.io.DateOrder;

/** Writes times so that {@link Times} reads them back, in the form of a file's own where it can. */
public final class TimeTexts {
    private static final long MICROS = 1_000_000;
    private static final long MICROS_A_DAY = (long) (Times.DAY * MICROS);

    private TimeTexts() {}

    /** The cell as it is, unless it is a number with a decimal comma or with groups, which means nothing outside its file. */
    public static String of(String cell, Moment moment) {
        boolean portable = !moment.kind().equals(Moment.NUMBER)
                || (Numbers.isPlain(cell, '.') && Double.parseDouble(cell) == moment.value());
        return portable ? cell : plain(BigDecimal.valueOf(moment.value()));
    }

    /** The number that lies so many steps after the first, without the noise of binary fractions. */
    public static String afterSteps(double first, int steps, double step) {
        return plain(
                BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(steps)).add(BigDecimal.valueOf(first)));
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    /** The clock time or stamp that lies {@code seconds} after {@code before}. The next one, {@code after}, is {@code gap} after it. */
    public static String between(String before, String after, double seconds, double gap, TimeForm form) {
        Matcher stamp = Times.STAMP.matcher(before);
        if (!stamp.matches()) {
            Times clocks = new Times(Numbers.PLAIN, null);
            double start = clocks.read(before).value();
            long micros = Math.round((start + seconds) * MICROS);
            return clock(clocks.read(after).value() < start ? micros % MICROS_A_DAY : micros);
        }
        long micros = Math.round((Times.timeOfDay(stamp) + seconds) * MICROS);
        String date = micros >= MICROS_A_DAY
                ? laterDay(stamp, micros / MICROS_A_DAY, order(before, after, gap), form)
                : stamp.group("h") == null ? before + " " : before.substring(0, stamp.start("h"));
        long ofDay = micros % MICROS_A_DAY;
        if (ofDay == 0 && stamp.group("h") == null) {
            return date.substring(0, date.length() - 1);
        }
        return date + form.timeOfDay(1000 * ofDay).orElseGet(() -> clock(ofDay)) + TimeForm.zone(stamp);
    }

    private static String laterDay(Matcher stamp, long days, DateOrder order, TimeForm form) {
        return form.day(Times.date(stamp, order).plusDays(days), order);
    }

    /** The order of day and month under which two stamps lie this far apart. */
    private static DateOrder order(String before, String after, double gap) {
        for (DateOrder order : DateOrder.values()) {
            try {
                Times reader = new Times(Numbers.PLAIN, order);
                if (Math.abs(reader.read(after).value() - reader.read(before).value() - gap) < 1) {
                    return order;
                }
            } catch (NumberFormatException noSuchDay) {
                // Another order may fit.
            }
        }
        return DateOrder.MDY;
    }

    private static String clock(long micros) {
        long seconds = Math.abs(micros) / MICROS;
        String fraction = StringUtils.stripEnd(digits(Math.abs(micros) % MICROS, 6), "0");
        return (micros < 0 ? "-" : "") + digits(seconds / 3600, 2) + ":" + digits(seconds / 60 % 60, 2) + ":"
                + digits(seconds % 60, 2) + (fraction.isEmpty() ? "" : "." + fraction);
    }

    private static String digits(long number, int width) {
        return StringUtils.leftPad(Long.toString(number), width, '0');
    }
}

package org.switchid.io.internal.cell;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.io.DateOrder;

/** Writes clocks and stamps as a file does, by putting other values into the fields of one of its own. */
public final class TimeForm {
    private static final long NANOS = 1_000_000_000;
    private static final long NANOS_A_DAY = 86_400 * NANOS;
    private static final int MOST_DECIMALS = 9;
    /** So many of the last times, and as many from all over, show the form. */
    private static final int EXAMPLES = 100;

    private final String template;
    private final Matcher fields;
    private final boolean stamped;
    private final boolean stopwatchMinutes;
    /** The fields that an example has with one digit, and those that one has with a leading zero. */
    private final Set<String> bare = new HashSet<>();

    private final Set<String> padded = new HashSet<>();
    private final boolean fullMonths;
    private final int decimals;
    /** The nanoseconds of the last field's last digit. */
    private final long resolution;

    /** The examples are of one kind, in the order of time. */
    TimeForm(List<String> examples, double step) {
        String last = examples.get(examples.size() - 1);
        stamped = Times.STAMP.matcher(last).matches();
        stopwatchMinutes = !stamped && Times.MINUTES.matcher(last).matches();
        Pattern pattern = stamped ? Times.STAMP : Times.CLOCK;
        List<Matcher> all = examples.stream()
                .map(time -> pattern.matcher(
                        !stamped && Times.MINUTES.matcher(time).matches()
                                ? "0:00:" + StringUtils.substringAfter(time, ':')
                                : time))
                .filter(Matcher::matches)
                .toList();
        // Loggers drop what is zero, so the latest of the most detailed examples serves.
        fields = all.stream()
                .reduce((first, second) -> detail(second) >= detail(first) ? second : first)
                .orElseThrow();
        template = fields.group();
        all.forEach(this::learn);
        fullMonths = stamped && all.stream().anyMatch(one -> isLongName(one.group("a")) || isLongName(one.group("b")));
        int shown = all.stream().mapToInt(TimeForm::decimals).max().orElseThrow();
        decimals = Math.min(MOST_DECIMALS, Math.max(shown, decimalsFor(step)));
        resolution = fields.group("h") == null
                ? NANOS_A_DAY
                : fields.group("s") == null ? 60 * NANOS : Math.round(Math.pow(10, MOST_DECIMALS - decimals));
    }

    /** The form of a column of clocks or stamps. */
    public static TimeForm of(List<String> times) {
        return new TimeForm(examples(times), 1);
    }

    static List<String> examples(List<String> times) {
        return IntStream.range(0, times.size())
                .filter(row -> row >= times.size() - EXAMPLES || row % (1 + times.size() / EXAMPLES) == 0)
                .mapToObj(times::get)
                .toList();
    }

    /** The decimals without which two times a step apart could look the same. */
    static int decimalsFor(double step) {
        return (int) Math.max(0, Math.ceil(-Math.log10(1.1 * step)));
    }

    private static int detail(Matcher time) {
        return time.group("h") == null ? 0 : time.group("s") == null ? 1 : decimals(time) == 0 ? 2 : 3;
    }

    private static int decimals(Matcher time) {
        return Math.max(0, StringUtils.length(time.group("s")) - 3);
    }

    private static boolean isLongName(String field) {
        return !StringUtils.isNumeric(field) && field.length() > 3;
    }

    private void learn(Matcher example) {
        for (String field : stamped ? List.of("a", "b", "c", "h") : List.of("h")) {
            String text = Objects.requireNonNullElse(example.group(field), "");
            if (text.length() == 1) {
                bare.add(field);
            } else if (text.startsWith("0")) {
                padded.add(field);
            }
        }
    }

    /** The stamp so many seconds after a day's midnight. */
    String stamp(LocalDate day, double seconds, DateOrder order) {
        long days = (long) Math.floor(seconds / Times.DAY);
        long nanos = rounded(seconds - days * Times.DAY);
        Map<String, String> values = fields.group("h") == null ? new HashMap<>() : clockFields(nanos % NANOS_A_DAY);
        LocalDate date = day.plusDays(days + nanos / NANOS_A_DAY);
        String a = fields.group("a");
        boolean yearFirst = (StringUtils.isNumeric(a) && a.length() == 4)
                || (order == DateOrder.YMD && Times.mayBeginWithYear(fields));
        boolean dayFirst = !yearFirst
                && StringUtils.isNumeric(a)
                && (!StringUtils.isNumeric(fields.group("b")) || order == DateOrder.DMY);
        String year = yearFirst ? "a" : "c";
        String month = yearFirst || dayFirst ? "b" : "a";
        String dayField = yearFirst ? "c" : dayFirst ? "a" : "b";
        values.put(year, fields.group(year).length() > 2 ? digits(date.getYear(), 4) : digits(date.getYear() % 100, 2));
        values.put(
                month,
                StringUtils.isNumeric(fields.group(month))
                        ? dateField(date.getMonthValue(), month, dayField)
                        : monthName(date, fields.group(month)));
        values.put(dayField, dateField(date.getDayOfMonth(), dayField, month));
        return filled(values);
    }

    /** What a stamp of this day has before its clock. */
    String day(LocalDate day, DateOrder order) {
        String midnight = stamp(day, 0, order);
        Matcher stamp = Times.STAMP.matcher(midnight);
        return stamp.matches() && stamp.group("h") != null ? midnight.substring(0, stamp.start("h")) : midnight + " ";
    }

    /** The clock of a stamp alone; empty if the form is too coarse for it. */
    Optional<String> timeOfDay(long nanos) {
        if (fields.group("h") == null || nanos % resolution != 0) {
            return Optional.empty();
        }
        String text = filled(clockFields(nanos));
        return Optional.of(
                text.substring(fields.start("h"), text.length() - zone(fields).length()));
    }

    /** What a stamp has after its clock. */
    static String zone(Matcher stamp) {
        return Stream.of("half", "s", "m")
                .filter(field -> stamp.group(field) != null)
                .findFirst()
                .map(field -> stamp.group().substring(stamp.end(field)))
                .orElse("");
    }

    /** The clock at so many seconds. A stopwatch does not start again after a day. */
    String clock(double seconds, boolean stopwatch) {
        long nanos = rounded(Math.abs(seconds));
        String sign = seconds < 0 && nanos > 0 ? "-" : "";
        if (stopwatchMinutes) {
            return sign + digits(nanos / (60 * NANOS), 2) + ":" + seconds(nanos);
        }
        boolean withDays = fields.group("days") != null;
        boolean runsOn = stopwatch && !withDays && fields.group("half") == null;
        Map<String, String> values = clockFields(runsOn ? nanos : nanos % NANOS_A_DAY);
        values.put("days", String.valueOf(nanos / NANOS_A_DAY));
        values.put("minus", "");
        return sign + filled(values);
    }

    private long rounded(double seconds) {
        return Math.round(seconds * NANOS / resolution) * resolution;
    }

    private Map<String, String> clockFields(long nanos) {
        Map<String, String> values = new HashMap<>();
        long hours = nanos / (3600 * NANOS);
        String half = fields.group("half");
        if (half != null) {
            values.put("half", casedLike(half, hours < 12 ? "am" : "pm"));
            hours = (hours + 11) % 12 + 1;
        }
        boolean narrow = bare.contains("h") || (!padded.contains("h") && (half != null || !bare.isEmpty()));
        values.put("h", digits(hours, narrow ? 1 : 2));
        values.put("m", digits(nanos / (60 * NANOS) % 60, 2));
        values.put("s", seconds(nanos));
        return values;
    }

    private String seconds(long nanos) {
        String mark = StringUtils.contains(fields.group("s"), ',') ? "," : ".";
        return digits(nanos / NANOS % 60, 2)
                + (decimals == 0
                        ? ""
                        : mark + digits(nanos % NANOS, MOST_DECIMALS).substring(0, decimals));
    }

    /** A field that was never below 10 is written as its sibling is. */
    private String dateField(int value, String field, String sibling) {
        return digits(value, bare.contains(field) || (!padded.contains(field) && bare.contains(sibling)) ? 1 : 2);
    }

    private String monthName(LocalDate date, String example) {
        String name = date.getMonth().name().toLowerCase(Locale.ROOT);
        return casedLike(example, fullMonths ? name : name.substring(0, 3));
    }

    private static String casedLike(String example, String lower) {
        return StringUtils.isAllUpperCase(example)
                ? lower.toUpperCase(Locale.ROOT)
                : StringUtils.isAllLowerCase(example) ? lower : StringUtils.capitalize(lower);
    }

    private static String digits(long number, int width) {
        return StringUtils.leftPad(Long.toString(number), width, '0');
    }

    private String filled(Map<String, String> values) {
        StringBuilder text = new StringBuilder(template);
        values.keySet().stream()
                .filter(field -> fields.group(field) != null)
                .sorted(Comparator.comparingInt(field -> -fields.start(field)))
                .forEach(field -> text.replace(fields.start(field), fields.end(field), values.get(field)));
        return text.toString();
    }
}

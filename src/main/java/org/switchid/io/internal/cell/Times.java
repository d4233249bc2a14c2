package org.switchid.io.internal.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.io.DateOrder;

/** Reads one column of numbers, {@code h:mm:ss} or date stamps, cell by cell. Stamps become seconds. */
public final class Times {
    static final double DAY = WallClock.DAY;
    private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private static final String MONTH = "(?:" + MONTHS + ")[a-z]{0,6}";
    private static final String TIME =
            "(?<h>\\d{1,7}):(?<m>[0-5]?\\d)(?::(?<s>(?:[0-5]?\\d|60)(?:[.,]\\d+)?))?\\s?(?<half>[ap]m)?";
    /** After a date, 18.30.00 can only be a clock. */
    private static final String TIME_AFTER_DATE = TIME.replace("}):(?<m>", "})(?::|\\.(?=\\d\\d\\.\\d))(?<m>")
            .replace("(?::(?<s>", "(?:(?::|(?<=\\.\\d\\d)\\.)(?<s>");

    static final Pattern CLOCK =
            Pattern.compile("(?i)(?<minus>-)?(?:(?<days>\\d{1,5})(?: ?d(?:ays?)?,? ?|[ .-]))?" + TIME);
    static final Pattern MINUTES = Pattern.compile("(\\d{1,7}):([0-5]\\d[.,]\\d+)");
    static final Pattern STAMP = Pattern.compile("(?i)(?<a>\\d{1,4}|" + MONTH + ")(?<mark>[-/. ])(?<b>\\d{1,2}|"
            + MONTH + "),?\\k<mark>(?<c>\\d{1,4})(?:(?:T|_|,? +)" + TIME_AFTER_DATE
            + " ?(?<zone>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private final Numbers numbers;
    private final @Nullable DateOrder order;
    // Both readings of 01/02/2024 are kept until a date rules one out, which leaves NaN in it.
    private DoubleStream.Builder dayFirst = DoubleStream.builder();
    private DoubleStream.Builder monthFirst = DoubleStream.builder();
    private String kind = "";
    private long firstDay = Long.MIN_VALUE;
    private @Nullable Moment last;
    private double lastClock;
    private int midnights;

    public Times(Numbers numbers, @Nullable DateOrder order) {
        this.numbers = numbers;
        this.order = order;
    }

    public static boolean looksLike(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        return (stamp.matches() && isDate(stamp))
                || CLOCK.matcher(cell).matches()
                || MINUTES.matcher(cell).matches();
    }

    /** Three numbers with spaces between them are no date. */
    private static boolean isDate(Matcher stamp) {
        return !stamp.group("mark").equals(" ") || !StringUtils.isNumeric(stamp.group("a") + stamp.group("b"));
    }

    /** Whether the cell is a date such as 01/02/2024, whose form does not show which number is the day. */
    public static boolean hidesOrder(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        return stamp.matches()
                && stamp.group("a").length() < 4
                && !stamp.group("mark").equals(".")
                && StringUtils.isNumeric(stamp.group("a") + stamp.group("b"));
    }

    /** Adds a cell. The exception's message says what is wrong with one that is no time. */
    public Moment add(String cell) {
        Moment moment = read(cell);
        kind = kind.isEmpty() ? moment.kind() : kind;
        if (!kind.equals(moment.kind())) {
            throw invalid(cell, kind);
        }
        if (kind.equals(Moment.CLOCK)) {
            if (lastClock < DAY && lastClock - moment.value() >= DAY - 3600) {
                midnights++;
            }
            lastClock = moment.value();
        }
        last = moment;
        repeatLast();
        return moment;
    }

    /** Adds the last time again. Returns whether there is one. */
    public boolean repeatLast() {
        if (last != null) {
            dayFirst.add(last.ifDayFirst() + DAY * midnights);
            monthFirst.add(last.ifMonthFirst() + DAY * midnights);
        }
        return last != null;
    }

    /** Reads a cell without adding it, so a clock time is of no certain day. It throws as {@link #add} does. */
    public Moment read(String cell) {
        if (Cells.isMissing(cell)) {
            throw new NumberFormatException("the time is missing");
        }
        Moment moment = Numbers.looksLike(cell) ? Moment.of(Moment.NUMBER, numbers.parse(cell), false) : stamp(cell);
        if (!Double.isFinite(moment.ifDayFirst()) && !Double.isFinite(moment.ifMonthFirst())) {
            throw invalid(cell, moment.kind());
        }
        return moment;
    }

    /** A cell's time as {@link WallClock} counts it. It throws as {@link #add} does. */
    public double onTheWall(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        if (!stamp.matches() || !isDate(stamp)) {
            return read(cell).value();
        }
        Optional<DateOrder> shown = Optional.ofNullable(order).or(() -> LaterTimes.order(Stream.of(cell)));
        Checks.require(
                shown.isPresent() || !hidesOrder(cell) || stamp.group("a").equals(stamp.group("b")),
                "the date '%s' could have the day or the month first: give %s or %s",
                cell,
                Option.DAY_FIRST,
                Option.MONTH_FIRST);
        try {
            LocalDate date = date(stamp, shown.orElse(stamp.group("mark").equals(".") ? DateOrder.DMY : DateOrder.MDY));
            return DAY * date.toEpochDay() + timeOfDay(stamp);
        } catch (DateTimeException e) {
            throw invalid(cell, Moment.DATE);
        }
    }

    private static NumberFormatException invalid(String cell, String kind) {
        return new NumberFormatException("'" + Cells.shown(cell) + "' is no valid " + kind);
    }

    private Moment stamp(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        if (stamp.matches() && isDate(stamp)) {
            try {
                Integer zone = zone(stamp);
                double clock = timeOfDay(stamp) - (zone == null ? 0 : zone);
                return new Moment(
                        Moment.DATE,
                        midnight(stamp, DateOrder.DMY) + clock,
                        midnight(stamp, DateOrder.MDY) + clock,
                        zone,
                        lacksSeconds(stamp));
            } catch (DateTimeException e) {
                throw invalid(cell, Moment.DATE);
            }
        }
        Matcher minutes = MINUTES.matcher(cell);
        if (minutes.matches()) {
            return Moment.of(Moment.CLOCK, 60 * decimal(minutes.group(1)) + decimal(minutes.group(2)), false);
        }
        Matcher clock = CLOCK.matcher(cell);
        if (clock.matches()) {
            double value = DAY * decimal(clock.group("days")) + timeOfDay(clock);
            return Moment.of(Moment.CLOCK, clock.group("minus") == null ? value : -value, lacksSeconds(clock));
        }
        throw new NumberFormatException("'" + Cells.shown(cell) + "' is no number, h:mm:ss or date");
    }

    private static boolean lacksSeconds(Matcher time) {
        return time.group("h") != null && time.group("s") == null;
    }

    private static @Nullable Integer zone(Matcher stamp) {
        String zone = stamp.group("zone");
        if (zone == null) {
            return null;
        }
        return Character.isLetter(zone.charAt(0)) ? 0 : ZoneOffset.of(zone).getTotalSeconds();
    }

    /** Counted from the first date, since seconds from 1970 would round away microseconds. NaN if there is no such day. */
    private double midnight(Matcher stamp, DateOrder supposed) {
        try {
            long day = date(stamp, order != null ? order : stamp.group("mark").equals(".") ? DateOrder.DMY : supposed)
                    .toEpochDay();
            firstDay = firstDay == Long.MIN_VALUE ? day : firstDay;
            return DAY * (day - firstDay);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    static LocalDate date(Matcher stamp, DateOrder order) {
        String a = stamp.group("a");
        String b = stamp.group("b");
        String c = stamp.group("c");
        if (StringUtils.isNumeric(a) && a.length() == 4) {
            return date(a, b, c);
        }
        return !StringUtils.isNumeric(b) || (StringUtils.isNumeric(a) && order == DateOrder.DMY)
                ? date(c, b, a)
                : date(c, a, b);
    }

    private static LocalDate date(String year, String month, String day) {
        int number = Integer.parseInt(year);
        return LocalDate.of(
                number >= 100 ? number : number + (number < 70 ? 2000 : 1900),
                StringUtils.isNumeric(month)
                        ? Integer.parseInt(month)
                        : MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT)) / 4 + 1,
                Integer.parseInt(day));
    }

    static double timeOfDay(Matcher time) {
        double hours = decimal(time.group("h"));
        String half = time.group("half");
        if (half != null) {
            hours = hours % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        return 3600 * hours + 60 * decimal(time.group("m")) + decimal(time.group("s"));
    }

    private static double decimal(@Nullable String text) {
        return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
    }

    /** Whether the clock has started again from 0, which was taken for a new day. */
    public boolean passedMidnight() {
        return midnights > 0;
    }

    /** All the times under each order of day and month that they allow, in place of {@link #finish}. */
    public List<double[]> readings() {
        return Stream.of(dayFirst, monthFirst)
                .map(times -> times.build().toArray())
                .filter(Vectors::allFinite)
                .toList();
    }

    /** The times since it was last called. The order of day and month need not be known where the steps do not depend on it. */
    public double[] finish(String where) {
        double[] first = dayFirst.build().toArray();
        double[] second = monthFirst.build().toArray();
        dayFirst = DoubleStream.builder();
        monthFirst = DoubleStream.builder();
        boolean firstHolds = Vectors.allFinite(first);
        boolean secondHolds = Vectors.allFinite(second);
        Checks.require(firstHolds || secondHolds, "%s: some dates have the day first, and some the month", where);
        Checks.require(
                firstHolds != secondHolds
                        || IntStream.range(0, first.length)
                                .allMatch(row -> Math.abs(first[row] - second[row] - (first[0] - second[0])) < 1),
                "%s: the dates could have the day or the month first: give %s or %s",
                where,
                Option.DAY_FIRST,
                Option.MONTH_FIRST);
        return firstHolds ? first : second;
    }
}

package org.switchid.io.internal.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.io.DateOrder;
import org.switchid.io.internal.clock.DateOrders;
import org.switchid.io.internal.clock.IsoStamps;
import org.switchid.io.internal.clock.Zones;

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
            + " ?(?<zone>" + Zones.PATTERN + ")?)?");

    /** ISO's basic form, as in 20240131T080000Z. */
    private static final Pattern BASIC =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[T_ -](\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(?!\\d)");

    private static final DateOrder[] ORDERS = DateOrder.values();

    private final Numbers numbers;
    private final @Nullable DateOrder order;
    // Every reading of 01/02/03 is kept until a date rules it out, which leaves NaN in it.
    private final Map<DateOrder, DoubleStream.Builder> added = new EnumMap<>(DateOrder.class);
    private @Nullable DateOrder settled;
    private boolean bySteps;
    private String kind = "";
    private long firstDay = Long.MIN_VALUE;
    private @Nullable Moment last;
    private double lastClock;
    private int midnights;

    public Times(Numbers numbers, @Nullable DateOrder order) {
        this.numbers = numbers;
        this.order = order;
    }

    /** A cell with plain spaces, and with the dashes and colons that ISO's basic form leaves out. */
    public static String plain(String cell) {
        String spaced = cell.replace('\u202f', ' ').replace('\u00a0', ' ');
        if (spaced.length() < 13 || !StringUtils.isNumeric(spaced.substring(0, 8))) {
            return spaced;
        }
        Matcher basic = BASIC.matcher(spaced);
        return basic.lookingAt()
                ? basic.replaceFirst("$1-$2-$3T$4:$5" + (basic.group(6) == null ? "" : ":$6"))
                : spaced;
    }

    public static boolean looksLike(String text) {
        String cell = plain(text);
        Matcher stamp = STAMP.matcher(cell);
        return (stamp.matches() && isDate(stamp))
                || CLOCK.matcher(cell).matches()
                || MINUTES.matcher(cell).matches();
    }

    /** Three numbers with spaces between them are a date only with a year of four digits at one end. */
    private static boolean isDate(Matcher stamp) {
        return !stamp.group("mark").equals(" ")
                || !StringUtils.isNumeric(stamp.group("a") + stamp.group("b"))
                || (stamp.group("a") + " " + stamp.group("c")).matches("(19|20)\\d\\d \\d\\d?|\\d\\d? (19|20)\\d\\d");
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
            for (DateOrder one : ORDERS) {
                added.computeIfAbsent(one, first -> DoubleStream.builder()).add(last.under(one) + DAY * midnights);
            }
        }
        return last != null;
    }

    /** Reads a cell without adding it, so a clock time is of no certain day. It throws as {@link #add} does. */
    public Moment read(String cell) {
        if (Cells.isMissing(cell)) {
            throw new NumberFormatException("the time is missing");
        }
        long iso = IsoStamps.seconds(cell);
        if (iso != IsoStamps.NONE) {
            firstDay = firstDay == Long.MIN_VALUE ? Math.floorDiv(iso, (long) DAY) : firstDay;
            double value = (double) iso - DAY * (double) firstDay + IsoStamps.fraction(cell);
            return new Moment(Moment.DATE, value, value, value, cell.endsWith("Z") ? 0 : null, false);
        }
        Moment moment =
                Numbers.looksLike(cell) ? Moment.of(Moment.NUMBER, numbers.parse(cell), false) : stamp(plain(cell));
        if (!Double.isFinite(moment.ifDayFirst())
                && !Double.isFinite(moment.ifMonthFirst())
                && !Double.isFinite(moment.ifYearFirst())) {
            throw invalid(cell, moment.kind());
        }
        return moment;
    }

    /** A cell's time as {@link WallClock} counts it. It throws as {@link #add} does. */
    public double onTheWall(String cell) {
        long iso = IsoStamps.seconds(cell);
        if (iso != IsoStamps.NONE) {
            return (double) iso + IsoStamps.fraction(cell);
        }
        Matcher stamp = STAMP.matcher(plain(cell));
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

    /** The seconds that a cell says it is ahead of UTC; 0 if it names no zone. */
    public double zone(String cell) {
        return IsoStamps.seconds(cell) != IsoStamps.NONE
                ? 0
                : Objects.requireNonNullElse(read(cell).zone(), 0);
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
                        midnight(stamp, DateOrder.YMD) + clock,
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
        throw new NumberFormatException("'" + Cells.shown(cell) + "' is no number, h:mm:ss or date; "
                + Option.TIME_FORMAT + " spells out another form");
    }

    private static boolean lacksSeconds(Matcher time) {
        return time.group("h") != null && time.group("s") == null;
    }

    private @Nullable Integer zone(Matcher stamp) {
        String zone = stamp.group("zone");
        if (zone == null) {
            return null;
        }
        return Zones.seconds(
                zone,
                () -> date(
                                stamp,
                                Objects.requireNonNullElse(
                                        order,
                                        LaterTimes.order(Stream.of(stamp.group()))
                                                .orElse(DateOrder.DMY)))
                        .atStartOfDay()
                        .plusSeconds((long) timeOfDay(stamp)));
    }

    /** Counted from the first date, since seconds from 1970 would round away microseconds. NaN if there is no such day. */
    private double midnight(Matcher stamp, DateOrder supposed) {
        if (order == null && supposed == DateOrder.YMD && stamp.group("a").length() != 4 && !mayBeginWithYear(stamp)) {
            return Double.NaN;
        }
        try {
            long day = date(
                            stamp,
                            order != null
                                    ? order
                                    : stamp.group("mark").equals(".") && supposed == DateOrder.MDY
                                            ? DateOrder.DMY
                                            : supposed)
                    .toEpochDay();
            firstDay = firstDay == Long.MIN_VALUE ? day : firstDay;
            return DAY * (day - firstDay);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    static boolean mayBeginWithYear(Matcher stamp) {
        return StringUtils.isNumeric(stamp.group("a"))
                && stamp.group("a").length() == 2
                && stamp.group("c").length() <= 2;
    }

    static LocalDate date(Matcher stamp, DateOrder order) {
        String a = stamp.group("a");
        String b = stamp.group("b");
        String c = stamp.group("c");
        if ((StringUtils.isNumeric(a) && a.length() == 4) || (order == DateOrder.YMD && mayBeginWithYear(stamp))) {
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
        return List.copyOf(take().values());
    }

    private Map<DateOrder, double[]> take() {
        Map<DateOrder, double[]> readings = new EnumMap<>(DateOrder.class);
        for (DateOrder one : ORDERS) {
            double[] times =
                    added.getOrDefault(one, DoubleStream.builder()).build().toArray();
            if (Vectors.allFinite(times) && (settled == null || settled == one)) {
                readings.put(one, times);
            }
        }
        added.clear();
        return readings;
    }

    /** The times since it was last called. The order of day and month need not be known where the steps do not depend on it. */
    public double[] finish(String where) {
        Map<DateOrder, double[]> readings = take();
        Checks.require(!readings.isEmpty(), "%s: some dates have the day first, and some the month", where);
        double[] first = readings.values().iterator().next();
        if (readings.values().stream().allMatch(other -> DateOrders.agree(first, other))) {
            settled = readings.size() == 1 ? readings.keySet().iterator().next() : null;
            return first;
        }
        List<DateOrder> best = DateOrders.best(readings);
        double[] times = Objects.requireNonNull(readings.get(best.get(0)));
        Checks.require(
                best.stream()
                        .map(readings::get)
                        .allMatch(other -> DateOrders.agree(times, Objects.requireNonNull(other))),
                "%s: the dates could have the day or the month first: give %s or %s",
                where,
                Option.DAY_FIRST,
                Option.MONTH_FIRST);
        settled = best.size() == 1 ? best.get(0) : null;
        // Few files begin with a year of two digits, so that is named only when it is chosen.
        bySteps = settled == DateOrder.YMD
                || (settled != null
                        && readings.containsKey(DateOrder.DMY)
                        && readings.containsKey(DateOrder.MDY)
                        && !DateOrders.agree(readings.get(DateOrder.DMY), readings.get(DateOrder.MDY)));
        return times;
    }

    /** The order of the dates, if it was given or they have shown it. */
    public Optional<DateOrder> order() {
        return Optional.ofNullable(order != null ? order : settled);
    }

    /** What a user should know of how it was found. */
    public Optional<String> note() {
        return order().filter(any -> bySteps)
                .map(found -> "the dates are read with the "
                        + (found == DateOrder.YMD ? "year" : found == DateOrder.DMY ? "day" : "month")
                        + " first, since their steps are evenest so");
    }
}

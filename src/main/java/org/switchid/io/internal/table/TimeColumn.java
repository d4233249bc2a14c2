package org.switchid.io.internal.table;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.WallClock;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.DatesAndClocks;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.TimeTexts;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.clock.TimePattern;
import org.switchid.io.internal.clock.TimeUnits;

/** Reads the time of each row, from one column or from a date and a clock in two. */
public final class TimeColumn {
    private static final Pattern NAME = Pattern.compile("(?i)time|date|zeit|^(t|sec|seconds)\\b");

    private final Rows rows;
    private final String name;
    private final int column;
    private final int clockColumn;
    private final boolean dotted;
    private final @Nullable TimePattern pattern;
    private final Times times;

    /** Two names are a date and a clock, unless a column has both as its name, with a comma between them. */
    public TimeColumn(Rows rows, Choice choice, Dialect dialect) {
        pattern = dialect.timeFormat == null ? null : new TimePattern(dialect.timeFormat);
        this.rows = rows;
        name = choice.name();
        List<String> names = Names.isAmong(rows.header(), name) ? List.of(name) : choice.parts();
        column = rows.column(names.get(0));
        clockColumn = names.size() > 1 ? rows.column(names.get(1)) : -1;
        dotted = DatesAndClocks.areDottedClocks(rows.firstCells(column));
        times = new Times(rows.numbers(column), dialect.dateOrder);
    }

    /**
     * The user's choice of the time.
     *
     * @param name as it was given
     * @param parts the name alone, or the date's and the clock's that it may stand for
     */
    public record Choice(String name, List<String> parts) {
        public static Choice of(String... parts) {
            return new Choice(String.join(",", parts), List.of(parts));
        }
    }

    /** Whether the source has the chosen column, or both of them. */
    public static boolean isIn(Rows rows, Choice choice) {
        return Names.isAmong(rows.header(), choice.name())
                || choice.parts().stream().allMatch(part -> Names.isAmong(rows.header(), part));
    }

    public static boolean isNamedLikeOne(String name) {
        return NAME.matcher(name).find();
    }

    /** The neighbouring columns whose first rows show a bare date and a clock. */
    public static List<Choice> datesWithClocks(Rows rows) {
        return IntStream.range(1, rows.header().size())
                .filter(i -> DatesAndClocks.belongTogether(rows.firstCells(i - 1), rows.firstCells(i)))
                .mapToObj(i -> Choice.of(rows.header().get(i - 1), rows.header().get(i)))
                .toList();
    }

    /** What looks like the time in this first row: dates with clocks, else stamps and clocks, else numbers named like a time. */
    public static List<Choice> evident(Rows rows, List<String> row) {
        List<Choice> found = datesWithClocks(rows);
        for (boolean stamps : new boolean[] {true, false}) {
            if (found.isEmpty()) {
                found = IntStream.range(0, row.size())
                        .filter(i -> stamps
                                ? Times.looksLike(row.get(i))
                                : Numbers.looksLike(row.get(i))
                                        && isNamedLikeOne(rows.header().get(i)))
                        .mapToObj(i -> Choice.of(rows.header().get(i)))
                        .toList();
            }
        }
        return found;
    }

    /** Takes the time of the source's last row, and returns it as text that means the same outside its file. */
    public String add(List<String> row) {
        return read(row, cell -> TimeTexts.of(cell, times.add(cell)));
    }

    /** A row's time as a {@link WallClock} counts it, which is not kept. */
    public double onTheWall(List<String> row, boolean dated) {
        return read(row, cell -> {
            double time = times.onTheWall(cell);
            if (dated && !WallClock.isDate(cell)) {
                throw new NumberFormatException(
                        "the model's seasons need a date, but the time is '" + Cells.shown(cell) + "'");
            }
            return time;
        });
    }

    /** The same without the jumps of its zone. */
    public double instant(List<String> row) {
        return read(row, cell -> times.onTheWall(cell) - times.zone(cell));
    }

    /** A row's time as one text. */
    public String text(List<String> row) {
        return read(row, cell -> cell);
    }

    private <T> T read(List<String> row, Function<String, T> reader) {
        try {
            String cell = row.get(column);
            if (pattern != null && !Cells.isMissing(cell)) {
                cell = pattern.plain(clockColumn < 0 ? cell : cell + " " + row.get(clockColumn));
            } else if (clockColumn >= 0) {
                boolean lacking = Cells.isMissing(cell) || Cells.isMissing(row.get(clockColumn));
                cell = lacking ? "" : DatesAndClocks.join(cell, row.get(clockColumn));
            } else if (dotted) {
                cell = DatesAndClocks.withColons(cell);
            }
            return reader.apply(Times.plain(cell));
        } catch (NumberFormatException e) {
            throw rows.refusal(column, String.valueOf(e.getMessage()));
        }
    }

    /** The times so far. */
    public Times times() {
        return times;
    }

    /** The seconds that one unit stands for, where the times are numbers whose column names a unit, or that count from 1970. */
    public OptionalDouble unit() {
        List<String> first = rows.firstCells(column);
        return pattern != null || clockColumn >= 0 || first.isEmpty() || !Numbers.looksLike(first.get(0))
                ? OptionalDouble.empty()
                : TimeUnits.of(rows.header().get(column) + " " + rows.unit(column), NumberUtils.toDouble(first.get(0)));
    }

    /** The times since it was last called, in seconds for clocks and stamps. */
    public double[] finish() {
        return times.finish(rows.name() + ", column '" + name + "'");
    }
}

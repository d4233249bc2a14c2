package org.switchid.io.internal.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.WallClock;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.file.CsvWriter;

/** The time that a recording spends in each mode, in all or day by day. */
public final class Uptime {

    /** Times beyond this many seconds count from 1970. */
    private static final double EPOCH = 1e9;

    private final List<String> names;
    private final boolean perDay;

    /** Each day's rows in each mode, and then its stays. */
    private final Map<String, long[][]> days = new LinkedHashMap<>();

    private int lastMode;
    private long lastDay;
    private double lastTime;
    private int midnights;
    private double secondsPerRow;

    /** For a model with these words for its modes, which may be none. */
    public Uptime(List<String> names, boolean perDay) {
        this.names = names;
        this.perDay = perDay;
    }

    public List<String> header(boolean timed) {
        return Stream.of(
                        "recording",
                        perDay ? "day" : "",
                        "mode",
                        "name",
                        "rows",
                        "share",
                        timed ? "seconds" : "",
                        "stays")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Takes the modes of the next piece. A stay that passes midnight counts on both days. */
    public void add(Piece piece, Trajectory run) {
        Recording rows = piece.rows();
        Checks.require(
                !perDay || !rows.times().isEmpty(),
                "a summary by day needs the times of %s: give %s",
                rows.name(),
                Option.TIME);
        if (piece.firstRow() == 0) {
            days.clear();
            midnights = 0;
            lastMode = -1;
            lastTime = Double.NaN;
        }
        double unit = WallClock.secondsPerUnit(rows);
        secondsPerRow = rows.step().orElse(Double.NaN) * unit;
        IntToDoubleFunction times = WallClock.of(rows);
        boolean dated = WallClock.isDated(rows);
        long[][] counts = {};
        for (int t = 0; t < run.rows(); t++) {
            long day = perDay ? day(times.applyAsDouble(t) * unit, dated) : 0;
            if (t == 0 || day != lastDay) {
                String name =
                        dated || lastTime >= EPOCH ? LocalDate.ofEpochDay(day).toString() : String.valueOf(day);
                counts = days.computeIfAbsent(name, first -> new long[2][run.modeCount()]);
            }
            counts[0][run.mode(t)]++;
            counts[1][run.mode(t)] += run.mode(t) != lastMode || day != lastDay ? 1 : 0;
            lastMode = run.mode(t);
            lastDay = day;
        }
    }

    /** A clock without a date starts again at midnight. */
    private long day(double seconds, boolean dated) {
        midnights += !dated && lastTime < WallClock.DAY && lastTime - seconds > WallClock.DAY / 2 ? 1 : 0;
        lastTime = seconds;
        return (long) Math.floor(seconds / WallClock.DAY) + midnights;
    }

    /** The cells after the recording's, of each of its rows in the table. */
    public List<CsvWriter.Body> rows(boolean timed) {
        List<CsvWriter.Body> rows = new ArrayList<>();
        days.forEach((day, counts) -> IntStream.range(0, counts[0].length)
                .forEach(mode -> rows.add(csv -> {
                    if (perDay) {
                        ResultColumns.writeKept(csv, day);
                    }
                    csv.number(mode);
                    csv.text(mode < names.size() ? names.get(mode) : "");
                    csv.number((double) counts[0][mode]);
                    csv.number((double) counts[0][mode]
                            / (double) Arrays.stream(counts[0]).sum());
                    if (timed) {
                        csv.number(
                                Double.isNaN(secondsPerRow)
                                        ? Double.NaN
                                        : BigDecimal.valueOf(secondsPerRow)
                                                .multiply(BigDecimal.valueOf(counts[0][mode]), new MathContext(14))
                                                .doubleValue());
                    }
                    csv.number((double) counts[1][mode]);
                })));
        return rows;
    }
}

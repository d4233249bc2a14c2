package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TableRows;
import org.switchid.io.internal.table.TimeColumn;

/**
 * Where the time of a file jumps, although the user named no time column and so takes its rows for one even run.
 *
 * @param backs the rows in which the time goes back
 */
record TimeGaps(String column, double usual, long gaps, double longest, long backs, boolean reversed) {
    private static final int STEPS_IN_GAP = 5;
    private static final int MOST_CANDIDATES = 3;
    /** A column that changes direction more often than this is no time, but perhaps a temperature called T. */
    private static final double MOST_TURNS = 0.2;

    /** Reads the file again for what looks like its time. Of several candidates, such as a step's and a test's, the evenest counts. */
    static Optional<String> warning(DataFile file, ReadSpecification specification, boolean statesColumns) {
        try (TableRows rows =
                statesColumns ? file.rows(specification.form(), List.of()) : Source.open(file, specification)) {
            return candidates(rows, specification).stream()
                    .min(Comparator.comparingLong(TimeGaps::breaks))
                    .filter(found -> found.breaks() > 0)
                    .map(found -> rows.name() + ": " + found.describe());
        } catch (BadInputException e) {
            // Columns that were not chosen must not stop a fit.
            return Optional.empty();
        }
    }

    private static List<TimeGaps> candidates(Rows rows, ReadSpecification specification) {
        int sequenceColumn = specification.sequenceColumn == null ? -1 : rows.column(specification.sequenceColumn);
        List<String> row = rows.next();
        Map<String, TimeColumn> columns = new LinkedHashMap<>();
        TimeColumn.evident(rows, row == null ? List.of() : row).stream()
                .limit(MOST_CANDIDATES)
                .forEach(choice -> columns.put(choice.name(), new TimeColumn(rows, choice, specification.dialect)));
        BitSet starts = new BitSet();
        String sequence = "";
        for (int count = 0; row != null && !columns.isEmpty(); row = rows.next(), count++) {
            List<String> cells = row;
            columns.values().removeIf(column -> !accepts(column, cells));
            if (sequenceColumn >= 0 && !row.get(sequenceColumn).isEmpty()) {
                starts.set(count, !row.get(sequenceColumn).equals(sequence));
                sequence = row.get(sequenceColumn);
            }
            if (count % 1024 == 0) {
                Limits.checkHeap(rows.name(), 3L * count * columns.size());
            }
        }
        List<TimeGaps> found = new ArrayList<>();
        columns.forEach((name, column) -> column.times()
                .readings()
                .forEach(times -> of(name, times, starts).ifPresent(found::add)));
        return found;
    }

    private static boolean accepts(TimeColumn column, List<String> row) {
        try {
            column.add(row);
            return true;
        } catch (BadInputException noTime) {
            // A row without a time, such as an empty one, does not hide the gaps between the others.
            return column.times().repeatLast();
        }
    }

    private static Optional<TimeGaps> of(String column, double[] times, BitSet starts) {
        double[] steps = IntStream.range(1, times.length)
                .filter(row -> !starts.get(row))
                .mapToDouble(row -> times[row] - times[row - 1])
                .filter(step -> step != 0)
                .sorted()
                .toArray();
        int backs = (int) Arrays.stream(steps).filter(step -> step < 0).count();
        if (steps.length < 3 || (backs < steps.length && backs > MOST_TURNS * steps.length)) {
            return Optional.empty();
        } else if (backs == steps.length) {
            return Optional.of(new TimeGaps(column, Double.NaN, 0, Double.NaN, backs, true));
        }
        double usual = steps[(backs + steps.length - 1) / 2];
        long gaps =
                Arrays.stream(steps).filter(step -> step > STEPS_IN_GAP * usual).count();
        return Optional.of(new TimeGaps(column, usual, gaps, steps[steps.length - 1], backs, false));
    }

    private long breaks() {
        return gaps + backs;
    }

    private String describe() {
        String name = Cells.shown(column);
        if (reversed) {
            return "the time in '" + name + "' goes back in every row, but the rows are fitted in the file's order:"
                    + " sort them by it, and give " + Option.TIME.withName(name);
        }
        return "the time in '" + name + "' "
                + (gaps == 0 ? "" : "has " + Phrases.count(gaps, "gap") + " of up to " + Sampling.shown(longest))
                + (gaps > 0 && backs > 0 ? " and " : "")
                + (backs == 0 ? "" : "goes back in " + Phrases.count(backs, "row"))
                + " (its usual step is " + Sampling.shown(usual)
                + "), but the rows are fitted as one even run; "
                + Option.both(Option.TIME.withName(name), Option.RESAMPLE.with(Sampling.shown(usual)))
                + " evens the steps and splits at long gaps (see " + Option.MAX_GAP + " and " + Option.SEQUENCE + ")";
    }
}

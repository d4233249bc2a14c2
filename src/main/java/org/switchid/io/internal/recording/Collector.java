package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Texts;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.TimeTexts;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Rows;

/** Keeps the chosen columns of one source's rows, and nothing else of them. */
final class Collector {
    private final Rows rows;
    private final ReadSpecification specification;
    private final ModeLabels modes;
    private final int[] columns;
    private final int modeColumn;
    private final int timeColumn;
    private final int sequenceColumn;
    private final List<DoubleStream.Builder> signals = new ArrayList<>();
    private final IntStream.Builder labels = IntStream.builder();
    private final Times times;
    private final Texts.Builder stamps = new Texts.Builder();
    private final List<Integer> starts = new ArrayList<>();
    private final Set<String> sequences = new HashSet<>();
    private String sequence = "";
    private int count;

    Collector(Rows rows, ReadSpecification specification, ModeLabels modes) {
        this.rows = rows;
        this.specification = specification;
        this.modes = modes;
        columns = specification.signals().stream().mapToInt(rows::column).toArray();
        Checks.require(
                Arrays.stream(columns).distinct().count() == columns.length,
                "%s: two of the names %s mean the same column",
                rows.name(),
                specification.signals());
        modeColumn = specification.modeColumn == null ? -1 : rows.column(specification.modeColumn);
        timeColumn = specification.timeColumn == null ? -1 : rows.column(specification.timeColumn);
        sequenceColumn = specification.sequenceColumn == null ? -1 : rows.column(specification.sequenceColumn);
        times = new Times(timeColumn < 0 ? Numbers.PLAIN : rows.numbers(timeColumn), specification.dialect.dateOrder);
        Arrays.stream(columns).forEach(column -> signals.add(DoubleStream.builder()));
    }

    /** Reads to the end, and returns one raw recording for each sequence. {@code held} values are already in memory. */
    List<RawRecording> collect(long held) {
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            add(row);
            if (++count % 1024 == 0) {
                Limits.check(rows.name(), count, Limits.ROWS, "rows");
                Limits.checkHeap(
                        rows.name(), held + stamps.footprint() + count * (columns.length + (timeColumn < 0 ? 1L : 3L)));
            }
        }
        Checks.require(count > 0, "%s has no rows", rows.name());
        Checks.require(
                starts.size() < sequences.size() || 2 * starts.size() < count,
                "%s: the sequences of column '%s' are interleaved: sort the rows by it",
                rows.name(),
                specification.sequenceColumn);
        double[][] values = new double[columns.length][];
        Arrays.setAll(values, i -> signals.remove(0).build().toArray());
        return new RawRecording(
                        values,
                        labels.build().toArray(),
                        times.finish(rows.name() + ", column '" + specification.timeColumn + "'"),
                        stamps.build())
                .cutAt(starts.stream().mapToInt(Integer::intValue).toArray());
    }

    private void add(List<String> row) {
        for (int i = 0; i < columns.length; i++) {
            double value = rows.number(row, columns[i]);
            signals.get(i).add(Double.isFinite(value) ? value : gap(i, value));
        }
        labels.add(modeColumn < 0 ? Recording.UNKNOWN_MODE : modes.id(rows, row, modeColumn));
        if (timeColumn >= 0) {
            try {
                stamps.add(TimeTexts.of(row.get(timeColumn), times.add(row.get(timeColumn))));
            } catch (NumberFormatException e) {
                throw rows.refusal(timeColumn, String.valueOf(e.getMessage()));
            }
        }
        // An empty cell continues the sequence, as below a merged cell.
        if (sequenceColumn >= 0
                && !row.get(sequenceColumn).isEmpty()
                && !row.get(sequenceColumn).equals(sequence)) {
            sequence = row.get(sequenceColumn);
            sequences.add(StringUtils.left(sequence, 200));
            if (count > 0) {
                starts.add(count);
                Limits.check(rows.name(), starts.size() + 1, Limits.RECORDINGS, "recordings");
            }
        }
    }

    private double gap(int signal, double value) {
        boolean input = signal < specification.inputs.size();
        if (input && specification.fill == null) {
            throw rows.refusal(
                    columns[signal],
                    "the input is " + (Double.isNaN(value) ? "missing" : "infinite")
                            + "; --fill hold or --fill linear fills gaps in inputs");
        }
        if (!input && Double.isInfinite(value)) {
            throw rows.refusal(columns[signal], "the output is infinite; leave the cell empty if it was not measured");
        }
        return Double.NaN;
    }
}

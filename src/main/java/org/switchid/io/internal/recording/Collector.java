package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Texts;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TimeColumn;

/** Keeps the chosen columns of one source's rows, and nothing else of them. */
final class Collector {
    private final Rows rows;
    private final ReadSpecification specification;
    private final ModeLabels modes;
    private final List<SignalColumn> signals;
    private final KeptColumns kept;
    private final int modeColumn;
    private final @Nullable TimeColumn time;
    private final int sequenceColumn;
    private IntStream.Builder labels = IntStream.builder();
    private Texts.Builder stamps = new Texts.Builder();
    private final List<Integer> starts = new ArrayList<>();
    private final Set<String> sequences = new HashSet<>();
    private String sequence = "";
    private int count;

    /** The rows of earlier batches. */
    private long before;

    /** The first row of the next batch; none at the end. */
    private @Nullable List<String> pending;

    private boolean continues;

    /** There is a vocabulary for each of the specification's signals. */
    Collector(Rows rows, ReadSpecification specification, ModeLabels modes, List<Vocabulary> vocabularies) {
        this.rows = rows;
        this.specification = specification;
        this.modes = modes;
        signals = Stream.concat(
                        IntStream.range(0, vocabularies.size())
                                .mapToObj(i -> new SignalColumn(rows, specification, i, vocabularies.get(i))),
                        KeptColumns.ignoredOutputs(rows, specification))
                .toList();
        Checks.require(
                signals.stream().map(SignalColumn::identity).distinct().count() == signals.size(),
                "%s: two of the names %s mean the same column",
                rows.name(),
                specification.signals());
        modeColumn = specification.modeColumn == null ? -1 : rows.column(specification.modeColumn);
        time = specification.time == null ? null : new TimeColumn(rows, specification.time, specification.dialect);
        sequenceColumn = specification.sequenceColumn == null ? -1 : rows.column(specification.sequenceColumn);
        kept = new KeptColumns(rows, specification, signals);
        pending = rows.next();
    }

    KeptColumns kept() {
        return kept;
    }

    List<SignalColumn> signals() {
        return signals;
    }

    boolean hasMore() {
        return pending != null;
    }

    /** Whether the last batch's first raw recording goes on from the batch before. */
    boolean continues() {
        return continues;
    }

    /** For messages: the last batch's rows, unless it is the whole source. */
    String batch() {
        return before == 0 && pending == null ? "" : ", rows " + before + " to " + (before + count - 1);
    }

    Optional<Times> times() {
        return Optional.ofNullable(time).map(TimeColumn::times);
    }

    /** The seconds that one unit of the times stands for, if they say so. */
    OptionalDouble timeUnit() {
        return time == null ? OptionalDouble.empty() : time.unit();
    }

    /** Reads up to so many more rows, and returns one raw recording for each sequence. {@code held} values are already in memory. */
    List<RawRecording> collect(long held, int most) {
        before += count;
        count = 0;
        continues = before > 0;
        starts.clear();
        sequences.clear();
        labels = IntStream.builder();
        stamps = new Texts.Builder();
        for (; pending != null && count < most; pending = rows.next()) {
            add(pending);
            if (++count % 1024 == 0) {
                Limits.check(rows.name(), count, Limits.ROWS, "rows");
                Limits.checkHeap(
                        rows.name(),
                        held
                                + stamps.footprint()
                                + kept.footprint(count)
                                + count * (signals.size() + (time == null ? 1L : 3L)));
            }
        }
        Checks.require(count > 0, "%s has no rows", rows.name());
        Checks.require(
                starts.size() < sequences.size() || 2 * starts.size() < count,
                "%s: the sequences of column '%s' are interleaved: sort the rows by it",
                rows.name(),
                specification.sequenceColumn);
        double[][] values = signals.stream().map(SignalColumn::take).toArray(double[][]::new);
        return new RawRecording(
                        values,
                        labels.build().toArray(),
                        time == null ? new double[0] : time.finish(),
                        stamps.build(),
                        kept.take())
                .cutAt(starts.stream().mapToInt(Integer::intValue).toArray());
    }

    private void add(List<String> row) {
        for (SignalColumn signal : signals) {
            signal.add(row);
        }
        kept.add(row);
        boolean unknown = modeColumn < 0
                || new CellReader(rows.numbers(modeColumn), specification.marksAfterTransform())
                        .isGivenMark(row.get(modeColumn));
        labels.add(unknown ? Recording.UNKNOWN_MODE : modes.id(rows, row, modeColumn));
        if (time != null) {
            stamps.add(time.add(row));
        }
        // An empty cell continues the sequence, as below a merged cell.
        if (sequenceColumn >= 0
                && !row.get(sequenceColumn).isEmpty()
                && !row.get(sequenceColumn).equals(sequence)) {
            sequence = row.get(sequenceColumn);
            sequences.add(StringUtils.left(sequence, 200));
            continues &= count > 0;
            if (count > 0) {
                starts.add(count);
                Limits.check(rows.name(), starts.size() + 1, Limits.RECORDINGS, "recordings");
            }
        }
    }
}

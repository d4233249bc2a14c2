package org.switchid.io.internal.recording;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.SuspectMarks;
import org.switchid.io.internal.table.Course;
import org.switchid.io.internal.table.Rows;

/** The values of one input or output in one source. */
final class SignalColumn {
    private final Rows rows;
    private final ReadSpecification specification;
    private final boolean input;
    private final @Nullable Indicator indicator;
    private final int column;
    private final CellReader reader;
    private final Vocabulary vocabulary;
    private final SuspectMarks suspects = new SuspectMarks();
    private DoubleStream.Builder values = DoubleStream.builder();

    /** The signal with this index among the specification's. */
    SignalColumn(Rows rows, ReadSpecification specification, int signal, Vocabulary vocabulary) {
        this.rows = rows;
        this.specification = specification;
        this.vocabulary = vocabulary;
        String name = specification.signals().get(signal);
        input = signal < specification.inputs.size();
        indicator =
                input ? Indicator.of(name, specification.inputs, rows.header()).orElse(null) : null;
        column = rows.column(indicator == null ? name : indicator.column());
        reader = new CellReader(rows.numbers(column), specification.marksAfterTransform());
    }

    int column() {
        return column;
    }

    /** What two signals share only if they are the same. */
    List<Object> identity() {
        return List.of(column, indicator == null ? "" : indicator.word());
    }

    void add(List<String> row) {
        try {
            double value = value(row.get(column));
            values.add(Double.isFinite(value) ? value : gap(value));
        } catch (NumberFormatException e) {
            throw rows.refusal(column, String.valueOf(e.getMessage()));
        }
    }

    private double value(String cell) {
        if (indicator != null) {
            return reader.value(cell, indicator);
        }
        boolean plain = reader.isPlain(cell);
        if (!plain && reader.isWord(cell)) {
            return vocabulary.code(rows, column, cell);
        }
        double value = plain ? Numbers.parsePlain(cell) : reader.value(cell);
        if (Double.isFinite(value)) {
            vocabulary.see(value);
            suspects.see(value);
        }
        return value;
    }

    private double gap(double value) {
        if (input && specification.fill == null) {
            throw rows.refusal(
                    column,
                    "the input is " + (Double.isNaN(value) ? "missing" : "infinite") + "; " + Option.FILL_HOLD + " or "
                            + Option.FILL_LINEAR + " fills gaps in inputs");
        }
        if (!input && Double.isInfinite(value)) {
            throw rows.refusal(column, "the output is infinite; leave the cell empty if it was not measured");
        }
        return Double.NaN;
    }

    /** The numbers, and the vocabulary's codes for words, since it was last called. */
    double[] take() {
        double[] all = values.build().toArray();
        values = DoubleStream.builder();
        return all;
    }

    /** Known after the last row. */
    Course course() {
        boolean held = specification.held.stream().anyMatch(name -> rows.column(name) == column);
        return held || indicator != null || vocabulary.hasWords() ? Course.DISCRETE : rows.course(column);
    }

    /** Known after the last row. What was made of words has no unit. */
    String unit() {
        return indicator != null || vocabulary.hasWords() ? "" : rows.unit(column);
    }

    Optional<String> warning() {
        return suspects.warning(rows.name(), rows.header().get(column));
    }
}

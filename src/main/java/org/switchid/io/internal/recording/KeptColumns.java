package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Texts;
import org.switchid.io.internal.cell.DatesAndClocks;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.table.Course;
import org.switchid.io.internal.table.Rows;

/** The text of the columns of one source that results repeat. */
final class KeptColumns {
    /** What a resampled value may cost as text, in numbers of 8 bytes. */
    static final long NUMBER_COST = 3;

    private final Rows rows;
    private final ReadSpecification specification;
    private final List<SignalColumn> signals;
    private final int[] columns;
    private final List<String> names = new ArrayList<>();
    private final List<Texts.Builder> cells = new ArrayList<>();

    KeptColumns(Rows rows, ReadSpecification specification, List<SignalColumn> signals) {
        this.rows = rows;
        this.specification = specification;
        this.signals = signals;
        columns = specification.kept.stream().mapToInt(rows::column).distinct().toArray();
        for (int column : columns) {
            String name = rows.header().get(column);
            while (names.contains(name)) {
                name += "_measured";
            }
            names.add(name);
            cells.add(new Texts.Builder());
        }
    }

    /** The outputs that are read only because their copies must be resampled as signals. */
    static Stream<SignalColumn> ignoredOutputs(Rows rows, ReadSpecification specification) {
        if (!specification.ignoreOutputs || specification.step == null) {
            return Stream.empty();
        }
        ReadSpecification all = specification.copy();
        all.ignoreOutputs = false;
        List<String> kept = Stream.concat(
                        all.kept.stream(),
                        all.kept.stream().map(name -> rows.header().get(rows.column(name))))
                .toList();
        return IntStream.range(all.inputs.size(), all.signals().size())
                .filter(i -> Names.isAmong(kept, all.signals().get(i)))
                .mapToObj(i -> new SignalColumn(
                        rows, all, i, new Vocabulary(all.signals().get(i), false)));
    }

    /** As the source spells them. */
    List<String> names() {
        return names;
    }

    void add(List<String> row) {
        for (int i = 0; i < columns.length; i++) {
            cells.get(i).add(row.get(columns[i]));
        }
    }

    /** The memory taken after so many rows, in numbers of 8 bytes. */
    long footprint(int count) {
        return cells.stream().mapToLong(texts -> texts.footprint() + count / 2).sum();
    }

    /** The cells since it was last called. */
    List<Texts> take() {
        List<Texts> all = cells.stream().map(Texts.Builder::build).toList();
        cells.replaceAll(taken -> new Texts.Builder());
        return all;
    }

    /**
     * The columns of a resampled recording.
     *
     * @param read the columns before resampling
     * @param sources for each resampled row, the row of {@code read} at or before it
     * @param stamps the resampled times
     * @param values the resampled signals
     */
    List<Texts> resampled(List<Texts> read, int[] sources, Texts stamps, double[][] values) {
        List<Texts> even = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            Texts texts = read.get(i);
            int part = partOfTime(columns[i]);
            int signal = signal(columns[i]);
            if (isTime(columns[i])) {
                even.add(stamps);
            } else if (part >= 0) {
                even.add(pack(
                        sources.length,
                        row -> DatesAndClocks.split(stamps.get(row)).get(part)));
            } else if (signal >= 0) {
                even.add(pack(sources.length, row -> text(values[signal][row])));
            } else {
                even.add(pack(sources.length, row -> texts.get(sources[row])));
            }
        }
        return even;
    }

    private boolean isTime(int column) {
        return specification.time != null && means(specification.time.name(), column);
    }

    /** 0 for the date and 1 for the clock of a time in two columns; else -1. */
    private int partOfTime(int column) {
        List<String> parts = specification.time == null ? List.of() : specification.time.parts();
        return IntStream.range(0, parts.size())
                .filter(i -> means(parts.get(i), column))
                .findFirst()
                .orElse(-1);
    }

    private boolean means(String name, int column) {
        return Names.isAmong(rows.header(), name)
                ? rows.column(name) == column
                : specification.valueColumn == null && name.strip().equals(String.valueOf(column + 1));
    }

    /** The index of the column's signal, or -1. Words and states are held, so their own text serves. */
    private int signal(int column) {
        return IntStream.range(0, signals.size())
                .filter(i -> signals.get(i).column() == column && signals.get(i).course() != Course.DISCRETE)
                .findFirst()
                .orElse(-1);
    }

    private static String text(double value) {
        boolean whole = Math.abs(value) < 1e15 && value == Math.rint(value);
        return Double.isNaN(value) ? "" : whole ? Long.toString((long) value) : Double.toString(value);
    }

    private static Texts pack(int count, IntFunction<String> cell) {
        Texts.Builder texts = new Texts.Builder();
        IntStream.range(0, count).mapToObj(cell).forEach(texts::add);
        return texts.build();
    }
}

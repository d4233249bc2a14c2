package org.switchid.io.internal.pivot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Texts;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.TimeForm;
import org.switchid.io.internal.cell.TimeTexts;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TimeColumn;

/** The rows of a log in long form that belong to the chosen tags, numbered in the file's order. */
final class Entries {
    private static final int LONGEST_TAG = 1000;
    private static final int FEWEST_TICKS = 5;
    private static final double ZIGZAG = 1.3;
    /** What an entry costs beside its texts while it is sorted and merged, in numbers of 8 bytes. */
    private static final int ENTRY_COST = 5;

    final String source;
    final CellReader reader;
    /** Every tag of the file, in the order of their first rows, and whether it is chosen. */
    final Map<String, Boolean> tags = new LinkedHashMap<>();
    /** For each sequence and chosen tag, the numbers of its entries. */
    final Map<String, Map<String, IntStream.Builder>> sequences = new LinkedHashMap<>();

    final Texts cells;
    private final Texts stamps;
    final Texts places;
    final double[] times;

    /** The text of each kept column of the source, by its name. */
    final Map<String, Texts> keptColumns = new LinkedHashMap<>();

    private final Set<String> chosen;
    private final Set<String> kept;
    /** The tags whose clock is coarser than their samples. */
    final Set<String> coarse = new HashSet<>();

    private final Map<Integer, String> finer = new HashMap<>();
    private int count;
    private int lists;

    /** Reads the source to its end. */
    Entries(Rows rows, Pivot pivot) {
        source = rows.name();
        chosen = keys(pivot);
        kept = pivot.kept().stream().map(Names::columnKey).collect(Collectors.toSet());
        int[] copied = copied(rows, pivot);
        int[] tagColumns = pivot.tagColumns().stream().mapToInt(rows::column).toArray();
        int valueColumn = rows.column(pivot.valueColumn());
        int sequenceColumn = pivot.sequenceColumn() == null ? -1 : rows.column(pivot.sequenceColumn());
        Checks.require(
                Arrays.stream(tagColumns).noneMatch(column -> column == valueColumn),
                "%s has the same column for the tags and the values",
                Option.PIVOT);
        reader = new CellReader(rows.numbers(valueColumn), pivot.dialect().missing);
        TimeColumn time = new TimeColumn(rows, pivot.time(), pivot.dialect());
        List<Texts.Builder> texts =
                Stream.generate(Texts.Builder::new).limit(3L + copied.length).toList();
        String sequence = "";
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            sequence = sequenceColumn < 0 || row.get(sequenceColumn).isEmpty() ? sequence : row.get(sequenceColumn);
            String tag = tag(rows, row, tagColumns, valueColumn);
            if (!tag.isEmpty() && (isChosen(tag) || isKept(tag))) {
                texts.get(0).add(row.get(valueColumn));
                texts.get(1).add(time.add(row));
                texts.get(2).add(rows.place());
                for (int i = 0; i < copied.length; i++) {
                    texts.get(3 + i).add(row.get(copied[i]));
                }
                add(sequence, tag, texts);
            }
        }
        cells = texts.get(0).build();
        stamps = texts.get(1).build();
        places = texts.get(2).build();
        for (int i = 0; i < copied.length; i++) {
            keptColumns.put(rows.header().get(copied[i]), texts.get(3 + i).build());
        }
        times = time.finish();
        Checks.require(
                !time.times().passedMidnight() || IntStream.range(1, count).allMatch(i -> times[i] >= times[i - 1]),
                "%s: the clock passes midnight, and the rows are not in the order of time: give %s",
                source,
                Option.DATE_AND_CLOCK);
    }

    /** The kept columns, but for the time and the sequence, which every row has. */
    private static int[] copied(Rows rows, Pivot pivot) {
        List<String> present = Stream.concat(Stream.of(pivot.time().name()), Stream.ofNullable(pivot.sequenceColumn()))
                .toList();
        return pivot.kept().stream()
                .filter(name -> Names.isAmong(rows.header(), name) && !Names.isAmong(present, name))
                .mapToInt(rows::column)
                .distinct()
                .toArray();
    }

    /**
     * Spreads the entries that share a time evenly over their tick, where most do and they are one signal. Two series under one
     * tag are told by a value's being nearer to that of the tick before than to its neighbour.
     */
    void spread(String tag, int[] sorted) {
        int[] starts = IntStream.rangeClosed(0, sorted.length)
                .filter(i -> i == 0 || i == sorted.length || times[sorted[i]] > times[sorted[i - 1]])
                .toArray();
        int ticks = starts.length - 1;
        if (ticks < FEWEST_TICKS
                || !(move(sorted, 1)
                        <= ZIGZAG * move(sorted, Math.max(2, Math.round((float) sorted.length / ticks))))) {
            return;
        }
        double tick = StatUtils.percentile(
                IntStream.range(1, ticks)
                        .mapToDouble(k -> times[sorted[starts[k]]] - times[sorted[starts[k - 1]]])
                        .toArray(),
                50);
        Texts own = Texts.copyOf(Arrays.stream(sorted).mapToObj(stamps::get).toList());
        TimeForm form = Numbers.looksLike(own.get(0)) ? null : TimeForm.of(own);
        for (int k = 0; k < ticks; k++) {
            double start = times[sorted[starts[k]]];
            int next = Math.min(starts[k + 1], sorted.length - 1);
            double gap = times[sorted[next]] - start;
            double step = (gap > 0 ? Math.min(gap, tick) : tick) / (starts[k + 1] - starts[k]);
            for (int i = 1; i < starts[k + 1] - starts[k]; i++) {
                times[sorted[starts[k] + i]] += i * step;
                finer.put(
                        sorted[starts[k] + i],
                        form == null
                                ? TimeTexts.afterSteps(start, i, step)
                                : TimeTexts.between(own.get(starts[k]), own.get(next), i * step, gap, form));
            }
        }
        coarse.add(tag);
    }

    private double move(int[] sorted, int lag) {
        try {
            return IntStream.range(lag, sorted.length)
                    .mapToDouble(i ->
                            Math.abs(reader.value(cells.get(sorted[i])) - reader.value(cells.get(sorted[i - lag]))))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
        } catch (NumberFormatException words) {
            return Double.NaN;
        }
    }

    String stamp(int entry) {
        return finer.containsKey(entry) ? finer.get(entry) : stamps.get(entry);
    }

    boolean isKept(String tag) {
        return !kept.isEmpty() && kept.contains(Names.columnKey(tag));
    }

    private static Set<String> keys(Pivot pivot) {
        Pivot.Tags tags = pivot.tags();
        return Stream.of(tags.inputs(), tags.outputs(), tags.others())
                .flatMap(List::stream)
                .flatMap(name -> Stream.of(name, Indicator.columnOf(name)))
                .map(Names::columnKey)
                .collect(Collectors.toSet());
    }

    private static String tag(Rows rows, List<String> row, int[] columns, int valueColumn) {
        List<String> parts = new ArrayList<>();
        for (int column : columns) {
            if (!row.get(column).isEmpty()) {
                parts.add(row.get(column));
            }
        }
        String tag = String.join(".", parts);
        if (tag.isEmpty() && !row.get(valueColumn).isEmpty()) {
            throw rows.refusal(columns[0], "the value has no tag (see " + Option.PIVOT + ")");
        } else if (tag.length() > LONGEST_TAG) {
            throw rows.refusal(columns[0], "the tag passes the limit of " + LONGEST_TAG + " characters");
        }
        return tag;
    }

    private boolean isChosen(String tag) {
        boolean wanted = tags.computeIfAbsent(tag, unseen -> chosen.isEmpty() || chosen.contains(Names.columnKey(tag)));
        Limits.check(source, tags.size(), Limits.COLUMNS, "tags (see " + Option.PIVOT + ")");
        return wanted;
    }

    private void add(String sequence, String tag, List<Texts.Builder> texts) {
        sequences
                .computeIfAbsent(sequence, unseen -> new HashMap<>())
                .computeIfAbsent(tag, unseen -> newList())
                .add(count);
        if (++count % 1024 == 0) {
            Limits.check(source, count, Limits.ROWS, "rows");
            Limits.checkHeap(
                    source,
                    (long) ENTRY_COST * count
                            + texts.stream().mapToLong(Texts.Builder::footprint).sum());
        }
    }

    private IntStream.Builder newList() {
        Limits.check(source, ++lists, Limits.RECORDINGS, "tags in all its recordings");
        return IntStream.builder();
    }
}

package org.switchid.io.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Cells;

/** A run of rows with values, and the header above it: one candidate for the table in a file. */
public final class TableCandidate {
    /** The wanted names count most, and then how much of a table the candidate is. */
    public static final Comparator<TableCandidate> MERIT = Comparator.<TableCandidate, Boolean>comparing(
                    candidate -> candidate.named)
            .thenComparingDouble(candidate -> candidate.weight * (candidate.fits ? 3 : 1));

    private static final int SAMPLE_ROWS = 300;
    private static final int MOST_WORD_ROWS = 16;
    private static final int SAMPLE_SIZE = 1 << 20;
    /** What a wrong separator leaves in a cell. */
    private static final Pattern UNSPLIT =
            Pattern.compile("\\d[;\\t|]|[;\\t|][-\\d]|^\\d+ +-?\\d+$|(:\\d\\d|^\\d{4}),[^,.]*[,.]");

    /** A row, the line on which it begins, and how many of its cells are in quotes if the first one is. */
    record Line(List<String> cells, int number, int quoted) {}

    final @Nullable Line header;
    final boolean named;
    /** Whether other headers lie above this one, as for cycles and steps above their records. */
    final boolean belowOthers;

    final List<Line> sample = new ArrayList<>();
    /** The first rows without values below the header. */
    final List<Line> wordRows = new ArrayList<>();

    int headerRepeats;
    private final boolean fits;
    private double weight;
    private int size;
    private int rows;

    TableCandidate(@Nullable Line header, boolean named, boolean fits, boolean belowOthers) {
        this.header = header;
        this.named = named;
        this.fits = fits;
        this.belowOthers = belowOthers;
    }

    /** No table: every candidate with rows is better. */
    public static TableCandidate empty() {
        return new TableCandidate(null, false, false, false);
    }

    /** Whether it has no rows. */
    public boolean isEmpty() {
        return sample.isEmpty();
    }

    /** Whether its header holds all the wanted names. */
    public boolean isNamed() {
        return named;
    }

    void add(Line line, int values) {
        List<String> cells = line.cells();
        if (!isFull()) {
            sample.add(line);
            size += cells.stream().mapToInt(cell -> cell.length() + 4).sum();
        }
        // However long a list of settings is, it must not outweigh a short table.
        boolean labelled = TableLocator.isLabelled(cells);
        boolean setting = labelled && values == 1;
        boolean unsplit = cells.stream().anyMatch(cell -> UNSPLIT.matcher(cell).find());
        weight += setting || unsplit ? 0.1 / (++rows * (double) rows) : Math.min(values, 2) * (labelled ? 0.05 : 1);
    }

    void addWords(Collection<Line> lines) {
        for (Line line : lines) {
            if (header != null && line.number() > header.number() && wordRows.size() < MOST_WORD_ROWS) {
                wordRows.add(line);
                headerRepeats += line.cells().equals(header.cells()) ? 1 : 0;
            }
        }
    }

    /** Whether all rows so far could be the settings of the channels that the header names. */
    boolean mayBeSettings() {
        return sample.size() <= Preface.MOST_ROWS
                && sample.stream().allMatch(line -> Cells.isWord(line.cells().get(0)));
    }

    private boolean isFull() {
        return sample.size() >= SAMPLE_ROWS || size >= SAMPLE_SIZE;
    }

    /** Whether this is surely data, and no part of a preamble. */
    boolean isConvincing(boolean namesWanted) {
        if (!isFull()) {
            return false;
        }
        boolean labelled = Cells.isWord(sample.get(sample.size() - 1).cells().get(0));
        return (named && weight > 1) || (!namesWanted && !labelled && weight >= sample.size() / 2.0) || weight > 10_000;
    }
}

package org.switchid.io.internal.table;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.table.TableCandidate.Line;

/** Looks through the first rows of a grid for its table, below a preamble of any length, in bounded memory. */
public final class TableLocator {
    private static final int MOST_TEXT_ROWS = 16;
    private static final long MOST_CELLS = 3_000_000;
    /** What a line costs beside its cells, in cells. */
    private static final int LINE_COST = 4;

    private static final Pattern UNIT = Pattern.compile(
            "|[\\[(].*[\\])]|[-%]|units?|[mk\u00b5]?(s|V|A|W|Ah|Wh|m|g|N|Nm|Pa|Hz|Ohm)(/\\w+)?|(\u00b0|deg ?)?[CFK]|h|min|sec|bar|rpm"
                    + "|(?i:second|volt|amp|ampere|watt)s?");

    private final @Nullable Integer headerLine;
    private final Set<String> wanted;
    private final boolean exactWidth;
    private final boolean byNumber;
    /** The rows without values since the last one with. */
    private final Deque<Line> text = new ArrayDeque<>();

    private TableCandidate best = TableCandidate.empty();
    private TableCandidate current = best;
    private BitSet lastShape = new BitSet();
    private boolean lastLabelled;
    private long cellsSeen;

    /** Prefers a table with the wanted columns. With {@code exactWidth}, a header must be as wide as its rows. */
    public TableLocator(Dialect dialect, List<String> wanted, boolean exactWidth) {
        headerLine = dialect.headerLine;
        this.wanted = wanted.stream()
                .filter(name -> !Names.isNumber(name))
                .map(Names::columnKey)
                .collect(Collectors.toSet());
        this.exactWidth = exactWidth;
        byNumber = !wanted.isEmpty() && this.wanted.isEmpty();
    }

    /** Takes the next row, which begins on the line with this number. */
    public void see(List<String> cells, int number) {
        if (Cells.width(cells) == 0 || (headerLine != null && number < headerLine)) {
            return;
        }
        cellsSeen += LINE_COST + cells.size() + cells.get(0).length() / 16;
        Line line = new Line(cells, number);
        BitSet shape = new BitSet();
        if (!Cells.isComment(cells.get(0))) {
            IntStream.range(0, cells.size())
                    .filter(i -> Cells.isValue(cells.get(i)))
                    .forEach(shape::set);
        }
        if (headerLine != null) {
            if (number == headerLine) {
                current = new TableCandidate(line, holdsNames(line), true, true);
            } else if (!shape.isEmpty()) {
                current.add(line, shape.cardinality());
            }
        } else if (shape.isEmpty() || (!current.named && holdsNames(line))) {
            if (text.size() == MOST_TEXT_ROWS) {
                // Any number of comments may lie between a header and its data.
                Line oldest = text.removeFirst();
                if (holdsNames(oldest)) {
                    text.removeFirst();
                    text.addFirst(oldest);
                }
            }
            text.add(line);
        } else {
            boolean labelled = Cells.isWord(cells.get(0));
            if (!text.isEmpty()) {
                begin(Cells.width(cells), shape, labelled);
                text.clear();
            }
            current.add(line, shape.cardinality());
            lastShape = shape;
            lastLabelled = labelled;
        }
    }

    /** Begins a candidate, unless the text only interrupted the present one. */
    private void begin(int width, BitSet shape, boolean labelled) {
        Line header = header(width);
        boolean named = header != null && holdsNames(header);
        boolean same =
                header != null && current.header != null && header.cells().equals(current.header.cells());
        boolean goesOn = labelled == lastLabelled && (header == null || shape.equals(lastShape));
        if (current.isEmpty()
                || !(same || (goesOn && (current.named || !named) && (current.header != null || header == null)))) {
            best = best();
            // Split at spaces, any title may have as many words as there are columns.
            boolean telling = header != null && fits(header, width) && !(exactWidth && byNumber);
            current = new TableCandidate(
                    header, named, telling, header != null && text.getFirst().number() < header.number());
        }
    }

    /** The nearest row with the wanted names; else the nearest of those that name most columns and are not units. */
    private @Nullable Line header(int width) {
        return text.stream()
                .filter(line -> holdsNames(line) || (fits(line, width) && 2 * distinct(line) >= width))
                .max(Comparator.comparing(this::holdsNames)
                        .thenComparing(line -> !line.cells().stream()
                                .allMatch(cell -> UNIT.matcher(cell).matches()))
                        .thenComparing(line -> Math.min(distinct(line), width))
                        .thenComparing(Line::number))
                .orElse(null);
    }

    private boolean fits(Line header, int width) {
        return exactWidth ? header.cells().size() == width : header.cells().size() >= width;
    }

    private static long distinct(Line line) {
        return line.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count();
    }

    private boolean holdsNames(Line line) {
        return !wanted.isEmpty()
                && line.cells().stream()
                                .filter(cell -> !Numbers.looksLike(cell))
                                .map(Names::columnKey)
                                .filter(wanted::contains)
                                .distinct()
                                .count()
                        == wanted.size();
    }

    /** Whether the table is found, or the search has gone far past any real preamble. */
    public boolean hasSeenEnough() {
        return current.isConvincing(!wanted.isEmpty()) || cellsSeen > MOST_CELLS;
    }

    /** The best candidate so far; empty if no row held values. */
    public TableCandidate best() {
        return best.isEmpty() || TableCandidate.MERIT.compare(current, best) > 0 ? current : best;
    }
}

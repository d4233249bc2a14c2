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
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.OnOff;
import org.switchid.io.internal.cell.Times;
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

    private final Dialect dialect;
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
        this.dialect = dialect;
        headerLine = dialect.headerLine;
        this.wanted = wanted.stream()
                .filter(name -> !Names.isNumber(name))
                .map(Names::columnKey)
                .collect(Collectors.toSet());
        this.exactWidth = exactWidth;
        byNumber = !wanted.isEmpty() && this.wanted.isEmpty();
    }

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    static boolean isLabelled(List<String> cells) {
        return Cells.isWord(cells.get(0)) && !MissingMarks.isUsual(cells.get(0));
    }

    /** Takes the next row, which begins on the line with this number. */
    public void see(List<String> cells, int number) {
        see(cells, number, 0);
    }

    /** The same for a row of text that begins with a quote, and has so many cells in quotes. */
    public void see(List<String> cells, int number, int quoted) {
        if (Cells.width(cells) == 0 || (headerLine != null && number < headerLine)) {
            return;
        }
        cellsSeen += LINE_COST + cells.size() + cells.get(0).length() / 16;
        if (dialect.lastLine != null && number > dialect.lastLine) {
            return;
        }
        Line line = new Line(cells, number, quoted);
        BitSet shape = dialect.firstLine != null && number < dialect.firstLine ? new BitSet() : shape(cells);
        if (headerLine != null) {
            if (number == headerLine) {
                current = new TableCandidate(line, holdsNames(line), true, true);
            } else if (shape.isEmpty()) {
                current.addWords(List.of(line));
            } else {
                current.add(line, shape.cardinality());
            }
        } else if (shape.isEmpty() || (!current.named && holdsNames(line) && !isEntry(line))) {
            keepText(line);
        } else {
            if (!text.isEmpty()) {
                begin(line, shape);
                current.addWords(text);
                text.clear();
            }
            current.add(line, shape.cardinality());
            lastShape = shape;
            lastLabelled = isLabelled(cells);
        }
    }

    /** The cells that hold values. On/off words count in a row of nothing else, unless it is the first: they may be names. */
    private BitSet shape(List<String> cells) {
        BitSet shape = new BitSet();
        if (!Cells.isComment(cells.get(0))) {
            boolean switches = !(text.isEmpty() && current.isEmpty() && current.header == null)
                    && cells.stream()
                            .allMatch(cell -> cell.isEmpty() || OnOff.isWord(cell) || MissingMarks.isUsual(cell));
            IntStream.range(0, cells.size())
                    .filter(i -> switches ? OnOff.isWord(cells.get(i)) : Cells.isValue(cells.get(i)))
                    .forEach(shape::set);
        }
        return shape;
    }

    private void keepText(Line line) {
        if (text.size() == MOST_TEXT_ROWS) {
            // Any number of comments may lie between a header and its data.
            Line oldest = text.removeFirst();
            if (holdsNames(oldest)) {
                text.removeFirst();
                text.addFirst(oldest);
            }
        }
        text.add(line);
    }

    /** Begins a candidate, unless the text only interrupted the present one. */
    private void begin(Line row, BitSet shape) {
        Line header = header(row);
        if (current.isEmpty() || !goesOn(header, row, shape)) {
            best = best();
            // Split at spaces, any title may have as many words as there are columns.
            boolean telling = header != null && fits(header, row) && !(exactWidth && byNumber);
            current = new TableCandidate(
                    header,
                    header != null && holdsNames(header),
                    telling,
                    header != null && text.getFirst().number() < header.number());
        }
    }

    private boolean goesOn(@Nullable Line header, Line row, BitSet shape) {
        boolean named = header != null && holdsNames(header);
        boolean same =
                header != null && current.header != null && header.cells().equals(current.header.cells());
        boolean alike = isLabelled(row.cells()) == lastLabelled && (header == null || shape.equals(lastShape));
        boolean afterSettings = current.header != null
                && (current.named
                        ? !named
                        : header == null && row.cells().get(0).isEmpty())
                && (current.mayBeSettings()
                        || (header != null && isUnits(header) && current.sample.size() <= Preface.MOST_ABOVE_UNITS))
                && fits(current.header, row);
        return same
                || afterSettings
                || (current.named && dialect.longForm)
                || (alike && (current.named || !named) && (current.header != null || header == null));
    }

    /** The nearest row with the wanted names; else the nearest of those that name most columns and are not units. */
    private @Nullable Line header(Line row) {
        int width = Cells.width(row.cells());
        return text.stream()
                .filter(line ->
                        holdsNames(line) || (fits(line, row) && 2 * distinct(line) >= width && !isSetting(line)))
                .max(Comparator.comparing(this::holdsNames)
                        .thenComparing(line -> !isUnits(line))
                        .thenComparing(line ->
                                dialect.firstLine == null || shape(line.cells()).isEmpty())
                        .thenComparing(line -> Math.min(distinct(line), width))
                        .thenComparing(line -> line.cells().stream().noneMatch(MissingMarks::isUsual))
                        .thenComparing(Line::number))
                .orElse(null);
    }

    /** Campbell Scientific's loggers begin their units with TS. */
    private static boolean isUnits(Line line) {
        return line.cells().stream().allMatch(TableLocator::isUnit)
                || String.join(",", line.cells()).startsWith("TS,RN,");
    }

    /** Such as "Coupling =,DC,AC" or "HUnit,s,s", below the names. */
    private boolean isSetting(Line line) {
        String lead = line.cells().get(0);
        return !current.isEmpty()
                && current.mayBeSettings()
                && (lead.endsWith("=")
                        || (Preface.isSetting(lead)
                                && line.cells().stream().skip(1).allMatch(TableLocator::isUnit)));
    }

    /** Whether a row with the wanted names is rather one of a long-form log, with a name as its tag. */
    private boolean isEntry(Line line) {
        Line above = text.isEmpty() ? current.header : text.getLast();
        return wanted.size() == 1
                && above != null
                && distinct(above) == line.cells().size()
                && line.cells().stream().anyMatch(Times::looksLike);
    }

    /** Whether the row begins with a name that has no cell in the header. R shows it by quoting both, but no number. */
    static boolean hasRowName(Line header, Line row, Dialect dialect) {
        int names = header.cells().size();
        return dialect.rowNames
                ? row.cells().size() == names + 1
                : Cells.width(row.cells()) == names + 1
                        && header.quoted() == names
                        && row.quoted() > 0
                        && row.quoted() <= names
                        && !Times.looksLike(row.cells().get(0))
                        && (names > 1 || row.cells().get(0).equals("1"));
    }

    private boolean fits(Line header, Line row) {
        int width = Cells.width(row.cells());
        return hasRowName(header, row, dialect)
                || (exactWidth ? header.cells().size() == width : header.cells().size() >= width);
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

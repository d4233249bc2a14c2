package org.switchid.io.internal.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.TableCandidate.Line;

/**
 * The shape of a table, as its first rows show it.
 *
 * @param headerLine from 1; 0 without a header
 * @param firstLine the first line that may hold data
 * @param indent the leading columns that only the rows of an outer table fill
 * @param valued the columns that mostly hold numbers or times
 * @param labels the words that are common in the first cell of a row
 * @param exactWidth whether a row must have all its cells
 * @param sample the first rows of data
 * @param rowNames whether the file's header has no cell for the first column
 */
public record Layout(
        List<String> header,
        int headerLine,
        int firstLine,
        int indent,
        BitSet valued,
        Set<String> labels,
        List<Numbers> numbers,
        boolean exactWidth,
        boolean keepEmptyRows,
        List<List<String>> sample,
        boolean rowNames,
        Dialect dialect) {
    /** Stands in for the separator of a format that stores numbers as such. */
    public static final char BINARY = 0;

    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)\\b((sub)?totals?|sum|summary|average|avg|mean|median|min|minimum|max|maximum|std|stdev|rms|count|cycle|step|end)\\b");

    /** For a format that states its columns, so that no rows are sampled. */
    public Layout(
            List<String> header,
            int headerLine,
            int firstLine,
            int indent,
            BitSet valued,
            Set<String> labels,
            List<Numbers> numbers,
            boolean exactWidth,
            boolean keepEmptyRows) {
        this(
                header,
                headerLine,
                firstLine,
                indent,
                valued,
                labels,
                numbers,
                exactWidth,
                keepEmptyRows,
                List.of(),
                false,
                new Dialect());
    }

    public static Layout of(String name, TableCandidate candidate, Dialect dialect, char separator) {
        Checks.require(
                !candidate.isEmpty(),
                "%s has no rows of numbers%s",
                name,
                dialect.headerLine == null
                        ? " near its start (see " + Option.HEADER_LINE + " and " + Option.SEPARATOR + ")"
                        : " that fit the header line given");
        Line top = candidate.header;
        Checks.require(
                top == null || dialect.firstLine == null || top.number() < dialect.firstLine,
                "%s: %s must lie below the header",
                name,
                Option.FIRST_LINE);
        int preface = Preface.length(name, candidate, dialect);
        List<Line> sample = candidate.sample.subList(preface, candidate.sample.size());
        boolean rowNames = top != null && hasRowNames(top, sample, dialect);
        List<String> header = header(name, top, rowNames, sample);
        BitSet valued = valued(sample, header.size(), dialect);
        int firstLine = dialect.firstLine != null
                ? dialect.firstLine
                : top == null
                        ? firstLine(name, sample, valued, header.size(), dialect)
                        : (preface == 0 ? top : candidate.sample.get(preface - 1)).number() + 1;
        return new Layout(
                header,
                top == null ? 0 : top.number(),
                firstLine,
                top == null || !candidate.belowOthers || dialect.longForm ? 0 : indent(top, sample),
                valued,
                labels(sample),
                numbers(sample, header.size(), dialect, separator),
                separator == ' ',
                dialect.keepEmptyRows,
                sample.stream().map(Line::cells).toList(),
                rowNames,
                dialect);
    }

    static boolean isStatistic(String cell) {
        return STATISTIC.matcher(cell).find();
    }

    private static boolean isWord(String cell, Dialect dialect) {
        return Cells.isWord(cell) && !dialect.missing.isMark(cell);
    }

    private static boolean hasRowNames(Line top, List<Line> sample, Dialect dialect) {
        return TableLocator.hasRowName(top, sample.get(0), dialect)
                && (dialect.rowNames || column(sample, 0).distinct().count() == sample.size());
    }

    private static List<String> header(String name, @Nullable Line top, boolean rowNames, List<Line> sample) {
        List<String> cells = new ArrayList<>(rowNames ? List.of("") : List.of());
        cells.addAll(
                top != null
                        ? top.cells()
                        : Collections.nCopies(
                                sample.stream()
                                        .mapToInt(line -> Cells.width(line.cells()))
                                        .max()
                                        .orElseThrow(),
                                ""));
        Limits.check(name, cells.size(), Limits.COLUMNS, "columns");
        int width = cells.size();
        while (width > Cells.width(cells) && column(sample, width - 1).allMatch(String::isEmpty)) {
            width--;
        }
        List<String> header = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            String cell = cells.get(i);
            String plain = CsvWriter.unguarded(i == 0 && cell.length() > 1 ? Cells.uncommented(cell) : cell);
            header.add(plain.isEmpty() ? String.valueOf(i + 1) : plain);
        }
        return header;
    }

    private static BitSet valued(List<Line> sample, int width, Dialect dialect) {
        BitSet valued = new BitSet();
        for (int i = 0; i < width; i++) {
            long values = column(sample, i).filter(Cells::isValue).count();
            long words = column(sample, i).filter(cell -> isWord(cell, dialect)).count();
            valued.set(i, values > 0 && values >= words);
        }
        return valued;
    }

    private static int indent(Line top, List<Line> sample) {
        int indent = Cells.indent(top.cells());
        long nested = sample.stream()
                .filter(line -> Cells.indent(line.cells()) >= indent)
                .count();
        return 2 * nested >= sample.size() ? indent : 0;
    }

    private static Set<String> labels(List<Line> sample) {
        return column(sample, 0)
                .filter(Cells::isWord)
                .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(label -> label.getValue() > Math.max(1, sample.size() / 5))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    static Stream<String> column(List<Line> sample, int index) {
        return sample.stream()
                .map(line -> index < line.cells().size() ? line.cells().get(index) : "");
    }

    /** Without a header, the data begin at the first row that has no word where values belong. */
    private static int firstLine(String name, List<Line> sample, BitSet valued, int width, Dialect dialect) {
        for (Line line : sample) {
            List<String> cells = line.cells();
            if (valued.stream().noneMatch(i -> i < cells.size() && isWord(cells.get(i), dialect))) {
                return line.number();
            }
            Checks.require(
                    dialect.headerLine != null || Cells.width(cells) < width,
                    "%s, line %d has both words and numbers, and may be a header: give %s or %s",
                    name,
                    line.number(),
                    Option.HEADER_LINE.with(line.number()),
                    Option.NO_HEADER);
        }
        return sample.get(0).number();
    }

    /** A column's own evidence of the decimal mark counts first, then the table's, and then what semicolons imply. */
    private static List<Numbers> numbers(List<Line> sample, int width, Dialect dialect, char separator) {
        if (separator == BINARY) {
            return Collections.nCopies(width, new Numbers(Numbers.UNKNOWN, false));
        }
        if (dialect.decimalMark != null) {
            return Collections.nCopies(width, new Numbers(dialect.decimalMark, true));
        }
        Supplier<Stream<String>> cells = () -> sample.stream().flatMap(line -> line.cells().stream());
        boolean commas =
                separator == ';' && cells.get().anyMatch(cell -> cell.contains(",") && Numbers.looksLike(cell));
        Numbers table = Numbers.shownBy(cells.get(), new Numbers(commas ? ',' : Numbers.UNKNOWN, false));
        return IntStream.range(0, width)
                .mapToObj(i -> Numbers.shownBy(column(sample, i), table))
                .toList();
    }
}

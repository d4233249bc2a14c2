package org.switchid.io.internal.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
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
        boolean keepEmptyRows) {
    /** Stands in for the separator of a format that stores numbers as such. */
    public static final char BINARY = 0;

    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand |sub)?totals?:?|(sum|summary|average|mean):?");
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)\\b((sub)?totals?|sum|summary|average|avg|mean|median|min|minimum|max|maximum|std|stdev|count|cycle|step|end)\\b");

    public static Layout of(String name, TableCandidate candidate, Dialect dialect, char separator) {
        List<Line> sample = candidate.sample;
        Checks.require(
                !sample.isEmpty(),
                "%s has no rows of numbers%s",
                name,
                dialect.headerLine == null
                        ? " near its start (see --header-line and --separator)"
                        : " that fit the header line given");
        Line top = candidate.header;
        int width = top != null
                ? top.cells().size()
                : sample.stream()
                        .mapToInt(line -> Cells.width(line.cells()))
                        .max()
                        .orElseThrow();
        Limits.check(name, width, Limits.COLUMNS, "columns");
        BitSet valued = new BitSet();
        List<String> header = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            long values = column(sample, i).filter(Cells::isValue).count();
            valued.set(
                    i,
                    values > 0
                            && values >= column(sample, i).filter(Cells::isWord).count());
            String cell = top == null ? "" : top.cells().get(i);
            String plain = CsvWriter.unguarded(i == 0 && cell.length() > 1 ? Cells.uncommented(cell) : cell);
            header.add(plain.isEmpty() ? String.valueOf(i + 1) : plain);
        }
        while (top != null
                && width > Cells.width(top.cells())
                && column(sample, width - 1).allMatch(String::isEmpty)) {
            header.remove(--width);
        }
        int indent = top == null || !candidate.belowOthers ? 0 : Cells.indent(top.cells());
        boolean nested = 2
                        * sample.stream()
                                .filter(line -> Cells.indent(line.cells()) >= indent)
                                .count()
                >= sample.size();
        Set<String> labels = column(sample, 0)
                .filter(Cells::isWord)
                .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(label -> label.getValue() > Math.max(1, sample.size() / 5))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        return new Layout(
                header,
                top == null ? 0 : top.number(),
                top != null ? top.number() + 1 : firstLine(name, sample, valued, width, dialect),
                nested ? indent : 0,
                valued,
                labels,
                numbers(sample, width, dialect, separator),
                separator == ' ',
                dialect.keepEmptyRows);
    }

    private static Stream<String> column(List<Line> sample, int index) {
        return sample.stream()
                .map(line -> index < line.cells().size() ? line.cells().get(index) : "");
    }

    /** Without a header, the data begin at the first row that has no word where values belong. */
    private static int firstLine(String name, List<Line> sample, BitSet valued, int width, Dialect dialect) {
        for (Line line : sample) {
            List<String> cells = line.cells();
            if (valued.stream().noneMatch(i -> i < cells.size() && Cells.isWord(cells.get(i)))) {
                return line.number();
            }
            Checks.require(
                    dialect.headerLine != null || Cells.width(cells) < width,
                    "%s, line %d has both words and numbers, and may be a header: give --header-line %d or --no-header",
                    name,
                    line.number(),
                    line.number());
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

    /** Whether a row repeats the names in other places, so that the rows below it would be read in the wrong columns. */
    boolean reorders(List<String> row) {
        return header.size() > 1
                && row.size() >= header.size()
                && !row.subList(0, header.size()).equals(header)
                && new HashSet<>(row).containsAll(header);
    }

    /** Whether a row that is not empty is a comment, units, a repeated header, a summary or a row of an outer table. */
    boolean isAside(List<String> row, boolean beforeData) {
        int first = Cells.indent(row);
        if (first < indent) {
            return true;
        }
        String lead = row.get(first);
        if (Cells.isValue(lead) || (labels.contains(lead) && !valued.get(first))) {
            return false;
        }
        if ((first == 0 && Cells.isComment(lead))
                || SUMMARY.matcher(lead).matches()
                || (valued.get(first) && STATISTIC.matcher(lead).find())) {
            return true;
        }
        if (row.stream().anyMatch(Cells::isValue)) {
            return row.equals(header);
        }
        boolean misplaced =
                valued.stream().anyMatch(i -> i < row.size() && !row.get(i).isEmpty());
        // In a table of one column, a stray word is more likely a bad value than a remark.
        return header.size() == 1
                ? beforeData || Names.key(lead).equals(Names.key(header.get(0)))
                : misplaced || row.size() == 1;
    }
}

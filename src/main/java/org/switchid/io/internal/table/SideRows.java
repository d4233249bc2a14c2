package org.switchid.io.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.OnOff;
import org.switchid.io.internal.cell.Times;

/** Tells the rows below a header that are no data: comments, units, settings, repeated headers, summaries and outer tables. */
final class SideRows {
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand |sub)?totals?:?|(sum|summary|average|mean):?");
    private static final Pattern RULE = Pattern.compile("[-*]{3,}");

    private final Layout layout;
    private final MissingMarks marks;
    private final Set<String> settings = new HashSet<>();

    SideRows(Layout layout) {
        this.layout = layout;
        marks = layout.dialect().missing;
    }

    /** Remembers a row between the header and the data, since appended files repeat it. */
    void learn(List<String> row) {
        String lead = row.get(Cells.indent(row));
        if (settings.size() < Preface.MOST_ROWS && isStray(row)) {
            settings.add(lead);
        }
    }

    /** Whether a row that is not empty is no data. */
    boolean includes(List<String> row, boolean beforeData) {
        int first = Cells.indent(row);
        if (first < layout.indent()) {
            return true;
        }
        String lead = row.get(first);
        boolean valued = layout.valued().get(first);
        if (Cells.isValue(lead) || (layout.labels().contains(lead) && !valued) || isEntry(row, lead)) {
            return false;
        }
        if ((first == 0 && Cells.isComment(lead) && !marks.isMark(lead))
                || SUMMARY.matcher(lead).matches()
                || (valued && (Layout.isStatistic(lead) || Preface.isAssignment(lead) || settings.contains(lead)))) {
            return true;
        }
        return row.stream().anyMatch(Cells::isValue) ? row.equals(layout.header()) : isRemark(row, lead, beforeData);
    }

    /** In long form, a tag may be called Total or %MW1. */
    private boolean isEntry(List<String> row, String lead) {
        return layout.dialect().longForm
                && !lead.startsWith("#")
                && (row.stream().anyMatch(Times::looksLike)
                        || row.stream().filter(Cells::isValue).count() > 1);
    }

    private boolean isRemark(List<String> row, String lead, boolean beforeData) {
        List<String> filled = row.stream().filter(cell -> !cell.isEmpty()).toList();
        if (filled.stream().allMatch(marks::isMark)) {
            // Above the data, dashes are the units of pure numbers.
            return (beforeData && filled.stream().allMatch(MissingMarks::isUsual))
                    || row.size() < Math.min(2, layout.header().size())
                    || filled.stream().allMatch(cell -> RULE.matcher(cell).matches());
        }
        if (layout.header().size() == 1) {
            // In a table of one column, a stray word is more likely a bad value than a remark.
            return (beforeData && !OnOff.isWord(lead))
                    || Names.key(lead).equals(Names.key(layout.header().get(0)));
        }
        return row.size() == 1
                || row.equals(layout.header())
                || (beforeData && filled.stream().allMatch(TableLocator::isUnit) && filled.contains("-"))
                || layout.valued().stream()
                        .anyMatch(i -> i < row.size() && !row.get(i).isEmpty() && !marks.isMark(row.get(i)));
    }

    /** Whether the row begins with a word where the data have a number or a time. */
    boolean isStray(List<String> row) {
        String lead = row.get(0);
        return layout.valued().get(0)
                && !layout.dialect().longForm
                && !layout.dialect().mixedFirstColumn
                && Cells.isWord(lead)
                && !marks.isMark(lead)
                && !OnOff.isWord(lead);
    }

    /** Whether a row repeats the names in other places, so that the rows below it would be read in the wrong columns. */
    boolean reorders(List<String> row) {
        List<String> header = layout.header();
        return header.size() > 1
                && row.size() >= header.size()
                && !row.subList(0, header.size()).equals(header)
                && new HashSet<>(row).containsAll(header);
    }
}

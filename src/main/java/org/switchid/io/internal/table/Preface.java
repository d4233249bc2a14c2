package org.switchid.io.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.OnOff;
import org.switchid.io.internal.table.TableCandidate.Line;

/** Finds the rows of settings and units between a header and its data. They hold numbers, so they could pass for samples. */
final class Preface {
    static final int MOST_ROWS = 200;

    private static final Pattern ASSIGNMENT = Pattern.compile("(?s).*\\p{L}.*[=:]");
    private static final Pattern SETTING = Pattern.compile(
            "(?i)(?<![a-z])(units?|range|offset|gain|scale|scaling|probe"
                    + "|rate|interval|resolution|sensitivity|coupling|calibration|factor|serial|channel|samples|points|delta"
                    + "|increment|frequency|bandwidth|position|limit|slope|multiplier|period|sampling|attenuation|size)(?![a-z])");
    private static final Pattern REMARKS = Pattern.compile("(?i)note|comment|remark|event|mark|label|annotation");
    /** So few numeric rows above a row of units are more likely settings than a first stretch of data. */
    static final int MOST_ABOVE_UNITS = 8;

    private final TableCandidate table;
    private final List<Line> sample;
    private final MissingMarks marks;

    private Preface(TableCandidate table, MissingMarks marks) {
        this.table = table;
        this.marks = marks;
        sample = table.sample;
    }

    /** How many of the candidate's first rows are no data. A row that may or may not be data is refused. */
    static int length(String name, TableCandidate table, Dialect dialect) {
        return table.header == null || dialect.firstLine != null || dialect.longForm || dialect.mixedFirstColumn
                ? 0
                : new Preface(table, dialect.missing).length(name);
    }

    /** Whether a row's first cell names a setting, as in "Probe =". */
    static boolean isAssignment(String lead) {
        return lead.length() < 200 && ASSIGNMENT.matcher(lead).matches();
    }

    /** Whether a row's first cell has the word for a setting, as in "Range (V)" or "HResolution". */
    static boolean isSetting(String lead) {
        return lead.length() < 200
                && SETTING.matcher(String.join(" ", StringUtils.splitByCharacterTypeCamelCase(lead)))
                        .find();
    }

    private int length(String name) {
        int labelled = 0;
        while (labelled < sample.size() && isLabel(sample.get(labelled).cells().get(0))) {
            labelled++;
        }
        if (labelled == 0) {
            return unlabelled(name);
        }
        List<Line> rest = sample.subList(labelled, sample.size());
        List<String> below = rest.stream().map(line -> line.cells().get(0)).toList();
        List<String> leads = Layout.column(sample.subList(0, labelled), 0).toList();
        // Files that were appended to each other repeat their settings with their header.
        List<String> words = below.stream()
                .filter(cell -> isLabel(cell) && !Layout.isStatistic(cell))
                .filter(cell -> table.headerRepeats == 0 || !leads.contains(cell))
                .toList();
        if (rest.isEmpty() || 5 * words.size() > rest.size()) {
            return assignments();
        }
        // A word that comes again is no setting.
        int head = IntStream.range(0, labelled)
                .filter(i -> lead(i).equals(lead(i + 1)) || words.contains(lead(i)))
                .findFirst()
                .orElse(labelled);
        List<Line> doubtful = sample.subList(0, head);
        boolean numbered = below.stream().filter(Cells::isValue).count()
                > below.stream().filter(String::isEmpty).count();
        // Some recorders keep the first column for the settings' names alone, and others for remarks on the data.
        boolean reserved = below.stream().allMatch(String::isEmpty) && !isForRemarks();
        if (doubtful.stream().anyMatch(line -> isEvident(line, rest, numbered || reserved))
                || (numbered && head > 0 && hasNamesBetween(sample.get(head - 1), rest.get(0)))) {
            return head;
        }
        if ((numbered && head > 0) || (reserved && head > 1)) {
            throw doubt(name, sample.get(0), sample.get(head));
        }
        return 0;
    }

    private boolean isForRemarks() {
        return table.header != null
                && REMARKS.matcher(table.header.cells().get(0)).find();
    }

    private String lead(int index) {
        return sample.get(index).cells().get(0);
    }

    /** In a table whose data begin with words too, only the form of an assignment sets a row apart. */
    private int assignments() {
        int count = 0;
        while (count < sample.size() && isAssignment(lead(count))) {
            count++;
        }
        return sample.stream()
                                .skip(count)
                                .anyMatch(line -> isAssignment(line.cells().get(0)))
                        || count == sample.size()
                ? 0
                : count;
    }

    /** The rows begin with no word, but the first may still be units, and a few may lie above the units. */
    private int unlabelled(String name) {
        if (sample.size() > 1 && isUnits(sample.get(0), sample.subList(1, sample.size()), !lead(0).isEmpty())) {
            return 1;
        }
        for (Line words : table.wordRows.subList(0, Math.min(1, table.wordRows.size()))) {
            int above = (int) sample.stream()
                    .filter(line -> line.number() < words.number())
                    .count();
            if (above > 0
                    && above <= MOST_ABOVE_UNITS
                    && 2 * above < sample.size()
                    && isUnits(words, sample.subList(above, sample.size()), true)) {
                throw doubt(name, sample.get(0), sample.get(above));
            }
        }
        return 0;
    }

    private boolean isEvident(Line line, List<Line> data, boolean outOfPlace) {
        String lead = line.cells().get(0);
        return isAssignment(lead)
                || (outOfPlace && (isSetting(lead) || Layout.isStatistic(lead)))
                || isUnits(line, data, false);
    }

    /** Whether most columns of numbers have a word in this row: known units, or if not {@code strictly} any two different words. */
    private boolean isUnits(Line line, List<Line> data, boolean strictly) {
        List<String> cells = line.cells();
        List<String> overNumbers = IntStream.range(0, cells.size())
                .filter(i -> 2 * Layout.column(data, i).filter(Cells::isValue).count() > data.size())
                .mapToObj(cells::get)
                .filter(cell -> !cell.isEmpty())
                .toList();
        List<String> words = overNumbers.stream().filter(this::isLabel).toList();
        boolean known = words.stream().allMatch(TableLocator::isUnit);
        return !words.isEmpty()
                && 2 * words.size() >= overNumbers.size()
                && (known || (!strictly && words.stream().distinct().count() > 1));
    }

    /** Whether a second row of names or units, as wide as the data, lies between these two. */
    private boolean hasNamesBetween(Line above, Line data) {
        return table.wordRows.stream()
                .anyMatch(line -> line.number() > above.number()
                        && line.number() < data.number()
                        && Cells.width(line.cells()) >= Cells.width(data.cells()));
    }

    private boolean isLabel(String cell) {
        return Cells.isWord(cell) && !marks.isMark(cell) && !OnOff.isWord(cell);
    }

    private static BadInputException doubt(String name, Line first, Line sure) {
        return new BadInputException(name + ", line " + first.number() + " ('"
                + Cells.shown(String.join(" ", first.cells()).strip())
                + "') could hold settings or data: give " + Option.FIRST_LINE.with(sure.number())
                + " if the data begin there, or else " + Option.FIRST_LINE.with(first.number()));
    }
}

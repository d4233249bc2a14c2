package org.switchid.io.internal.pivot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.table.Course;
import org.switchid.io.internal.table.Rows;

/** One pass over a {@link LongTable} as if it had a column for each tag. */
final class PivotedRows implements Rows {
    private static final int STEPS_IN_LONG_GAP = 10;

    private final LongTable table;
    private final Entries entries;
    private final Pivot.Between between;
    private final List<String> header = new ArrayList<>();
    private final int firstTag;
    /** For each tag, the index of its last entry up to the present row; -1 before its first. */
    private final int[] latest;

    private int part;
    private int row = -1;

    PivotedRows(LongTable table) {
        this.table = table;
        entries = table.entries;
        between = table.pivot.between();
        header.add(table.pivot.time().name());
        if (table.pivot.sequenceColumn() != null) {
            header.add(table.pivot.sequenceColumn());
        }
        firstTag = header.size();
        header.addAll(table.tags);
        header.addAll(table.keptTags);
        header.addAll(entries.keptColumns.keySet());
        latest = new int[table.tags.size()];
        Arrays.fill(latest, -1);
    }

    @Override
    public String name() {
        return entries.source;
    }

    @Override
    public List<String> header() {
        return header;
    }

    /** Tags have no places, so a number chooses only a tag of that name. */
    @Override
    public int column(String wanted) {
        if (Names.isAmong(header, wanted)) {
            return Names.find(name(), header, wanted, "");
        }
        Checks.require(!Names.isNumber(wanted), "%s has no tag '%s'", name(), wanted);
        Names.find(
                name(),
                List.copyOf(entries.tags.keySet()),
                wanted,
                "; under " + Option.PIVOT + ", the tags are the columns");
        throw new BadInputException(name() + ": tag '" + wanted + "' is not among the chosen ones");
    }

    @Override
    public @Nullable List<String> next() {
        row++;
        while (part < table.parts.size() && row >= table.parts.get(part).rows().length) {
            part++;
            row = 0;
            Arrays.fill(latest, -1);
        }
        if (part == table.parts.size()) {
            return null;
        }
        List<String> cells = new ArrayList<>(header.size());
        cells.add(entries.stamp(entry()));
        if (firstTag > 1) {
            cells.add(table.parts.get(part).sequence());
        }
        for (int tag = 0; tag < latest.length; tag++) {
            cells.add(cell(tag, entries.times[entry()]));
        }
        table.parts.get(part).kept().forEach(log -> cells.add(log.textAt(entries.times[entry()])));
        entries.keptColumns.values().forEach(texts -> cells.add(texts.get(entry())));
        return cells;
    }

    private int entry() {
        return table.parts.get(part).rows()[row];
    }

    private TagLog log(int tag) {
        return table.parts.get(part).logs().get(tag);
    }

    private String cell(int tag, double time) {
        TagLog log = log(tag);
        while (latest[tag] + 1 < log.entries.length && log.time(latest[tag] + 1) <= time) {
            latest[tag]++;
        }
        int last = latest[tag];
        if (last < 0) {
            return "";
        } else if (log.time(last) == time || table.courses.get(tag) != Course.SAMPLED) {
            return log.cell(last);
        }
        Double given = between.maxGap();
        double maxGap = given != null ? Math.max(given, 2 * log.step) : STEPS_IN_LONG_GAP * log.step;
        boolean bridged = last + 1 < log.entries.length && log.time(last + 1) - log.time(last) <= maxGap;
        if (bridged && between.interpolated()) {
            return interpolated(tag, last, (time - log.time(last)) / (log.time(last + 1) - log.time(last)));
        }
        boolean held = (table.inputs[tag] && time - log.time(last) <= maxGap) || (bridged && between.averaged());
        return held ? log.cell(last) : "";
    }

    private String interpolated(int tag, int last, double share) {
        try {
            double before = entries.reader.value(log(tag).cell(last));
            double after = entries.reader.value(log(tag).cell(last + 1));
            String text = Double.toString(before + share * (after - before));
            return entries.reader.numbers().mark() == ',' ? text.replace('.', ',') : text;
        } catch (NumberFormatException refusedInItsOwnRow) {
            return "";
        }
    }

    @Override
    public String place() {
        return entries.places.get(entry());
    }

    /** Names the line of the tag's own entry, which may lie far from that of the row's time. */
    @Override
    public BadInputException refusal(int column, String reason) {
        int tag = column - firstTag;
        if (tag < 0) {
            return Rows.super.refusal(column, reason);
        }
        String where = latest[tag] < 0 ? "" : ", " + entries.places.get(log(tag).entries[latest[tag]]);
        boolean lapsed = latest[tag] >= 0
                && table.courses.get(tag) == Course.SAMPLED
                && log(tag).time(latest[tag]) < entries.times[entry()];
        return new BadInputException(name() + where + ", tag '" + header.get(column) + "' at "
                + entries.stamp(entry()) + ": " + reason
                + (lapsed ? ", and " + Option.HOLD + " names tags that are logged only on change" : ""));
    }

    @Override
    public Numbers numbers(int column) {
        return column < firstTag ? Numbers.PLAIN : entries.reader.numbers();
    }

    @Override
    public Course course(int column) {
        return column < firstTag ? Course.SAMPLED : table.courses.get(column - firstTag);
    }

    /** Where every tag is logged on change, silence shows no gap. */
    @Override
    public OptionalDouble cadence() {
        return OptionalDouble.of(table.fastest(tag -> table.courses.get(tag) == Course.SAMPLED));
    }
}

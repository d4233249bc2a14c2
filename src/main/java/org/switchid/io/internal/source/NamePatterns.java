package org.switchid.io.internal.source;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.OnOff;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.table.Rows;

/** Chooses columns by names in which * stands for any text and ? for one character. A column's own name is never a pattern. */
public final class NamePatterns {

    private final Rows rows;
    private final List<String> others;
    private final List<String> inputs;
    private final List<String> outputs;

    /** The others are columns that have a role already, such as the time. */
    public NamePatterns(Rows rows, List<String> others, List<String> inputs, List<String> outputs) {
        this.rows = rows;
        this.others = others;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    public static boolean isPattern(String name) {
        return StringUtils.containsAny(name, '*', '?');
    }

    public List<String> inputs() {
        return matched(inputs, true);
    }

    public List<String> outputs() {
        return matched(outputs, false);
    }

    private List<String> matched(List<String> names, boolean asInputs) {
        return names.stream()
                .flatMap(name -> isOwn(name) ? Stream.of(name) : matches(name, asInputs).stream())
                .distinct()
                .toList();
    }

    private boolean isOwn(String name) {
        return !isPattern(name) || Names.isAmong(rows.header(), name);
    }

    private List<String> matches(String pattern, boolean asInput) {
        List<String> found = IntStream.range(0, rows.header().size())
                .filter(column -> isSignal(column, asInput))
                .mapToObj(rows.header()::get)
                .filter(name -> closeness(List.of(pattern), name) >= 0 && !Names.isAmong(others, name))
                .filter(name -> (closeness(inputs, name) > closeness(outputs, name)) == asInput)
                .filter(name -> closeness(asInput ? inputs : outputs, name) < Integer.MAX_VALUE)
                .toList();
        Checks.require(
                !found.isEmpty()
                        || rows.header().stream()
                                .anyMatch(name -> closeness(List.of(pattern), name) >= 0
                                        && Names.isAmong(asInput ? inputs : outputs, name)),
                "%s has no column left that matches '%s'; its columns begin with %s",
                rows.name(),
                pattern,
                rows.header().stream().limit(8).map(Cells::shown).toList());
        return found;
    }

    /** Stamps are no signal, and words are none but for an input or as on and off. */
    private boolean isSignal(int column, boolean asInput) {
        List<String> cells = rows.firstCells(column).stream()
                .filter(cell -> !Cells.isMissing(cell))
                .toList();
        return !rows.header().get(column).isEmpty()
                && (cells.isEmpty()
                        || cells.stream().anyMatch(Numbers::looksLike)
                        || (!Times.looksLike(cells.get(0)) && (asInput || OnOff.isWord(cells.get(0)))));
    }

    /** The letters that the best of these names spells out of a column's, so that the closer pattern gets it; -1 if none matches. */
    private int closeness(List<String> names, String column) {
        return names.stream()
                .mapToInt(name -> isOwn(name)
                        ? Names.isAmong(List.of(column), name) ? Integer.MAX_VALUE : -1
                        : FilenameUtils.wildcardMatch(Names.columnKey(column), Names.key(name))
                                ? name.replace("*", "").length()
                                : -1)
                .max()
                .orElse(-1);
    }
}

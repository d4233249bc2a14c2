package org.switchid.io.internal.segments;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.file.Limits;

/** Gives the labels' numbers and names one numbering, in which no number has two names and no name two numbers. */
final class LabelModes {
    /** A number and its name, and what says so. */
    private record Pair(int mode, String name, String source) {}

    private final TreeMap<Integer, Pair> byMode = new TreeMap<>();
    private final Map<String, Pair> byName = new HashMap<>();
    private final List<String> given;

    /** If names are given, they keep their numbers and there are no others. */
    LabelModes(List<Label> labels, List<String> given, Dataset data) {
        this.given = given;
        for (int mode = 0; mode < given.size(); mode++) {
            add(new Pair(mode, given.get(mode), "the known modes have"));
        }
        labels.stream().filter(label -> !label.name().isEmpty()).forEach(this::pair);
        boolean bareNumbers = data.hasModes()
                || labels.stream().anyMatch(label -> label.mode() != null && !byMode.containsKey(label.mode()));
        labels.stream()
                .filter(label -> label.mode() == null)
                .sorted(Comparator.comparing(label -> Names.key(label.name())))
                .forEach(label -> number(label, bareNumbers));
    }

    private void add(Pair pair) {
        byMode.putIfAbsent(pair.mode(), pair);
        byName.putIfAbsent(Names.key(pair.name()), pair);
    }

    private void pair(Label label) {
        Pair sameName = byName.get(Names.key(label.name()));
        if (sameName == null && !given.isEmpty()) {
            throw label.refusal("'" + Cells.shown(label.name()) + "' is none of the known modes " + given);
        }
        Integer mode = label.mode();
        if (mode == null) {
            return;
        }
        Pair other = sameName != null ? sameName : byMode.get(mode);
        if (other != null && (sameName == null || other.mode() != mode)) {
            throw label.refusal("mode " + mode + " is named '" + Cells.shown(label.name()) + "', but "
                    + other.source() + " mode " + other.mode() + " named '" + Cells.shown(other.name())
                    + "': correct both the mode and the name, or delete the column that you did not correct");
        }
        add(new Pair(mode, label.name(), label.place() + " has"));
    }

    /** Gives a name that no line numbers the lowest free number. */
    private void number(Label label, boolean bareNumbers) {
        if (byName.containsKey(Names.key(label.name()))) {
            return;
        }
        if (bareNumbers) {
            throw label.refusal("'" + Cells.shown(label.name()) + "' could be a new mode or one of those that have only"
                    + " a number: write its number under mode, and the word under name");
        }
        Limits.check(label.file(), byMode.size() + 1, Limits.LABELS, "mode labels");
        int free = 0;
        while (byMode.containsKey(free)) {
            free++;
        }
        add(new Pair(free, label.name(), label.place() + " has"));
    }

    int of(Label label) {
        Integer mode = label.mode();
        return mode != null
                ? mode
                : Objects.requireNonNull(byName.get(Names.key(label.name()))).mode();
    }

    /** The words for modes 0, 1, ..., up to the last that has one. An earlier mode without a word is called by its number. */
    List<String> names() {
        return IntStream.range(0, byMode.isEmpty() ? 0 : byMode.lastKey() + 1)
                .mapToObj(mode -> byMode.getOrDefault(mode, new Pair(mode, String.valueOf(mode), ""))
                        .name())
                .toList();
    }

    /** A mode in a message. */
    String shown(int mode) {
        Pair pair = byMode.get(mode);
        return pair == null ? "mode " + mode : "'" + Cells.shown(pair.name()) + "'";
    }
}

package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.switchid.data.Recording;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Rows;

/** Gives the labels of a mode column one numbering over all the files of a reading. */
public final class ModeLabels {
    private final List<String> given;
    private final Map<String, Integer> idsByCell = new HashMap<>();
    private final List<String> labels = new ArrayList<>();

    ModeLabels(List<String> given) {
        this.given = given;
    }

    /** A stand-in for the cell's label until all labels are known; -1 for a missing one. */
    int id(Rows rows, List<String> row, int column) {
        String cell = row.get(column);
        if (Cells.isMissing(cell)) {
            return Recording.UNKNOWN_MODE;
        }
        return idsByCell.computeIfAbsent(cell, unseen -> {
            String label = cell;
            if (Numbers.looksLike(cell)) {
                double value = rows.number(row, column);
                if (value < 0 || value != Math.rint(value) || value >= 1e9) {
                    throw rows.refusal(
                            column, "modes are words or whole numbers from 0, but one is " + Cells.shown(cell));
                }
                label = String.valueOf((int) value);
            } else if (!given.isEmpty() && indexIn(given, cell) < 0) {
                throw rows.refusal(column, "'" + Cells.shown(cell) + "' is none of the known modes " + given);
            }
            if (labels.size() == Limits.LABELS || cell.length() > 1000) {
                throw rows.refusal(
                        column, "the modes pass the limit of " + Limits.LABELS + " labels of 1000 characters");
            }
            labels.add(label);
            return labels.size() - 1;
        });
    }

    private static int indexIn(List<String> names, String label) {
        return names.stream().map(Names::key).toList().indexOf(Names.key(label));
    }

    /** The given words; else none if all labels are numbers; else the labels in alphabetical order. */
    List<String> names() {
        if (!given.isEmpty() || labels.stream().allMatch(Names::isNumber)) {
            return given;
        }
        return inOrder(labels);
    }

    /** Recordings that were read one by one, with one numbering of their words. */
    public static List<Recording> numberedAlike(List<Recording> recordings) {
        List<String> words = inOrder(
                recordings.stream().flatMap(one -> one.modeNames().stream()).toList());
        if (recordings.stream().map(Recording::modeNames).distinct().count() == 1) {
            return recordings;
        }
        return recordings.stream()
                .map(one -> {
                    int[] numbers = one.modeNames().stream()
                            .mapToInt(word -> indexIn(words, word))
                            .toArray();
                    return one.withModes(Arrays.stream(one.modes())
                                    .map(mode -> mode >= 0 && mode < numbers.length ? numbers[mode] : mode)
                                    .toArray())
                            .withModeNames(words);
                })
                .toList();
    }

    /** Each word once, in the order in which they are numbered. */
    public static List<String> inOrder(Collection<String> labels) {
        Map<String, String> sorted = new TreeMap<>();
        labels.forEach(label -> sorted.putIfAbsent(Names.key(label), label));
        return List.copyOf(sorted.values());
    }

    /** The mode for each stand-in. */
    int[] modes() {
        List<String> keys = names().stream().map(Names::key).toList();
        return labels.stream()
                .map(Names::key)
                .mapToInt(key -> keys.contains(key) ? keys.indexOf(key) : Integer.parseInt(key))
                .toArray();
    }
}

package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.OnOff;
import org.switchid.io.internal.table.Rows;

/**
 * The words of one signal over all the files of a reading. Only the last row shows whether "off" is half of a switch or
 * one of several states, so until then each word has a code as its value.
 */
final class Vocabulary {
    static final int MOST_WORDS = 20;
    private static final int LONGEST_WORD = 100;
    /** A switch may be logged as 0 and 1 too, so codes begin above them. */
    private static final int FIRST_CODE = 2;

    private final String name;
    private final boolean mayExpand;
    private final List<String> words = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private @Nullable BadInputException firstWord;
    private boolean isSwitch = true;
    private boolean bits;
    private boolean otherNumbers;

    /** With {@code mayExpand}, words other than those of a switch become indicators. */
    Vocabulary(String name, boolean mayExpand) {
        this.name = name;
        this.mayExpand = mayExpand;
    }

    /** The code of a word in the source's last row. */
    double code(Rows rows, int column, String word) {
        String key = Names.key(word);
        Integer index = indices.get(key);
        if (index == null) {
            index = words.size();
            words.add(word);
            indices.put(key, index);
            isSwitch &= OnOff.arePaired(words.get(0), word);
            BadInputException refusal = rows.refusal(column, CellReader.notANumber(word));
            if (otherNumbers || (!isSwitch && (bits || !mayExpand))) {
                throw refusal;
            } else if (words.size() > MOST_WORDS || word.length() > LONGEST_WORD) {
                throw rows.refusal(
                        column,
                        "'" + Cells.shown(word) + "' is not a number, and an input of text may have at most "
                                + MOST_WORDS + " different words of " + LONGEST_WORD + " characters");
            }
            firstWord = firstWord == null || (OnOff.isWord(words.get(0)) && !isSwitch) ? refusal : firstWord;
        }
        return FIRST_CODE + index;
    }

    /** Takes a number, which makes any word so far a stray one. */
    void see(double number) {
        boolean bit = number == 0 || number == 1;
        bits |= bit;
        otherNumbers |= !bit;
        if (firstWord != null && !(bit && isSwitch)) {
            throw firstWord;
        }
    }

    boolean hasWords() {
        return !words.isEmpty();
    }

    boolean expands() {
        return !isSwitch;
    }

    /** The signal's own name, or those of its indicators in alphabetical order. */
    List<String> names() {
        return isSwitch
                ? List.of(name)
                : sorted().stream().map(word -> Indicator.name(name, word)).toList();
    }

    private List<String> sorted() {
        return words.stream().sorted(Comparator.comparing(Names::key)).toList();
    }

    /** The values of each of the {@link #names}, from numbers and codes. */
    List<double[]> decode(double[] values) {
        if (words.isEmpty()) {
            return List.<double[]>of(values);
        } else if (isSwitch) {
            return List.<double[]>of(Arrays.stream(values)
                    .map(code -> code >= FIRST_CODE ? OnOff.value(words.get((int) code - FIRST_CODE)) : code)
                    .toArray());
        }
        return sorted().stream()
                .map(word -> FIRST_CODE + words.indexOf(word))
                .map(own -> Arrays.stream(values)
                        .map(code -> Double.isNaN(code) ? code : code == own ? 1 : 0)
                        .toArray())
                .toList();
    }
}

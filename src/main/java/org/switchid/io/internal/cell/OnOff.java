package org.switchid.io.internal.cell;

import java.util.List;
import java.util.Locale;

/** The pairs of words that stand for 0 and 1. */
public final class OnOff {
    /** Each word for 0, and then its word for 1. The last pairs are what spreadsheets in other languages write. */
    private static final List<String> WORDS = List.of(
            "false",
            "true",
            "off",
            "on",
            "no",
            "yes",
            "closed",
            "open",
            "disabled",
            "enabled",
            "inactive",
            "active",
            "falsch",
            "wahr",
            "faux",
            "vrai");

    private OnOff() {}

    private static int index(String cell) {
        return cell.length() > 8 ? -1 : WORDS.indexOf(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isWord(String cell) {
        return index(cell) >= 0;
    }

    /** 0 or 1, for a cell that is such a word. */
    public static double value(String word) {
        return index(word) % 2;
    }

    /** Whether both cells are words of one pair. "Off" and "closed" in one column are two states, not one. */
    public static boolean arePaired(String first, String second) {
        return isWord(first) && isWord(second) && index(first) / 2 == index(second) / 2;
    }
}

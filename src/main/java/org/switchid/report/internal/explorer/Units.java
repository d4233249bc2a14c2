package org.switchid.report.internal.explorer;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.Dataset;

/** The units that a page shows beside the columns' names. */
public final class Units {
    private static final int LONGEST = 30;

    private Units() {}

    /** Empty if no recording gives one, if two disagree, or if the name holds it already. */
    public static String of(Dataset data, String column) {
        List<String> given = data.recordings().stream()
                .map(one -> one.units().get(column))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        String unit = given.size() == 1 ? StringUtils.abbreviate(given.get(0), LONGEST) : "";
        return unit.isEmpty() || holds(column, unit) ? "" : unit;
    }

    /** The column's name, with its unit in brackets. */
    public static String titled(Dataset data, String column) {
        String unit = of(data, column);
        return unit.isEmpty() ? column : column + " (" + unit + ")";
    }

    /** As its last word or in brackets. A name such as flow_m3h leaves out the unit's signs, or has others. */
    private static boolean holds(String name, String unit) {
        String letters = unit.codePoints()
                .filter(Character::isLetterOrDigit)
                .mapToObj(Character::toString)
                .collect(Collectors.joining("[\\W_]?"));
        String spelt = "(" + Pattern.quote(unit) + (letters.isEmpty() ? "" : "|" + letters) + ")";
        return Pattern.compile("(?iU)(^|[\\W_])" + spelt + "$|[(\\[]" + spelt + "[)\\]]")
                .matcher(name)
                .find();
    }
}

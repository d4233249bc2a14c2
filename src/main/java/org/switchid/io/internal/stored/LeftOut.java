package org.switchid.io.internal.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.table.TableRows;

/** The parts of a file that cannot be columns, and why, so that none is lost without a word. */
public final class LeftOut {
    private static final int MOST_LISTED = 3;

    private final Map<String, String> reasons = new LinkedHashMap<>();

    /** The reason goes on from "is", as in "a list". */
    public void add(String part, String reason) {
        reasons.put(part, reason);
    }

    /** The index of the wanted column. A name in a part that was left out is refused with that part's reason. */
    public int find(String file, List<String> header, String wanted) {
        try {
            return Names.find(file, header, wanted, hint());
        } catch (BadInputException e) {
            String key = Names.key(wanted);
            for (Map.Entry<String, String> part : reasons.entrySet()) {
                if (isWithin(key, Names.key(part.getKey()))) {
                    throw new BadInputException(file + ": " + sentence(part), e);
                }
            }
            throw e;
        }
    }

    private static boolean isWithin(String name, String part) {
        return name.equals(part)
                || part.endsWith("." + name)
                || (name.startsWith(part) && ".({".indexOf(name.charAt(part.length())) >= 0);
    }

    /** An ending for a refusal; empty if nothing was left out. */
    public String hint() {
        return reasons.isEmpty() ? "" : "; " + summary();
    }

    /** Makes the rows tell in a note what was left out. */
    public void noteOn(TableRows rows) {
        if (!reasons.isEmpty()) {
            rows.guessed(summary());
        }
    }

    private String summary() {
        String more = reasons.size() > MOST_LISTED ? "; and " + (reasons.size() - MOST_LISTED) + " more" : "";
        return reasons.entrySet().stream()
                .limit(MOST_LISTED)
                .map(LeftOut::sentence)
                .collect(Collectors.joining("; ", "not read: ", more));
    }

    private static String sentence(Map.Entry<String, String> part) {
        return "'" + Cells.shown(part.getKey()) + "' is " + part.getValue();
    }
}

package org.switchid.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.switchid.evaluation.Scorer;

/** What is left of the work on data files once their lines have been written. */
final class Findings implements Serializable {

    private static final long serialVersionUID = 1;

    int recordings;
    long rows;

    /** The rows in which the decoded mode is not the likeliest. */
    long unlikely;

    /** Each table's lines. */
    final EnumMap<Table, Long> lines = new EnumMap<>(Table.class);

    /** The words of the mode column. */
    final TreeSet<String> labels = new TreeSet<>();

    /** None where alarms were not looked for. */
    @Nullable
    StrangeStretches strange;

    /** The files' scorers, in order. */
    final ArrayList<Scorer> scorers = new ArrayList<>();

    void add(Findings later) {
        if (later.strange != null) {
            strange = strange == null ? new StrangeStretches(later.strange.rate) : strange;
            strange.add(later.strange, recordings);
        }
        recordings += later.recordings;
        rows += later.rows;
        unlikely += later.unlikely;
        later.lines.forEach((table, count) -> lines.merge(table, count, Long::sum));
        labels.addAll(later.labels);
        scorers.addAll(later.scorers);
    }

    /** Those that hold any alarm. */
    Optional<StrangeStretches> alarms() {
        return Optional.ofNullable(strange).filter(found -> !found.isEmpty());
    }
}

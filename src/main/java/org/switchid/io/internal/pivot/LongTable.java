package org.switchid.io.internal.pivot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Course;
import org.switchid.io.internal.table.Rows;

/** A log in long form, in memory: the course of each chosen tag, and one row for each time at which any of them was logged. */
public final class LongTable {
    private static final long MOST_CELLS = 200_000_000;
    private static final int MOST_LISTED = 8;
    /** A tag whose step is within this factor of the fastest one's shares its pace. */
    private static final double SAME_PACE = 1.5;

    /**
     * One sequence.
     *
     * @param logs one for each chosen tag
     * @param kept one for each tag that is only kept
     * @param rows for each row, an entry that has its time
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Part(String sequence, List<TagLog> logs, List<TagLog> kept, int[] rows) {}

    final Entries entries;
    final Pivot pivot;
    final List<String> tags;
    final List<String> keptTags;
    final boolean[] inputs;
    final List<Course> courses;
    final List<Part> parts = new ArrayList<>();
    private int early;

    /** Reads the source to its end, and says how its tags are treated. */
    public LongTable(Rows source, Pivot pivot, Consumer<String> notes) {
        this.pivot = pivot;
        entries = new Entries(source, pivot);
        Checks.require(!entries.tags.isEmpty(), "%s has no tags (see %s)", entries.source, Option.PIVOT);
        tags = entries.tags.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
        keptTags = entries.tags.keySet().stream()
                .filter(tag -> entries.isKept(tag) && !tags.contains(tag))
                .toList();
        List<String> inputColumns = pivot.tags().inputs().stream()
                .map(name -> Names.isAmong(tags, name) ? name : Indicator.columnOf(name))
                .toList();
        inputs = new boolean[tags.size()];
        IntStream.range(0, inputs.length).forEach(i -> inputs[i] = Names.isAmong(inputColumns, tags.get(i)));
        Limits.check(
                entries.source,
                (long) tags.size() * entries.sequences.size(),
                10L * Limits.RECORDINGS,
                "tags in all its recordings");
        entries.sequences.forEach((sequence, lists) -> parts.add(part(sequence, lists)));
        Limits.check(
                entries.source,
                parts.stream().mapToLong(part -> part.rows().length).sum() * tags.size(),
                MOST_CELLS,
                "times by tags: choose fewer tags");
        double fastest = fastest(tag -> true);
        courses = IntStream.range(0, tags.size())
                .mapToObj(tag -> course(tag, fastest))
                .toList();
        notes().forEach(note -> notes.accept(entries.source + ": " + note));
    }

    /** The rows from the first, under the time, the sequence if there is one, the chosen tags, and what is only kept. */
    public Rows rows() {
        return new PivotedRows(this);
    }

    private List<TagLog> logs(List<String> names, Map<String, IntStream.Builder> lists) {
        return names.stream()
                .map(tag -> new TagLog(
                        entries,
                        tag,
                        lists.getOrDefault(tag, IntStream.builder()).build().toArray()))
                .toList();
    }

    private Part part(String sequence, Map<String, IntStream.Builder> lists) {
        List<TagLog> logs = logs(tags, lists);
        int[] all = logs.stream()
                .flatMap(log -> Arrays.stream(log.entries).boxed())
                .sorted(Comparator.comparingDouble(entry -> entries.times[entry]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] distinct = IntStream.range(0, all.length)
                .filter(i -> i == 0 || entries.times[all[i]] > entries.times[all[i - 1]])
                .map(i -> all[i])
                .toArray();
        double start = start(logs);
        int[] rows = Arrays.stream(distinct)
                .filter(entry -> entries.times[entry] >= start)
                .toArray();
        early += distinct.length - rows.length;
        return new Part(sequence, logs, logs(keptTags, lists), rows);
    }

    /** The first time at which an output has been logged, and every input too unless gaps are filled. */
    private double start(List<TagLog> logs) {
        double ready = Double.NEGATIVE_INFINITY;
        for (int tag = 0; tag < inputs.length; tag++) {
            if (inputs[tag]
                    && logs.get(tag).entries.length > 0
                    && !pivot.between().filled()) {
                ready = Math.max(ready, logs.get(tag).time(0));
            }
        }
        double from = ready;
        // Starting at an output's own entry keeps its samples on the grid of --resample.
        return IntStream.range(0, tags.size())
                .filter(this::isOutput)
                .flatMap(tag -> Arrays.stream(logs.get(tag).entries))
                .mapToDouble(entry -> entries.times[entry])
                .filter(time -> time >= from)
                .min()
                .orElse(from);
    }

    private boolean isOutput(int tag) {
        return Names.isAmong(pivot.tags().outputs(), tags.get(tag));
    }

    private Stream<TagLog> logs(int tag) {
        return parts.stream().map(part -> part.logs().get(tag)).filter(log -> log.entries.length > 0);
    }

    /** The shortest usual step among these tags. */
    double fastest(IntPredicate among) {
        return IntStream.range(0, tags.size())
                .filter(among)
                .boxed()
                .flatMap(this::logs)
                .mapToDouble(log -> log.step)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A set point may change at even times too, so a slow tag counts as sampled only with a further sign of it. */
    private Course course(int tag, double fastest) {
        if (Names.isAmong(pivot.tags().held(), tags.get(tag)) || logs(tag).allMatch(TagLog::isDiscrete)) {
            return Course.DISCRETE;
        }
        return logs(tag)
                        .anyMatch(
                                log -> log.even && (isOutput(tag) || log.step <= SAME_PACE * fastest || log.repeats()))
                ? Course.SAMPLED
                : Course.HELD;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        listed(tag -> courses.get(tag) != Course.SAMPLED)
                .forEach(names -> notes.add("each value holds until the next for " + names));
        if (pivot.between().interpolated()) {
            listed(tag -> courses.get(tag) == Course.SAMPLED)
                    .forEach(names -> notes.add("an even clock shows samples, which are interpolated, for " + names
                            + "; " + Option.HOLD + " names tags that keep their value"));
        }
        listed(tag -> entries.coarse.contains(tags.get(tag)))
                .forEach(names -> notes.add(
                        "the clock is coarser than the samples, so rows of one time are spread over its tick for "
                                + names + "; if another column tells several series apart, add it to " + Option.PIVOT));
        listed(any(log -> log.overwritten > 0))
                .forEach(names -> notes.add("of two values at one time, the later row counts for " + names));
        listed(any(log -> log.shuffled))
                .forEach(names -> notes.add("the rows were sorted by time for " + names
                        + "; if another column tells several series apart, add it to " + Option.PIVOT));
        Map<String, Long> spellings = tags.stream().collect(Collectors.groupingBy(Names::key, Collectors.counting()));
        listed(tag -> spellings.getOrDefault(Names.key(tags.get(tag)), 0L) > 1)
                .forEach(names -> notes.add(names + " differ only in case or spacing, and are read as separate tags"));
        if (early > 0) {
            notes.add("left out " + Phrases.count(early, "row") + " before the inputs and an output were first logged");
        }
        return notes;
    }

    private IntPredicate any(Predicate<TagLog> test) {
        return tag -> logs(tag).anyMatch(test);
    }

    /** The names of these tags as one text, or nothing if there are none. */
    private Stream<String> listed(IntPredicate test) {
        int[] found = IntStream.range(0, tags.size()).filter(test).toArray();
        String names = Arrays.stream(found)
                .limit(MOST_LISTED)
                .mapToObj(tag -> "'" + Cells.shown(tags.get(tag)) + "'")
                .collect(Collectors.joining(", "));
        return found.length == 0
                ? Stream.empty()
                : Stream.of(
                        names + (found.length > MOST_LISTED ? " and " + (found.length - MOST_LISTED) + " more" : ""));
    }
}

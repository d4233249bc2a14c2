package org.switchid.io.internal.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.datavec.api.transform.TransformProcess;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.io.DateOrder;
import org.switchid.io.Fill;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.pivot.Pivot;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TimeColumn;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;

/** Which columns to read, and what to do with them. Not changed once it is shared. */
public final class ReadSpecification {
    private static final String TIME_PARTS = "read.timeColumns";
    private static final String STEP = "read.resample";
    private static final String MEAN = "read.resampleMean";
    private static final String MAX_GAP = "read.maxGap";
    private static final String HELD = "read.hold";
    private static final String TAGS = "read.pivot";
    private static final String VALUE = "read.value";
    private static final String TIME_FORMAT = "read.timeFormat";
    private static final String DATE_ORDER = "read.dateOrder";

    public List<String> inputs = List.of();
    public List<String> outputs = List.of();
    public boolean ignoreOutputs;
    public @Nullable String modeColumn;
    public List<String> modeNames = List.of();
    public TimeColumn.@Nullable Choice time;
    public @Nullable String sequenceColumn;
    public @Nullable Double step;
    public @Nullable Double maxGap;
    public @Nullable Fill fill;
    public @Nullable TransformProcess transform;
    public Dialect dialect = new Dialect();
    public Consumer<String> notes = note -> {};
    /** For what is likely a mistake. Without a listener of their own, warnings are notes. */
    public @Nullable Consumer<String> warnings;

    public MissingMarks missing = MissingMarks.USUAL;
    /** The columns whose cells are the tags of a log in long form; none for a wide table. */
    public List<String> tagColumns = List.of();

    public @Nullable String valueColumn;
    /** The signals that keep their value between rows. */
    public List<String> held = List.of();

    /** The columns or tags whose text goes into the results. */
    public List<String> kept = List.of();

    public boolean average;
    /** Whether an input of text becomes indicators. Not so for a model's inputs, which are settled. */
    public boolean findWords;
    /** Whether to warn of gaps in a time column that was not named. */
    public boolean checkTime;
    /** What to read by if this fails: the same without what a model remembered of its own log. */
    public @Nullable ReadSpecification fallback;

    /** Whether the signals are only shown, and so have the role neither of inputs nor of outputs. */
    boolean inspecting;

    /** A copy to change. */
    public ReadSpecification copy() {
        ReadSpecification copy = new ReadSpecification();
        copy.inputs = inputs;
        copy.outputs = outputs;
        copy.ignoreOutputs = ignoreOutputs;
        copy.modeColumn = modeColumn;
        copy.modeNames = modeNames;
        copy.time = time;
        copy.sequenceColumn = sequenceColumn;
        copy.step = step;
        copy.maxGap = maxGap;
        copy.fill = fill;
        copy.transform = transform;
        copy.dialect = dialect;
        copy.notes = notes;
        copy.warnings = warnings;
        copy.missing = missing;
        copy.tagColumns = tagColumns;
        copy.valueColumn = valueColumn;
        copy.held = held;
        copy.kept = kept;
        copy.average = average;
        copy.findWords = findWords;
        copy.checkTime = checkTime;
        copy.inspecting = inspecting;
        copy.fallback = fallback;
        return copy;
    }

    /** How the rows are made from the times, as a model's provenance keeps it. */
    Map<String, String> reading(@Nullable DateOrder order) {
        Map<String, String> reading = new HashMap<>();
        Optional.ofNullable(time)
                .filter(choice -> choice.parts().size() > 1)
                .ifPresent(choice -> reading.put(TIME_PARTS, joined(choice.parts())));
        Optional.ofNullable(step).ifPresent(value -> reading.put(STEP, value.toString()));
        Optional.ofNullable(maxGap).ifPresent(value -> reading.put(MAX_GAP, value.toString()));
        Optional.ofNullable(valueColumn).ifPresent(value -> reading.put(VALUE, value));
        Optional.ofNullable(order).ifPresent(value -> reading.put(DATE_ORDER, value.name()));
        Optional.ofNullable(dialect.timeFormat).ifPresent(value -> reading.put(TIME_FORMAT, value));
        reading.putAll(Map.of(MEAN, average ? "true" : "", HELD, joined(held), TAGS, joined(tagColumns)));
        reading.values().removeIf(String::isEmpty);
        return reading;
    }

    /** The same with what a model remembers of its own log, wherever this says nothing. It falls back on this one. */
    public ReadSpecification remembering(SwitchingModel model) {
        Map<String, String> saved = model.provenance().map(Provenance::settings).orElse(Map.of());
        Optional<String> column = Seasons.column(model);
        if (column.isEmpty()
                || (time != null && (step != null || !saved.containsKey(STEP)) && !saved.containsKey(VALUE))) {
            return this;
        }
        ReadSpecification like = copy();
        like.fallback = time == null && !model.seasons().isEmpty() ? null : this;
        like.time = time != null
                ? time
                : new TimeColumn.Choice(column.get(), split(saved.getOrDefault(TIME_PARTS, column.get())));
        like.dialect = dialect.copy();
        if (dialect.dateOrder == null && dialect.timeFormat == null && time == null) {
            like.dialect.timeFormat = saved.get(TIME_FORMAT);
            like.dialect.dateOrder = EnumUtils.getEnum(DateOrder.class, saved.get(DATE_ORDER));
        }
        if (step == null && NumberUtils.toDouble(saved.get(STEP)) > 0) {
            like.step = NumberUtils.toDouble(saved.get(STEP));
            like.average |= saved.containsKey(MEAN);
            if (maxGap == null && NumberUtils.toDouble(saved.get(MAX_GAP)) > 0) {
                like.maxGap = NumberUtils.toDouble(saved.get(MAX_GAP));
            }
        }
        if (held.isEmpty()) {
            List<String> columns = signals().stream().map(Indicator::columnOf).toList();
            like.held = split(saved.getOrDefault(HELD, "")).stream()
                    .filter(name -> Names.isAmong(columns, name))
                    .toList();
        }
        if (valueColumn == null && tagColumns.isEmpty()) {
            like.valueColumn = saved.get(VALUE);
            like.tagColumns = split(saved.getOrDefault(TAGS, ""));
        }
        return like;
    }

    /** The order in which a recording's dates were read, if that mattered. */
    public static Optional<DateOrder> dateOrder(Recording recording) {
        return Optional.ofNullable(EnumUtils.getEnum(
                DateOrder.class,
                RecordingAccess.get().clock(recording).reading().get(DATE_ORDER)));
    }

    private static String joined(List<String> names) {
        return String.join("\t", names);
    }

    private static List<String> split(String names) {
        return List.of(StringUtils.split(names, '\t'));
    }

    /** Whether each batch of rows can be read without the later ones. */
    boolean streams() {
        return step == null && valueColumn == null && fill != Fill.LINEAR && !findWords;
    }

    /** Refuses options that lack another. */
    public void check() {
        Checks.require(step == null || time != null, "%s needs a time column: give %s", Option.RESAMPLE, Option.TIME);
        Checks.require(maxGap == null || step != null, "%s needs %s", Option.MAX_GAP, Option.RESAMPLE);
        Checks.require(!average || step != null, "%s needs %s", Option.RESAMPLE_MEAN, Option.RESAMPLE);
        Checks.require(
                tagColumns.isEmpty() == (valueColumn == null),
                "the tags and the values need each other: give %s",
                Option.PIVOT_AND_VALUE);
        Checks.require(
                tagColumns.isEmpty() || time != null, "%s needs a time column: give %s", Option.PIVOT, Option.TIME);
    }

    void warn(String warning) {
        (warnings != null ? warnings : notes).accept(warning);
    }

    /** The dialect, with what the other options tell of the file's form. */
    Dialect form() {
        Dialect form = dialect.copy();
        form.missing = missing;
        form.longForm = valueColumn != null;
        return form;
    }

    /** A transform may change a mark, so it gets empty cells in their place. */
    MissingMarks marksAfterTransform() {
        return transform == null ? missing : MissingMarks.USUAL;
    }

    /** Empty for a wide table. */
    Optional<Pivot> pivot() {
        if (valueColumn == null || time == null) {
            return Optional.empty();
        }
        Pivot.Tags tags = transform != null
                ? new Pivot.Tags(
                        List.of(), List.of(), transform.getInitialSchema().getColumnNames(), held)
                : inspecting
                        ? new Pivot.Tags(List.of(), List.of(), outputs, held)
                        : new Pivot.Tags(
                                inputs, outputs, Stream.ofNullable(modeColumn).toList(), held);
        Pivot.Between between = new Pivot.Between(step != null && !average, average, maxGap, fill != null);
        return Optional.of(new Pivot(
                tagColumns,
                valueColumn,
                time,
                sequenceColumn,
                form(),
                tags,
                transform == null ? kept : List.of(),
                between));
    }

    /** The inputs, and then the outputs unless they are ignored. */
    List<String> signals() {
        return ignoreOutputs
                ? inputs
                : Stream.concat(inputs.stream(), outputs.stream()).toList();
    }

    /** The columns that the file must have, with {@code DATE,CLOCK} and {@code column=word} taken {@code apart} or not. */
    List<String> sourceColumns(boolean apart) {
        List<String> names = new ArrayList<>();
        if (valueColumn != null) {
            names.addAll(tagColumns);
            names.add(valueColumn);
        } else if (transform != null) {
            return transform.getInitialSchema().getColumnNames();
        } else if (inspecting && outputs.isEmpty()) {
            return List.of();
        } else {
            inputs.forEach(name -> names.add(apart ? Indicator.columnOf(name) : name));
            names.addAll(ignoreOutputs ? List.of() : outputs);
            Stream.ofNullable(modeColumn).forEach(names::add);
        }
        if (time != null) {
            names.addAll(apart ? time.parts() : List.of(time.name()));
        }
        Stream.ofNullable(sequenceColumn).forEach(names::add);
        return names.stream().distinct().toList();
    }
}

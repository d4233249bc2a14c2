package org.switchid.io.internal.recording;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.datavec.api.transform.TransformProcess;
import org.jspecify.annotations.Nullable;
import org.switchid.io.Fill;
import org.switchid.io.internal.table.Dialect;

/** Which columns to read, and what to do with them. Not changed once it is shared. */
public final class ReadSpecification {
    public List<String> inputs = List.of();
    public List<String> outputs = List.of();
    public boolean ignoreOutputs;
    public @Nullable String modeColumn;
    public List<String> modeNames = List.of();
    public @Nullable String timeColumn;
    public @Nullable String sequenceColumn;
    public @Nullable Double step;
    public @Nullable Double maxGap;
    public @Nullable Fill fill;
    public @Nullable TransformProcess transform;
    public Dialect dialect = new Dialect();
    public Consumer<String> notes = note -> {};

    /** A copy to change. */
    public ReadSpecification copy() {
        ReadSpecification copy = new ReadSpecification();
        copy.inputs = inputs;
        copy.outputs = outputs;
        copy.ignoreOutputs = ignoreOutputs;
        copy.modeColumn = modeColumn;
        copy.modeNames = modeNames;
        copy.timeColumn = timeColumn;
        copy.sequenceColumn = sequenceColumn;
        copy.step = step;
        copy.maxGap = maxGap;
        copy.fill = fill;
        copy.transform = transform;
        copy.dialect = dialect;
        copy.notes = notes;
        return copy;
    }

    /** The inputs, and then the outputs unless they are ignored. */
    List<String> signals() {
        return ignoreOutputs
                ? inputs
                : Stream.concat(inputs.stream(), outputs.stream()).toList();
    }

    /** The columns that the file must have. */
    public List<String> sourceColumns() {
        return transform != null
                ? transform.getInitialSchema().getColumnNames()
                : Stream.concat(signals().stream(), Stream.of(modeColumn, timeColumn, sequenceColumn))
                        .filter(Objects::nonNull)
                        .toList();
    }
}

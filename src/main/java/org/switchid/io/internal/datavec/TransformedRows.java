package org.switchid.io.internal.datavec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.datavec.api.transform.ColumnType;
import org.datavec.api.transform.DataAction;
import org.datavec.api.transform.TransformProcess;
import org.datavec.api.transform.schema.Schema;
import org.datavec.api.writable.BooleanWritable;
import org.datavec.api.writable.DoubleWritable;
import org.datavec.api.writable.IntWritable;
import org.datavec.api.writable.LongWritable;
import org.datavec.api.writable.NullWritable;
import org.datavec.api.writable.Text;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.table.Rows;

/** Rows that have passed through a user's DataVec process. Messages name the place in the source. */
public final class TransformedRows extends TypedRows {
    private final Rows source;
    private final TransformProcess process;
    private final Schema initial;
    private final int[] columns;
    private final List<Numbers> numbers;

    /** The last row's empty cells in columns of real numbers. */
    private final Set<Writable> gaps = Collections.newSetFromMap(new IdentityHashMap<>());

    public TransformedRows(Rows source, TransformProcess process) {
        super(process.getFinalSchema());
        this.source = source;
        this.process = process;
        initial = process.getInitialSchema();
        columns = initial.getColumnNames().stream().mapToInt(source::column).toArray();
        // Text that the process leaves as text keeps the source's decimal mark.
        numbers = header().stream()
                .map(name -> initial.hasColumn(name) && process.getFinalSchema().getType(name) == ColumnType.String
                        ? source.numbers(columns[initial.getIndexOfColumn(name)])
                        : Numbers.PLAIN)
                .map(style -> style.mark() == ',' ? style : Numbers.PLAIN)
                .toList();
    }

    @Override
    @Nullable
    List<Writable> nextValues() {
        for (List<String> row = source.next(); row != null; row = source.next()) {
            List<Writable> values = new ArrayList<>();
            gaps.clear();
            for (int i = 0; i < columns.length; i++) {
                values.add(typed(row, i));
                if (isReal(i) && Cells.isMissing(text(values.get(i)))) {
                    gaps.add(values.get(i));
                }
            }
            try {
                List<Writable> result = execute(values);
                if (result != null) {
                    return result;
                }
            } catch (RuntimeException e) {
                throw new BadInputException(name() + ", " + place() + ": the transform failed: " + e.getMessage(), e);
            }
        }
        return null;
    }

    /** The record after every step, or null if a filter removed it. */
    private @Nullable List<Writable> execute(List<Writable> record) {
        if (gaps.isEmpty()) {
            return process.execute(record);
        }
        List<Writable> values = record;
        for (DataAction step : process.getActionList()) {
            if (values != null) {
                values = overGaps(step, values);
            }
        }
        return values;
    }

    /** A step that fills empty cells must see them empty. One that computes with them fails on that, and then sees NaN. */
    private @Nullable List<Writable> overGaps(DataAction step, List<Writable> values) {
        try {
            return apply(step, new ArrayList<>(values));
        } catch (RuntimeException onAGap) {
            IdentityHashMap<Writable, Writable> originals = new IdentityHashMap<>();
            List<Writable> standIns = new ArrayList<>(values);
            standIns.replaceAll(value -> {
                Writable standIn = gaps.contains(value) ? new DoubleWritable(Double.NaN) : value;
                originals.put(standIn, value);
                return standIn;
            });
            List<Writable> result = apply(step, standIns);
            return result == null
                    ? null
                    : result.stream()
                            .map(value -> originals.getOrDefault(value, value))
                            .toList();
        }
    }

    private static @Nullable List<Writable> apply(DataAction step, List<Writable> values) {
        if (step.getFilter() != null) {
            return step.getFilter().removeExample(values) ? null : values;
        }
        return Objects.requireNonNull(step.getTransform(), "a step needs more than one row")
                .map(values);
    }

    private boolean isReal(int index) {
        return initial.getType(index) == ColumnType.Double || initial.getType(index) == ColumnType.Float;
    }

    /** A cell as the type that the schema gives it. One that is not of this type stays text, for the process to mend. */
    private Writable typed(List<String> row, int index) {
        int column = columns[index];
        if (source instanceof TypedRows typed && typed.values().get(column) instanceof NullWritable) {
            return new NullWritable();
        }
        Text text = new Text(row.get(column));
        return switch (initial.getType(index)) {
            case Double, Float ->
                Cells.isMissing(row.get(column)) && !row.get(column).equalsIgnoreCase("nan")
                        ? text
                        : RecordRows.writable(source, row, column);
            case Integer ->
                whole(row, column)
                        .filter(value -> value == value.intValue())
                        .<Writable>map(value -> new IntWritable(value.intValue()))
                        .orElse(text);
            case Long, Time ->
                whole(row, column).<Writable>map(LongWritable::new).orElse(text);
            case Boolean ->
                switch (row.get(column).toLowerCase(Locale.ROOT)) {
                    case "true", "1" -> new BooleanWritable(true);
                    case "false", "0" -> new BooleanWritable(false);
                    default -> text;
                };
            default -> text;
        };
    }

    private Optional<Long> whole(List<String> row, int column) {
        return RecordRows.writable(source, row, column) instanceof DoubleWritable number
                        && number.get() == Math.rint(number.get())
                ? Optional.of(number.toLong())
                : Optional.empty();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String place() {
        return source.place();
    }

    @Override
    public Numbers numbers(int column) {
        return numbers.get(column);
    }
}

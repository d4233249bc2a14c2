package org.switchid.io.internal.datavec;

import java.util.ArrayList;
import java.util.List;
import org.datavec.api.transform.TransformProcess;
import org.datavec.api.writable.DoubleWritable;
import org.datavec.api.writable.IntWritable;
import org.datavec.api.writable.LongWritable;
import org.datavec.api.writable.Text;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.table.Rows;

/** Rows that have passed through a user's DataVec process. Messages name the place in the source. */
public final class TransformedRows implements Rows {
    private final Rows source;
    private final TransformProcess process;
    private final int[] columns;
    private final List<String> header;

    public TransformedRows(Rows source, TransformProcess process) {
        this.source = source;
        this.process = process;
        columns = process.getInitialSchema().getColumnNames().stream()
                .mapToInt(source::column)
                .toArray();
        header = process.getFinalSchema().getColumnNames();
    }

    @Override
    public @Nullable List<String> next() {
        for (List<String> row = source.next(); row != null; row = source.next()) {
            List<Writable> values = new ArrayList<>();
            for (int i = 0; i < columns.length; i++) {
                values.add(typed(row, i));
            }
            try {
                List<Writable> result = process.execute(values);
                if (result != null) {
                    return RecordRows.cells(result);
                }
            } catch (RuntimeException e) {
                throw new BadInputException(name() + ", " + place() + ": the transform failed: " + e.getMessage(), e);
            }
        }
        return null;
    }

    /** A cell as the type that the schema gives it. One that is not of this type stays text, for the process to mend. */
    private Writable typed(List<String> row, int index) {
        int column = columns[index];
        Writable value = RecordRows.writable(source, row, column);
        boolean whole = value instanceof DoubleWritable number && number.get() == Math.rint(number.get());
        return switch (process.getInitialSchema().getType(index)) {
            case Double, Float -> value;
            case Integer ->
                whole && value.toInt() == value.toLong() ? new IntWritable(value.toInt()) : new Text(row.get(column));
            case Long, Time -> whole ? new LongWritable(value.toLong()) : new Text(row.get(column));
            default -> new Text(row.get(column));
        };
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public String place() {
        return source.place();
    }

    @Override
    public Numbers numbers(int column) {
        return Numbers.PLAIN;
    }
}

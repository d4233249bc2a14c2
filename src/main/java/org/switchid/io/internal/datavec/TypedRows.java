package org.switchid.io.internal.datavec;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.datavec.api.transform.ColumnType;
import org.datavec.api.transform.metadata.TimeMetaData;
import org.datavec.api.transform.schema.Schema;
import org.datavec.api.writable.DoubleWritable;
import org.datavec.api.writable.FloatWritable;
import org.datavec.api.writable.NullWritable;
import org.datavec.api.writable.Text;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.table.Rows;

/** Rows whose columns have DataVec's types. */
public abstract class TypedRows implements Rows {
    private final Schema schema;
    private final List<String> header;
    private List<Writable> values = List.of();
    private int stamped = -1;

    TypedRows(Schema schema) {
        this.schema = schema;
        header = schema.getColumnNames();
    }

    /** Says which column tells the rows' times. If it is a {@code Time} column, its milliseconds are given as stamps. */
    public void timeIn(String name) {
        int column = column(name);
        stamped = schema.getType(column) == ColumnType.Time ? column : -1;
    }

    /** The next record, with a value for each column, or null at the end. */
    abstract @Nullable List<Writable> nextValues();

    /** The last record. */
    List<Writable> values() {
        return values;
    }

    @Override
    public @Nullable List<String> next() {
        List<Writable> next = nextValues();
        if (next == null) {
            return null;
        }
        values = next;
        return IntStream.range(0, values.size()).mapToObj(this::cell).toList();
    }

    private String cell(int column) {
        Writable value = values.get(column);
        String text = text(value);
        if (column == stamped && Numbers.looksLike(text)) {
            TimeMetaData meta = (TimeMetaData) schema.getMetaData(column);
            long millis = Math.round(
                    value instanceof Text ? number(Collections.nCopies(column + 1, text), column) : value.toDouble());
            return Instant.ofEpochMilli(millis)
                    .atOffset(ZoneOffset.ofTotalSeconds(meta.getTimeZone().getOffset(millis) / 1000))
                    .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
        }
        // A typed number has no decimal mark of its own, so it gets the one that the column's text has.
        boolean real = value instanceof DoubleWritable || value instanceof FloatWritable;
        return real && numbers(column).mark() == ',' ? text.replace('.', ',') : text;
    }

    static String text(Writable value) {
        return value instanceof NullWritable ? "" : Cells.trimmed(value.toString());
    }

    @Override
    public List<String> header() {
        return header;
    }
}

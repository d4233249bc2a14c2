package org.switchid.io.internal.datavec;

import java.util.Iterator;
import java.util.List;
import org.datavec.api.transform.schema.Schema;
import org.datavec.api.writable.DoubleWritable;
import org.datavec.api.writable.Text;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Rows;

/** DataVec records as rows. */
public final class RecordRows extends TypedRows {
    private final String name;
    private final Iterator<List<Writable>> records;
    private final Numbers numbers;
    private int count;

    /** Records that have the schema's columns. */
    public RecordRows(String name, Schema schema, Iterator<List<Writable>> records, Dialect dialect) {
        super(schema);
        this.name = name;
        this.records = records;
        Character mark = dialect.decimalMark;
        numbers = mark == null ? Numbers.PLAIN : new Numbers(mark, true);
    }

    /** A cell of the last row as a number if it is one or is missing, and else as text. */
    static Writable writable(Rows rows, List<String> row, int column) {
        String cell = row.get(column);
        return Cells.isMissing(cell) || Numbers.looksLike(cell)
                ? new DoubleWritable(rows.number(row, column))
                : new Text(cell);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    @Nullable
    List<Writable> nextValues() {
        while (records.hasNext()) {
            List<Writable> row = records.next();
            count++;
            if (row.size() == header().size()) {
                return row;
            }
            // DataVec's CSV reader gives a blank line as a record of one empty cell.
            Checks.require(
                    row.stream().allMatch(value -> text(value).isEmpty()),
                    "%s, %s has %d values, but the schema has %d columns",
                    name,
                    place(),
                    row.size(),
                    header().size());
        }
        return null;
    }

    @Override
    public String place() {
        return "record " + count;
    }

    @Override
    public Numbers numbers(int column) {
        return numbers;
    }
}

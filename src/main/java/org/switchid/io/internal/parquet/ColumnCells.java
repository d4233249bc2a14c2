package org.switchid.io.internal.parquet;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;

/** One column's cells through all row groups, which must be asked for in order. A null is an empty cell. */
final class ColumnCells implements IntFunction<String> {
    private final ParquetFile file;
    private final Field field;
    private final Function<ColumnReader, String> text;
    private final Iterator<RowGroup> groups;
    private @Nullable ColumnReader reader;
    private long endOfGroup;

    ColumnCells(ParquetFile file, Field field, Values values, List<RowGroup> groups) {
        this.file = file;
        this.field = field;
        text = values.asText();
        this.groups = groups.stream().filter(group -> group.getNum_rows() > 0).iterator();
    }

    @Override
    public String apply(int row) {
        if (reader == null || row == endOfGroup) {
            reader = open(groups.next());
        } else {
            reader.consume();
        }
        return reader.getCurrentDefinitionLevel() < field.level() ? "" : text.apply(reader);
    }

    private ColumnReader open(RowGroup group) {
        ColumnChunk chunk = group.getColumns().get(field.index());
        Checks.require(!chunk.isSetCrypto_metadata(), "%s: the column '%s' is encrypted", file.name(), field.name());
        Checks.require(!chunk.isSetFile_path(), "%s only describes other files: give those", file.name());
        if (chunk.getMeta_data().getNum_values() != group.getNum_rows()) {
            throw new IllegalStateException("a column is not as long as its row group");
        }
        endOfGroup += group.getNum_rows();
        return new ColumnReaderImpl(
                field.descriptor(), new Pages(file, chunk.getMeta_data()), new PrimitiveConverter() {}, null);
    }
}

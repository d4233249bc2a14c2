package org.switchid.io.internal.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.parquet.format.FileMetaData;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.stored.ColumnGrid;
import org.switchid.io.internal.stored.Decoding;
import org.switchid.io.internal.stored.LeftOut;
import org.switchid.io.internal.table.TableRows;

/** Chooses columns of a Parquet file as a table. The others are never unpacked. */
public final class ParquetTable {
    private ParquetTable() {}

    /** The wanted columns, or else all. */
    public static TableRows rows(String name, Path path, List<String> wanted) throws IOException {
        ParquetFile file = new ParquetFile(name, path);
        return Decoding.owning(file, () -> rows(file, file.footer(), wanted));
    }

    private static TableRows rows(ParquetFile file, FileMetaData footer, List<String> wanted) {
        LeftOut leftOut = new LeftOut();
        List<Field> fields = Field.of(footer.getSchema(), leftOut);
        Checks.require(!fields.isEmpty(), "%s has no columns of single values%s", file.name(), leftOut.hint());
        List<String> names =
                fields.stream().map(field -> Cells.trimmed(field.name())).toList();
        if (wanted.isEmpty()) {
            TableRows rows = grid(file, footer, fields).rows("Parquet", names);
            leftOut.noteOn(rows);
            return rows;
        }
        List<String> header = wanted.stream().distinct().toList();
        List<Field> chosen = header.stream()
                .map(one -> fields.get(leftOut.find(file.name(), names, one)))
                .toList();
        return grid(file, footer, chosen).rows("Parquet", header);
    }

    private static ColumnGrid grid(ParquetFile file, FileMetaData footer, List<Field> chosen) {
        TimeTypes times = new TimeTypes(footer);
        List<IntFunction<String>> columns = new ArrayList<>();
        for (Field field : chosen) {
            Values values = new Values(
                    field.element(),
                    times.durations.get(field.name()),
                    times.zones.getOrDefault(field.name(), ZoneOffset.UTC));
            columns.add(new ColumnCells(file, field, values, footer.getRow_groups()));
        }
        long length = footer.getRow_groups().stream()
                .mapToLong(group -> Math.max(0, group.getNum_rows()))
                .reduce(0, Math::addExact);
        Checks.require(length > 0, "%s has no rows", file.name());
        return new ColumnGrid(file.name(), columns, length, file);
    }
}

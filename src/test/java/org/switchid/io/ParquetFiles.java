package org.switchid.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Writes columns of doubles as plain Parquet, with a null for each NaN. */
final class ParquetFiles {
    private static final byte[] SIGNATURE = "PAR1".getBytes(StandardCharsets.US_ASCII);

    private ParquetFiles() {}

    static byte[] write(List<String> names, double[][] columns, int rowsAGroup) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(SIGNATURE);
        List<SchemaElement> schema = new ArrayList<>(List.of(new SchemaElement("root").setNum_children(names.size())));
        names.forEach(name -> schema.add(
                new SchemaElement(name).setType(Type.DOUBLE).setRepetition_type(FieldRepetitionType.OPTIONAL)));
        List<RowGroup> groups = new ArrayList<>();
        for (int from = 0; from < columns[0].length; from += rowsAGroup) {
            int to = Math.min(from + rowsAGroup, columns[0].length);
            List<ColumnChunk> chunks = new ArrayList<>();
            for (int i = 0; i < columns.length; i++) {
                chunks.add(chunk(names.get(i), Arrays.copyOfRange(columns[i], from, to), out));
            }
            groups.add(new RowGroup(chunks, 0, to - from));
        }
        int footer = out.size();
        Util.writeFileMetaData(new FileMetaData(1, schema, columns[0].length, groups), out);
        out.write(ByteBuffer.allocate(4)
                .putInt(Integer.reverseBytes(out.size() - footer))
                .array());
        out.write(SIGNATURE);
        return out.toByteArray();
    }

    /** One page: the levels as runs of one, and then the values that are not null. */
    private static ColumnChunk chunk(String name, double[] values, ByteArrayOutputStream out) throws IOException {
        ByteBuffer page = ByteBuffer.allocate(4 + 10 * values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(2 * values.length);
        Arrays.stream(values).forEach(value -> page.put((byte) 2).put((byte) (Double.isNaN(value) ? 0 : 1)));
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).forEach(page::putDouble);
        int start = out.size();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, page.position(), page.position())
                        .setData_page_header(
                                new DataPageHeader(values.length, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                out);
        out.write(page.array(), 0, page.position());
        int size = out.size() - start;
        return new ColumnChunk(start)
                .setMeta_data(new ColumnMetaData(
                        Type.DOUBLE,
                        List.of(Encoding.PLAIN),
                        List.of(name),
                        CompressionCodec.UNCOMPRESSED,
                        values.length,
                        size,
                        size,
                        start));
    }
}

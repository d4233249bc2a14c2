package org.switchid.io.internal.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.stored.Decoding;

/** The pages of one column in one row group, unpacked one at a time. */
final class Pages implements PageReader {
    private final ParquetFile file;
    private final ColumnMetaData chunk;
    private long position;

    Pages(ParquetFile file, ColumnMetaData chunk) {
        this.file = file;
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        position = dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        PageHeader header = Decoding.guarded(file.name(), this::header);
        if (header.getType() != PageType.DICTIONARY_PAGE) {
            position = start;
            return null;
        }
        return Decoding.guarded(file.name(), () -> dictionary(header));
    }

    @Override
    public DataPage readPage() {
        return Decoding.guarded(file.name(), () -> {
            PageHeader header = header();
            return header.getType() == PageType.DATA_PAGE_V2 ? secondVersion(header) : firstVersion(header);
        });
    }

    private PageHeader header() throws IOException {
        BoundedInputStream in = file.stream(position);
        PageHeader header = Util.readPageHeader(in);
        position += in.getCount();
        return header;
    }

    private byte[] body(PageHeader header) throws IOException {
        file.admit(header.getUncompressed_page_size());
        byte[] body = file.bytes(position, header.getCompressed_page_size());
        position += body.length;
        if (header.isSetCrc()) {
            CRC32 sum = new CRC32();
            sum.update(body);
            require((int) sum.getValue() == header.getCrc(), "a page fails its checksum");
        }
        return body;
    }

    private BytesInput unpacked(byte[] packed, int size) throws IOException {
        return BytesInput.from(Codecs.unpack(file.name(), chunk.getCodec(), packed, size));
    }

    private DictionaryPage dictionary(PageHeader header) throws IOException {
        DictionaryPageHeader page = header.getDictionary_page_header();
        int size = header.getUncompressed_page_size();
        require(page.getNum_values() <= size, "a dictionary does not fit its page");
        return new DictionaryPage(unpacked(body(header), size), page.getNum_values(), encoding(page.getEncoding()));
    }

    private DataPage firstVersion(PageHeader header) throws IOException {
        require(header.isSetData_page_header(), "a page of data is missing");
        DataPageHeader page = header.getData_page_header();
        return new DataPageV1(
                unpacked(body(header), header.getUncompressed_page_size()),
                page.getNum_values(),
                header.getUncompressed_page_size(),
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    /** Here the levels, which mark the nulls, lie unpacked before the values. */
    private DataPage secondVersion(PageHeader header) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        byte[] body = body(header);
        int repetitions = page.getRepetition_levels_byte_length();
        int levels = repetitions + page.getDefinition_levels_byte_length();
        byte[] values = Arrays.copyOfRange(body, levels, body.length);
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, levels - repetitions),
                encoding(page.getEncoding()),
                page.isIs_compressed()
                        ? unpacked(values, header.getUncompressed_page_size() - levels)
                        : BytesInput.from(values),
                null);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private static void require(boolean sound, String flaw) throws IOException {
        if (!sound) {
            throw new IOException(flaw);
        }
    }
}

package org.switchid.io.internal.parquet;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.switchid.io.internal.file.Limits;

/** An open Parquet file: its footer, its bytes, and the count of what was unpacked from it. */
final class ParquetFile implements Closeable {
    private static final int TAIL_BYTES = 8;

    private final String name;
    private final FileChannel channel;
    private long unpacked;

    ParquetFile(String name, Path path) throws IOException {
        this.name = name;
        channel = FileChannel.open(path);
    }

    String name() {
        return name;
    }

    /** The file ends in the footer, its length and the signature. */
    FileMetaData footer() throws IOException {
        long end = channel.size() - TAIL_BYTES;
        byte[] tail = bytes(end, TAIL_BYTES);
        if (!new String(tail, StandardCharsets.ISO_8859_1).endsWith("PAR1")) {
            throw new IOException("it lacks Parquet's footer");
        }
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        return Util.readFileMetaData(new ByteArrayInputStream(bytes(end - length, length)));
    }

    byte[] bytes(long from, int length) throws IOException {
        if (from < 0 || length < 0 || length > channel.size() - from) {
            throw new EOFException("a part lies outside the file");
        }
        Limits.checkUnpacked("a page of " + name, length, Limits.PARQUET_PAGE_BYTES);
        return Channels.newInputStream(channel.position(from)).readNBytes(length);
    }

    /** A stream from this place that counts its bytes. It holds until the next call, and needs no closing. */
    BoundedInputStream stream(long from) throws IOException {
        InputStream in = new BufferedInputStream(Channels.newInputStream(channel.position(from)), 512);
        return BoundedInputStream.builder()
                .setInputStream(in)
                .setPropagateClose(false)
                .get();
    }

    /** To be called before a page is unpacked. */
    void admit(int pageBytes) throws IOException {
        if (pageBytes < 0) {
            throw new IOException("a page has a negative size");
        }
        Limits.checkUnpacked("a page of " + name, pageBytes, Limits.PARQUET_PAGE_BYTES);
        unpacked += pageBytes;
        Limits.checkUnpacked(name, unpacked, Limits.UNPACKED_BYTES);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}

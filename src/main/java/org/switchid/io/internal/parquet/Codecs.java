package org.switchid.io.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.switchid.data.BadInputException;

/** Unpacks a page without native code, and never past its stated size. */
final class Codecs {
    private Codecs() {}

    static byte[] unpack(String name, CompressionCodec codec, byte[] packed, int size) throws IOException {
        // A page of nulls alone may have no bytes at all.
        byte[] bytes = size == 0
                ? new byte[0]
                : switch (codec) {
                    case UNCOMPRESSED -> packed;
                    case GZIP -> gunzip(packed, size);
                    case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
                    case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
                    case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
                    default ->
                        throw new BadInputException(name + " is compressed with " + codec
                                + ", which is not read: write it with snappy, zstd or gzip");
                };
        if (bytes.length != size) {
            throw new IOException("a page does not have its stated size");
        }
        return bytes;
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] bytes = new byte[size];
        int length = codec.decompress(packed, 0, packed.length, bytes, 0, size);
        return length == size ? bytes : Arrays.copyOf(bytes, length);
    }

    private static byte[] gunzip(byte[] packed, int size) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            // One byte more makes the stream check its sum.
            return in.readNBytes(size + 1);
        }
    }
}

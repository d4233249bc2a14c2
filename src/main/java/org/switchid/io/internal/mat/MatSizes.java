package org.switchid.io.internal.mat;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.switchid.io.internal.file.Limits;

/** Walks a MAT file's tags before it is loaded, because the loader allocates whatever a tag claims. */
final class MatSizes {
    static final int HEADER_BYTES = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int TEXT = 4;

    private final String name;
    private boolean little;
    private long bytes;
    private long arrays;

    private MatSizes(String name) {
        this.name = name;
    }

    /** The file's byte order, and the bytes of each of its variables. */
    record Survey(ByteOrder order, List<Long> lengths) {}

    static Survey check(String name, Path file) throws IOException {
        MatSizes sizes = new MatSizes(name);
        List<Long> lengths = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(HEADER_BYTES - 2);
            sizes.little = in.readShort() == ('I' << 8 | 'M');
            for (long left = Files.size(file) - HEADER_BYTES; left >= 8; ) {
                lengths.add(sizes.element(in, left, 0));
                left -= lengths.get(lengths.size() - 1);
            }
        }
        return new Survey(sizes.little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, lengths);
    }

    private int integer(DataInputStream in) throws IOException {
        return little ? Integer.reverseBytes(in.readInt()) : in.readInt();
    }

    /** Passes one element, and returns its length with tag and padding. */
    private long element(DataInputStream in, long room, int depth) throws IOException {
        int type = integer(in);
        long size = Integer.toUnsignedLong(integer(in));
        if (type >>> 16 != 0) {
            // A small element lies within its tag.
            return 8;
        }
        require(size <= room - 8);
        Limits.check(name, depth, Limits.MAT_DEPTH, "levels of nesting");
        if (type == COMPRESSED) {
            require(depth == 0);
            InputStream packed = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(size)
                    .setPropagateClose(false)
                    .get();
            try (DataInputStream unpacked =
                    new DataInputStream(new BufferedInputStream(new InflaterInputStream(packed)))) {
                element(unpacked, Long.MAX_VALUE, 1);
                packed.transferTo(OutputStream.nullOutputStream());
            }
            return 8 + size;
        }
        if (depth <= 1) {
            bytes += size;
            Limits.checkUnpacked(name, bytes, Limits.MAT_BYTES);
        }
        if (type == MATRIX) {
            Limits.check(name, ++arrays, Limits.MAT_ARRAYS, "arrays and cells");
            for (long left = size == 0 ? 0 : size - arrayHeader(in, size); left > 0; ) {
                left -= element(in, left, Math.max(depth, 1) + 1);
            }
            return 8 + size;
        }
        long padded = (size + 7) / 8 * 8;
        in.skipNBytes(padded);
        return 8 + padded;
    }

    /** Passes an array's flags, and checks that a cell array, structure or text has room for its dimensions. */
    private long arrayHeader(DataInputStream in, long size) throws IOException {
        in.skipNBytes(8);
        int kind = integer(in) & 0xff;
        in.skipNBytes(4);
        if (kind > TEXT) {
            return 16;
        }
        in.skipNBytes(4);
        int length = integer(in);
        require(length >= 8 && length <= 256);
        double elements = 1;
        for (int i = 0; i < length / 4; i++) {
            elements *= integer(in);
        }
        require(elements <= size);
        if (kind != TEXT) {
            Limits.check(name, (long) elements, Limits.MAT_ARRAYS, "arrays and cells");
        }
        in.skipNBytes(length % 8);
        return 24L + length + length % 8;
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("an array does not fit its stated size");
        }
    }
}

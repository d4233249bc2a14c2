package org.switchid.io.internal.modelfile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;

/** A zip of named byte arrays, whose bytes depend on its content alone. */
public final class Archive {
    /** The most bytes of a model file, packed or unpacked. */
    public static final int MOST_BYTES = 128 << 20;

    private static final int MOST_ENTRIES = 1000;
    private static final int MOST_COMMENT_BYTES = 0xffff;
    /** Stands for a number of entries that only a ZIP64 record holds. */
    private static final int ZIP64_COUNT = 0xffff;

    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Archive() {}

    /** Packs the entries in their order. */
    public static byte[] pack(Map<String, byte[]> entries) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                ZipEntry header = new ZipEntry(entry.getKey());
                header.setTimeLocal(FIXED_TIME);
                zip.putNextEntry(header);
                zip.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Unpacks every entry and checks its checksum. Stops once more than {@code limit} bytes have come out. */
    public static Map<String, byte[]> unpack(byte[] bytes, int limit) throws IOException {
        int declared = declaredEntries(bytes);
        Map<String, byte[]> entries = new LinkedHashMap<>();
        int count = 0;
        int left = limit;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                count++;
                Checks.require(count <= MOST_ENTRIES, "it has more than the limit of %d entries", MOST_ENTRIES);
                byte[] content = content(zip, entry.getName(), left);
                left -= content.length;

                entries.put(entry.getName(), content);
            }
        }
        if (count != declared && declared != ZIP64_COUNT) {
            throw new ZipException("it has " + count + " of its " + declared + " entries");
        }
        return entries;
    }

    /** All of a stream, which is refused if it has more bytes. Where they pass the heap too, they are still counted, so that the message names the limit. */
    public static byte[] upTo(InputStream in, int mostBytes, String excess) throws IOException {
        BoundedInputStream counted = BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(mostBytes + 1L)
                .get();
        byte[] start = counted.readNBytes(
                (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4));
        counted.transferTo(OutputStream.nullOutputStream());
        Checks.require(counted.getCount() <= mostBytes, "it %s than the limit of %d MB", excess, MOST_BYTES >> 20);
        Checks.require(counted.getCount() == start.length, "it needs more memory than Java has (see -Xmx)");
        return start;
    }

    /** The stream compares the checksum and the length when it reaches the entry's end. */
    private static byte[] content(ZipInputStream zip, String name, int mostBytes) throws IOException {
        try {
            return upTo(zip, mostBytes, "unpacks to more");
        } catch (ZipException e) {
            throw new BadInputException("the checksum or packing of " + name + " is wrong", e);
        }
    }

    /**
     * The number of entries in the record that ends a zip. A stream of entries stops in silence at a damaged header and
     * never reads this far, so only this record shows that a file is whole.
     */
    private static int declaredEntries(byte[] bytes) throws ZipException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int last = bytes.length - ZipFile.ENDHDR;
        for (int at = last; at >= Math.max(0, last - MOST_COMMENT_BYTES); at--) {
            if (buffer.getInt(at) == ZipFile.ENDSIG) {
                return Short.toUnsignedInt(buffer.getShort(at + ZipFile.ENDTOT));
            }
        }
        throw new ZipException("it lacks the record that ends a zip");
    }

    /** An entry that must be there. */
    public static byte[] entry(Map<String, byte[]> entries, String name) {
        byte[] content = entries.get(name);
        if (content == null) {
            throw new BadInputException("it lacks " + name);
        }
        return content;
    }
}

package org.switchid.io.internal.modelfile;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;

/** A zip of named byte arrays, whose bytes depend on its content alone. */
public final class Archive {
    /** The most bytes of a model file, packed or unpacked. */
    public static final int MOST_BYTES = 128 << 20;

    private static final int MOST_ENTRIES = 1000;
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
        Map<String, byte[]> entries = new LinkedHashMap<>();
        int left = limit;
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> listed = Collections.list(zip.getEntries());
            Checks.require(listed.size() <= MOST_ENTRIES, "it has more than the limit of %d entries", MOST_ENTRIES);
            for (ZipArchiveEntry entry : listed) {
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] content = in.readNBytes(left + 1);
                    left -= content.length;
                    Checks.require(left >= 0, "it unpacks to more than the limit of %d MB", MOST_BYTES >> 20);
                    CRC32 checksum = new CRC32();
                    checksum.update(content);
                    Checks.require(
                            checksum.getValue() == entry.getCrc(), "the checksum of %s is wrong", entry.getName());
                    entries.put(entry.getName(), content);
                }
            }
        }
        return entries;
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

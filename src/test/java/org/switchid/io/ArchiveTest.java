package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.modelfile.Archive;

class ArchiveTest {
    private static final byte[] CONTENT = {1, 2, 3};

    private static byte[] packed(int entries) {
        Map<String, byte[]> contents = new TreeMap<>();
        for (int i = 0; i < entries; i++) {
            contents.put("entry " + i, CONTENT);
        }
        return Archive.pack(contents);
    }

    /** One uncompressed entry and a comment, as another tool may write them. */
    private static byte[] stored() throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(CONTENT);
        ZipEntry entry = new ZipEntry("a");
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(CONTENT.length);
        entry.setCrc(checksum.getValue());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setComment("repacked");
            zip.putNextEntry(entry);
            zip.write(CONTENT);
        }
        return bytes.toByteArray();
    }

    @Test
    void anotherToolsZipOpens() throws IOException {
        assertThat(Archive.unpack(stored(), 3)).containsOnlyKeys("a").containsEntry("a", CONTENT);
    }

    @Test
    void aWrongChecksumIsRefused() throws IOException {
        byte[] bytes = stored();
        bytes[ZipFile.LOCHDR + "a".length()] ^= 1;
        assertThatThrownBy(() -> Archive.unpack(bytes, 3))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("checksum");
    }

    @Test
    void aZipCutAtAnyByteIsRefused() {
        byte[] bytes = packed(2);
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Archive.unpack(cut, 6)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void aDamagedHeaderDoesNotHideEntries() {
        byte[] bytes = packed(2);
        bytes[2] ^= 1;
        assertThatThrownBy(() -> Archive.unpack(bytes, 6)).isInstanceOf(IOException.class);
    }

    @Test
    void theLimitsCountAllEntriesTogether() throws IOException {
        assertThat(Archive.unpack(packed(1000), 3000)).hasSize(1000);
        assertThatThrownBy(() -> Archive.unpack(packed(1000), 2999)).hasMessageContaining("unpacks to more");
        assertThatThrownBy(() -> Archive.unpack(packed(1001), 4000)).hasMessageContaining("1000 entries");
    }
}

package org.switchid.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.stored.Decoding;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TableRows;
import org.switchid.io.internal.xlsx.Workbook;

/** A data file of any kind, known by its content. What is packed or piped lies in a temporary file until closed. */
public final class DataFile implements AutoCloseable {
    private final String name;
    private final List<String> packing = new ArrayList<>();
    private Path path;
    private boolean temporary;

    private DataFile(String name, Path path) {
        this.name = name;
        this.path = path;
    }

    /** Opens a file, or standard input for {@code -}. */
    public static DataFile open(Path file) {
        boolean piped = file.toString().equals("-");
        Checks.require(piped || Files.exists(file), "%s: no such file", file);
        Checks.require(piped || !Files.isDirectory(file), "%s is a folder, not a data file", file);
        Checks.require(piped || Files.isReadable(file), "cannot read %s: no permission", file);
        DataFile data = new DataFile(piped ? "standard input" : file.toString(), file);
        try {
            if (piped) {
                data.spool(System.in);
            } else if (!Files.isRegularFile(file)) {
                try (InputStream in = Files.newInputStream(file)) {
                    data.spool(in);
                }
            }
            data.unpack();
            return data;
        } catch (IOException | RuntimeException e) {
            data.close();
            throw Messages.unreadable(data.name, e);
        }
    }

    private void unpack() throws IOException {
        if (startsWith("\u001f\u008b")) {
            packing.add("gzip");
            try (InputStream packed = Files.newInputStream(path);
                    InputStream in = new GZIPInputStream(packed, 1 << 16)) {
                spool(in);
            }
        }
        if (startsWith("PK\3\4")) {
            try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
                if (Workbook.index(zip).isEmpty()) {
                    ForeignFormats.refuseZip(name, zip);
                    List<? extends ZipEntry> files = zip.stream()
                            .filter(entry ->
                                    !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                            .limit(2)
                            .toList();
                    Checks.require(
                            files.size() == 1, "%s is a zip, but neither an XLSX workbook nor one packed file", name);
                    Limits.checkUnpacked(name, files.get(0).getSize(), Limits.UNPACKED_BYTES);
                    packing.add("zip");
                    spool(zip.getInputStream(files.get(0)));
                }
            }
        }
    }

    private void spool(InputStream in) throws IOException {
        Path copy = Files.createTempFile("switchid-", ".data");
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long bytes = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                bytes += count;
                Limits.checkUnpacked(name, bytes, Limits.UNPACKED_BYTES);
                out.write(buffer, 0, count);
            }
        } finally {
            close();
            path = copy;
            temporary = true;
        }
    }

    private boolean startsWith(String magic) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return magic.equals(new String(in.readNBytes(magic.length()), StandardCharsets.ISO_8859_1));
        }
    }

    /** The rows of the table that holds the wanted columns, or of the main table if none does. */
    public TableRows rows(Dialect dialect, List<String> wanted) {
        try {
            Checks.require(Files.size(path) > 0, "%s is empty", name);
            TableRows rows = Decoding.guarded(name, () -> Format.of(name, path).rows(name, path, dialect, wanted));
            if (!packing.isEmpty()) {
                rows.facts().put("packing", String.join(", ", packing));
            }
            return rows;
        } catch (IOException | RuntimeException e) {
            throw Messages.unreadable(name, e);
        }
    }

    @Override
    public void close() {
        if (temporary && !path.toFile().delete()) {
            // Windows keeps a file that is still open or mapped.
            path.toFile().deleteOnExit();
        }
    }
}

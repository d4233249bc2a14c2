package org.switchid.io.internal.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.switchid.data.internal.Checks;

/** Writes a file beside its target and moves it into place, so that a failure never damages an existing file. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        /** Writes to the stream, which it may close. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Whether the path is {@code -}. */
    public static boolean isStandardOutput(Path target) {
        return target.toString().equals("-");
    }

    /** Refuses a target that cannot be written, so that long work is not done in vain. */
    public static void checkWritable(Path target) {
        try {
            checkWritable(target, Destination.of(target));
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    private static void checkWritable(Path target, Destination destination) {
        Path path = destination.path();
        Checks.require(destination.descriptor() || !Files.isDirectory(path), "cannot write %s: it is a folder", target);
        if (!destination.isStream()) {
            Path folder = Objects.requireNonNull(path.getParent());
            Checks.require(Files.isDirectory(folder), "cannot write %s: the folder %s does not exist", target, folder);
            Checks.require(
                    Files.isWritable(folder) && (!Files.exists(path) || Files.isWritable(path)),
                    "cannot write %s: no permission",
                    target);
        }
    }

    /** Writes text as UTF-8. */
    public static void writeText(Path target, String text) {
        write(target, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes the content. A link keeps pointing to the new file, and a stream keeps what it held. */
    public static void write(Path target, Content content) {
        try {
            Destination destination = Destination.of(target);
            checkWritable(target, destination);
            if (destination.isStream()) {
                try (OutputStream out = new BufferedOutputStream(destination.open())) {
                    content.writeTo(out);
                }
            } else {
                replace(destination.path(), content);
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    private static UncheckedIOException failure(Path target, IOException cause) {
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return new UncheckedIOException(
                "cannot write " + (isStandardOutput(target) ? "standard output" : target) + ": "
                        + Objects.requireNonNullElse(reason, cause.toString()),
                cause);
    }

    private static String partPrefix(Path target) {
        return ".switchid-"
                + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
    }

    /** Deletes what a killed process left beside a target that nobody else writes. */
    public static void sweep(Path target) {
        try {
            Path path = Destination.of(target).path();
            try (DirectoryStream<Path> parts =
                    Files.newDirectoryStream(path.resolveSibling("."), partPrefix(path) + "*.part")) {
                parts.forEach(part -> FileUtils.deleteQuietly(part.toFile()));
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Path part = target.resolveSibling(partPrefix(target) + UUID.randomUUID() + ".part");
        try {
            try (FileChannel channel =
                    FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(CloseShieldOutputStream.wrap(out));
                out.flush();
                channel.force(true);
            }
            if (Files.exists(target)
                    && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
            }
            try {
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (AtomicMoveNotSupportedException e) {
                Files.move(part, target, StandardCopyOption.REPLACE_EXISTING);
            }
        } finally {
            Files.deleteIfExists(part);
        }
    }
}

package org.switchid.io.internal.file;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * Where bytes that are written to a path end up.
 *
 * @param path the path after all its links, whether a file is there or not; or the link that stands for an open descriptor
 * @param descriptor whether it names a file that this process has open, which only the shell may truncate
 */
record Destination(Path path, boolean descriptor) {
    private static final Pattern DESCRIPTORS = Pattern.compile("/dev/fd|/proc/\\d+(/task/\\d+)?/fd");

    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    static Destination of(Path target) throws IOException {
        if (AtomicFile.isStandardOutput(target)) {
            return new Destination(target, true);
        }
        Path path = target.toAbsolutePath();
        for (int links = 0; links <= MOST_LINKS; links++) {
            Path folder = path.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                return new Destination(path, false);
            }
            folder = folder.toRealPath();
            boolean descriptor = DESCRIPTORS.matcher(folder.toString()).matches();
            if (descriptor || !Files.isSymbolicLink(path)) {
                return new Destination(folder.resolve(path.getFileName()), descriptor);
            }
            path = folder.resolve(Files.readSymbolicLink(path));
        }
        throw new FileSystemException(target.toString(), null, "its links form a loop");
    }

    /** A pipe, a device or an open descriptor takes the bytes as they come, and must never be replaced. */
    boolean isStream() {
        return descriptor || (Files.exists(path) && !Files.isRegularFile(path));
    }

    /** Opens a stream. The standard ones are used themselves, so that what is printed later does not overwrite these bytes. */
    OutputStream open() throws IOException {
        return switch (descriptor ? String.valueOf(path.getFileName()) : "") {
            case "-", "1" -> standard(FileDescriptor.out);
            case "2" -> standard(FileDescriptor.err);
            default -> Files.newOutputStream(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        };
    }

    private static OutputStream standard(FileDescriptor descriptor) {
        return CloseShieldOutputStream.wrap(new FileOutputStream(descriptor));
    }
}

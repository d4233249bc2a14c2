package org.switchid.io.internal.stored;

import java.io.Closeable;
import java.io.IOException;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Messages;

/** Runs the libraries that decode files, so that whatever a file does to them ends as a refusal. */
public final class Decoding {
    /** A step that reads from a file. */
    public interface Step<T> {
        T run() throws IOException;
    }

    private Decoding() {}

    /** The step's result. Libraries allocate and descend on a file's word, so errors of size count as bad input. */
    public static <T> T guarded(String name, Step<T> step) {
        try {
            return step.run();
        } catch (IOException | RuntimeException e) {
            throw Messages.unreadable(name, e);
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw new BadInputException(
                    "cannot read " + name + ": it is damaged, or needs more memory than Java has (see -Xmx)", e);
        }
    }

    /** The result of a step that takes over an open file. The file is closed if the step fails. */
    public static <T> T owning(Closeable file, Step<T> step) throws IOException {
        boolean taken = false;
        try {
            T result = step.run();
            taken = true;
            return result;
        } finally {
            if (!taken) {
                file.close();
            }
        }
    }
}

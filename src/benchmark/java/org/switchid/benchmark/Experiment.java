package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.switchid.data.internal.Checks;

/** One benchmark. To add one, implement this and name it in {@link Benchmarks}. */
public interface Experiment {
    /**
     * Measures, and prints Markdown tables.
     *
     * @param data the folder of measured data, if {@code --data} gave one
     */
    void run(Optional<Path> data, PrintStream out) throws Exception;

    /** The folder of one public data set. */
    static Path folder(Optional<Path> data, String name) {
        Path folder = data.orElseThrow(
                        () -> new IllegalArgumentException("this benchmark needs --data DIR: see datasets/README.md"))
                .resolve(name);
        Checks.require(Files.isDirectory(folder), "%s is missing: see datasets/README.md", folder);
        return folder;
    }
}

package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;

/** One benchmark. To add one, implement this and name it in {@link Benchmarks}. */
interface Experiment {
    /**
     * Measures, and prints Markdown tables.
     *
     * @param data the folder of measured data, if {@code --data} gave one
     */
    void run(Optional<Path> data, PrintStream out) throws Exception;
}

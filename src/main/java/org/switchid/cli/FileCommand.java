package org.switchid.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.threads.Workers;

/** A command that does the same with each of its data files, here or on a cluster. */
interface FileCommand {

    /**
     * Does it with one file.
     *
     * @param question what the command itself asks in this pass over its files
     */
    Findings on(SwitchingModel model, Path file, Serializable question, Sink sink);

    /** Runs the files' jobs somewhere, and hands over their results in the order of the files. */
    interface Place extends AutoCloseable {
        void run(List<Path> files, Serializable question, Consumer<Spool.Result> results);

        @Override
        default void close() {}
    }

    /** On all cores of this machine. */
    default Place here(SwitchingModel model) {
        return (files, question, results) -> {
            try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), () -> false)) {
                // This thread too takes a file that no other has begun.
                files.stream()
                        .map(file -> workers.offer(() -> Spool.of(file, sink -> on(model, file, question, sink))))
                        .toList()
                        .forEach(result -> results.accept(result.get()));
            }
        };
    }
}

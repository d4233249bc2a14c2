package org.switchid.network.internal.dl4j;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.internal.OptionalLibrary;

/** DL4J refuses to run in a caller's workspace, and an array made in one dies with it. These calls start ND4J. */
public final class Workspaces {
    private static final String PURPOSE = "to use DL4J's graphs and arrays";

    private Workspaces() {}

    /** Makes something outside any workspace that is open. */
    public static <T> T outside(Supplier<T> work) {
        OptionalLibrary.ND4J.require(PURPOSE);
        MemoryWorkspace none = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        try (none) {
            return work.get();
        }
    }

    /**
     * Makes something where no workspace is open at all, as {@code graph.output} demands. Workspaces belong to a thread, so
     * that may be on another, and the work must not wait for a lock that the caller holds.
     */
    public static <T> T withNoneOpen(Supplier<T> work) {
        OptionalLibrary.ND4J.require(PURPOSE);
        if (!Nd4j.getWorkspaceManager().anyWorkspaceActiveForCurrentThread()) {
            return work.get();
        }
        try {
            return CompletableFuture.supplyAsync(() -> tidily(work), task -> new Thread(task, "switchid-probe").start())
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static <T> T tidily(Supplier<T> work) {
        try {
            return work.get();
        } finally {
            Nd4j.getWorkspaceManager().destroyAllWorkspacesForCurrentThread();
        }
    }

    /** Does something outside any workspace that is open. */
    public static void runOutside(Runnable work) {
        OptionalLibrary.ND4J.require(PURPOSE);
        MemoryWorkspace none = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        try (none) {
            work.run();
        }
    }
}

package org.switchid.network.internal.dl4j;

import java.util.function.Supplier;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.factory.Nd4j;

/** DL4J refuses to run in a caller's workspace, and an array made in one dies with it. These calls start ND4J. */
public final class Workspaces {
    private Workspaces() {}

    /** Makes something outside any workspace that is open. */
    public static <T> T outside(Supplier<T> work) {
        MemoryWorkspace none = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        try (none) {
            return work.get();
        }
    }

    /** Does something outside any workspace that is open. */
    public static void runOutside(Runnable work) {
        MemoryWorkspace none = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        try (none) {
            work.run();
        }
    }
}

package org.switchid.search;

import java.util.List;
import java.util.function.BiConsumer;

/** Where the trials of one search run. */
interface Backend extends AutoCloseable {
    /** Runs every task, and reports each as it ends, from any thread. */
    void run(List<Task> tasks, BiConsumer<Task, Result> ended);

    /** About how many tasks run at once. */
    int width();

    @Override
    void close();
}

package org.switchid.search;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** Runs trials on this machine's threads. */
final class LocalBackend implements Backend {
    private final HeldOutScore score;
    private final int threads;
    private final ExecutorService pool;

    LocalBackend(HeldOutScore score, int threads) {
        this.score = score;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(
                threads,
                BasicThreadFactory.builder()
                        .namingPattern("switchid-trial-%d")
                        .daemon(true)
                        .build());
    }

    @Override
    public void run(List<Task> tasks, BiConsumer<Task, Result> ended) {
        CompletionService<Map.Entry<Task, Result>> running = new ExecutorCompletionService<>(pool);
        tasks.forEach(task -> {
            var unused = running.submit(() -> Map.entry(task, task.run(score, SweepClock::here)));
        });
        try {
            for (int count = 0; count < tasks.size(); count++) {
                Map.Entry<Task, Result> next = running.take().get();
                ended.accept(next.getKey(), next.getValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the search was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public int width() {
        return threads;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}

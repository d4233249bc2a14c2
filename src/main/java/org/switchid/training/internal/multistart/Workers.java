package org.switchid.training.internal.multistart;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** The threads of one fit, and its cancellation. Results come back in the order of the tasks, whatever the threads did. */
public final class Workers implements AutoCloseable {
    private final ExecutorService pool;
    private final BooleanSupplier cancelRequest;
    private volatile boolean stopped;
    private boolean interrupted;

    /** Starts no thread until there is work. */
    public Workers(int threads, BooleanSupplier cancelRequest) {
        this.cancelRequest = cancelRequest;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "switchid-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Whether the fit should end. */
    public boolean isCancelled() {
        if (!stopped && cancelRequest.getAsBoolean()) {
            stopped = true;
        }
        return stopped;
    }

    /** Throws a {@link CancellationException} if the fit should end. */
    public void checkpoint() {
        if (isCancelled()) {
            throw new CancellationException("the fit was cancelled before it had a model");
        }
    }

    /** Applies the function to every item. */
    public <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return all(items.stream()
                .<Supplier<R>>map(item -> () -> function.apply(item))
                .toList());
    }

    /** Runs every task, and throws what the first that failed threw. */
    public <R> List<R> all(List<Supplier<R>> tasks) {
        List<Future<R>> futures =
                tasks.stream().map(task -> pool.<R>submit(task::get)).toList();
        return futures.stream().map(this::await).toList();
    }

    /** Offers a task to any idle thread. The supplier gives its result, and does the work itself if no thread has begun it. */
    public <R> Supplier<R> offer(Supplier<R> task) {
        CompletableFuture<R> result = new CompletableFuture<>();
        AtomicBoolean taken = new AtomicBoolean();
        pool.execute(() -> {
            if (!taken.getAndSet(true)) {
                result.completeAsync(task, Runnable::run);
            }
        });
        return () -> {
            try {
                return taken.getAndSet(true) ? result.join() : task.get();
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException failure ? failure : e;
            }
        };
    }

    private <R> R await(Future<R> future) {
        while (true) {
            try {
                return future.get();
            } catch (InterruptedException e) {
                // The tasks see the flag and end by themselves, with their best so far.
                interrupted = true;
                stopped = true;
            } catch (ExecutionException e) {
                stopped = true;
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
            }
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.switchid.training.internal.threads;

import java.util.ArrayDeque;
import java.util.Deque;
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
        pool = Executors.newFixedThreadPool(threads, Worker::new);
    }

    private static final class Worker extends Thread {
        Worker(Runnable task) {
            super(task, "switchid-worker");
            setDaemon(true);
        }
    }

    /** Applies the function to every item, with the help of any idle thread. A task may call this, and a failure does not end the fit. */
    public <T, R> List<R> share(List<T> items, Function<T, R> function) {
        if (!(Thread.currentThread() instanceof Worker)) {
            return joined(CompletableFuture.supplyAsync(() -> share(items, function), pool));
        }
        // An idle thread begins at the far end.
        Deque<Supplier<R>> results = new ArrayDeque<>();
        for (int i = items.size() - 1; i >= 0; i--) {
            T item = items.get(i);
            Supplier<R> task = () -> function.apply(item);
            results.addFirst(i == 0 ? task : offer(task));
        }
        return results.stream().map(Supplier::get).toList();
    }

    private static <R> R joined(CompletableFuture<R> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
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

    /** Runs every task, and throws what the first that failed threw. That ends the fit. */
    public <R> List<R> all(List<Supplier<R>> tasks) {
        List<Future<R>> futures =
                tasks.stream().map(task -> pool.<R>submit(task::get)).toList();
        return futures.stream().map(this::await).toList();
    }

    /** Offers a task to any idle thread. The supplier gives its result, and does the work itself if no thread has begun it. */
    public <R> Supplier<R> offer(Supplier<R> task) {
        CompletableFuture<R> result = new CompletableFuture<>();
        AtomicBoolean taken = new AtomicBoolean();
        Runnable run = () -> {
            if (!taken.getAndSet(true)) {
                result.completeAsync(task, Runnable::run);
            }
        };
        pool.execute(run);
        return () -> {
            run.run();
            return joined(result);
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

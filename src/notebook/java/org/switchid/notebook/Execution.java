package org.switchid.notebook;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Progress;

/** Runs each statement on a thread of its own, which can be interrupted, and keeps its value, of which JShell keeps only text. */
final class Execution extends DirectExecutionControl {
    private final AtomicInteger interrupts = new AtomicInteger();
    private volatile @Nullable Running running;
    private Progress.Display progress = Progress.NOWHERE;
    private @Nullable Object value;
    private boolean abandoned;

    private record Running(Thread thread, FutureTask<Object> task) {}

    ExecutionControlProvider provider() {
        return new ExecutionControlProvider() {
            @Override
            public String name() {
                return "switchid";
            }

            @Override
            public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
                return Execution.this;
            }
        };
    }

    void beginCell(Progress.Display progress) {
        this.progress = progress;
        interrupts.set(0);
        abandoned = false;
    }

    @Override
    protected String invoke(Method statement) throws Exception {
        Progress.Display display = progress;
        FutureTask<Object> task = new FutureTask<>(() -> {
            Progress.showOn(display);
            return statement.invoke(null);
        });
        Thread thread = new Thread(task, "cell");
        thread.start();
        running = new Running(thread, task);
        if (interrupts.get() > 0) {
            // It came while the statement was being compiled.
            thread.interrupt();
        }
        try {
            value = task.get();
        } catch (CancellationException e) {
            abandoned = true;
        } catch (ExecutionException e) {
            // JShell wants the InvocationTargetException.
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            running = null;
        }
        return "";
    }

    /** The last statement's value, once. */
    @Nullable
    Object takeValue() {
        Object taken = value;
        value = null;
        return taken;
    }

    /** The first call asks the statement to end, so that a fit can keep its best model. The second stops waiting for it. */
    @Override
    public void stop() {
        boolean again = interrupts.incrementAndGet() > 1;
        Running now = running;
        if (now != null && again) {
            now.task.cancel(true);
        } else if (now != null) {
            now.thread.interrupt();
        }
    }

    void requireUninterrupted() {
        requireUninterrupted("Interrupted.");
    }

    void requireUninterrupted(String message) {
        if (interrupts.get() > 0) {
            throw new CellFailure(
                    abandoned
                            ? "Interrupted, but the statement did not stop. It runs on until it ends or the kernel is restarted."
                            : message);
        }
    }
}

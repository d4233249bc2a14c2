package org.switchid.data.internal;

/**
 * Tells a host, such as a notebook's kernel, how far a long job has come. Only the outermost job on a thread that the host
 * chose is shown, so a search's own fits stay silent, and without a host everything does.
 */
public final class Progress implements AutoCloseable {
    /** Shows nothing. */
    public static final Display NOWHERE = done -> {};

    private static final ThreadLocal<Display> HOST = ThreadLocal.withInitial(() -> NOWHERE);

    private final Display display = HOST.get();

    /** What a host does with the news. */
    public interface Display {
        default void begin(String task) {}

        /** The share done, from 0 to 1. Calls may come from any thread. */
        void advance(double done);

        default void end() {}
    }

    /** Begins a job, which the same thread must close. */
    public Progress(String task) {
        HOST.remove();
        display.begin(task);
    }

    /** Shows the jobs that this thread begins from now on. */
    public static void showOn(Display display) {
        HOST.set(display);
    }

    /** The share done, from 0 to 1. */
    public void advance(double done) {
        display.advance(done);
    }

    @Override
    public void close() {
        HOST.set(display);
        display.end();
    }
}

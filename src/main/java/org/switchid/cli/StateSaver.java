package org.switchid.cli;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.file.AtomicFile;

/** Saves a watch's state now and then, at its end, and when the JVM is told to stop. It holds just the rows that were answered. */
final class StateSaver implements AutoCloseable {
    private static final int SECONDS = 2;

    private final Path file;
    private final Watch watch;
    private final Flushable answers;
    private final Console console;
    private final Thread hook = new Thread(this::saveAndHold, "switchid-stop");
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(BasicThreadFactory.builder()
                    .namingPattern("switchid-state")
                    .daemon(true)
                    .build());
    private long saved = -1;
    private boolean failing;

    StateSaver(Path file, Watch watch, Flushable answers, Console console) {
        this.file = file;
        this.watch = watch;
        this.answers = answers;
        this.console = console;
        AtomicFile.sweep(file);
        Runtime.getRuntime().addShutdownHook(hook);
        watch.onEvent = () -> {
            saved = -1;
            saveOrWarn();
        };
        var unused = timer.scheduleWithFixedDelay(this::saveOrWarn, SECONDS, SECONDS, TimeUnit.SECONDS);
    }

    /** A full disk is no reason to stop answering. */
    private void saveOrWarn() {
        try {
            save();
            failing = false;
        } catch (UncheckedIOException | BadInputException e) {
            if (!failing) {
                console.warn(e.getMessage() + "; the state stays as it was last saved");
            }
            failing = true;
        }
    }

    private void save() {
        watch.turn.lock();
        try {
            // Rows whose answers were not delivered must be sent again, so the last state stands.
            if (watch.rows() != saved && flush()) {
                watch.state().save(file);
                saved = watch.rows();
            }
        } finally {
            watch.turn.unlock();
        }
    }

    private boolean flush() {
        try {
            answers.flush();
            return true;
        } catch (IOException e) {
            // Whoever read the answers has gone, and the thread that writes them reports it.
            return false;
        }
    }

    /** Keeps the turn, so that no later row is answered. If the answers' reader has stalled, the last saved state stands. */
    @SuppressWarnings("LockNotBeforeTry")
    private void saveAndHold() {
        try {
            if (watch.turn.tryLock(SECONDS, TimeUnit.SECONDS)) {
                Thread saver = new Thread(this::flush);
                saver.setDaemon(true);
                saver.start();
                saver.join(TimeUnit.SECONDS.toMillis(SECONDS));
                if (!saver.isAlive()) {
                    saveOrWarn();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        timer.shutdown();
        save();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The hook runs already.
        }
    }
}

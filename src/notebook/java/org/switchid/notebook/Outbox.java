package org.switchid.notebook;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Sends what a cell shows from a thread that nobody interrupts, since an interrupt makes the socket fail in mid-message. */
final class Outbox {
    private static final Executor SENDER = Executors.newSingleThreadExecutor();

    private Outbox() {}

    /** Returns when the message is sent, so that it comes before the cell's end. */
    static void send(Runnable message) {
        CompletableFuture.runAsync(message, SENDER).join();
    }
}

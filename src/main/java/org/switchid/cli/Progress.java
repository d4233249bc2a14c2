package org.switchid.cli;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error if that is a terminal, and nothing otherwise. */
final class Progress implements AutoCloseable {
    private static final int STEPS = 100;

    private final @Nullable ProgressBar bar;

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    Progress(String task) {
        // Java can only tell whether standard output is a terminal, so the launcher says it of standard error.
        boolean terminal =
                Boolean.parseBoolean(System.getProperty("switchid.terminal", String.valueOf(System.console() != null)));
        bar = terminal
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(STEPS)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new ConsoleProgressBarConsumer(System.err, 79))
                        .clearDisplayOnFinish()
                        .build()
                : null;
    }

    /** Shows the share done, from 0 to 1. */
    void show(double done) {
        if (bar != null) {
            bar.stepTo(Math.round(STEPS * done));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}

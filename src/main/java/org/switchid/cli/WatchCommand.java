package org.switchid.cli;

import java.io.BufferedWriter;
import java.io.FilterInputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Alarms;
import org.switchid.inference.EventDetector;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.io.internal.results.SignalStream;
import org.switchid.io.internal.results.WatchState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.AdaptiveFilter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Answers a stream of rows. */
@Command(
        name = "watch",
        description = "Answer each row of standard input at once, with its mode, its prediction and any alarm.")
final class WatchCommand implements Runnable {
    private static final int LISTENING_MILLIS = 100;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    private Path modelFile;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Go on from this file if it is there, and save the filter in it now and then and on exit.")
    private @Nullable Path stateFile;

    @Option(
            names = "--adapt",
            paramLabel = "MEMORY",
            description = "Let the weights follow a drift, over about this many rows, such as 2000.")
    private @Nullable Double memory;

    @Option(
            names = "--keep",
            paramLabel = "A,B",
            description = "Copy these columns, such as the time, into the answers.")
    private List<String> kept = new ArrayList<>();

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "Append a line to this CSV file when a fault or gap begins, and one when it ends.")
    private @Nullable Path eventFile;

    @Option(
            names = "--on-delay",
            paramLabel = "N",
            description = "Begin an event only after this many rows in alarm. Default: by their strength.")
    private @Nullable Integer onDelay;

    @Option(
            names = "--stale",
            paramLabel = "TIME",
            description = "A gap begins when no row comes for this long, such as 30s or 5min.")
    private @Nullable String stale;

    @Mixin
    private IntervalOption bounds;

    @Option(
            names = "--false-alarms",
            paramLabel = "RATE",
            description = "The share of usual rows that may raise an alarm, up to 0.1. Default: 0.001.")
    private double falseAlarms = Alarms.FALSE_ALARMS;

    @Mixin
    private ReadOptions reading;

    @Mixin
    private Console console;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        bounds.check(true);
        Checks.require(onDelay == null || onDelay >= 0, "--on-delay must be 0 or more, but is %s", onDelay);
        Checks.require(
                eventFile != null || (onDelay == null && stale == null), "--on-delay and --stale go with --events");
        Checks.require(
                eventFile == null || !AtomicFile.isStandardOutput(eventFile),
                "--events needs a file, as the answers go to standard output");
        Targets.check("--events", eventFile, Targets.with(List.of(modelFile), stateFile));
        double patience = stale == null ? Double.POSITIVE_INFINITY : TimeSpan.positive("--stale", stale);
        NoveltyDetector.threshold(falseAlarms);
        Checks.require(stateFile == null || !AtomicFile.isStandardOutput(stateFile), "--state needs a file");
        Targets.check("--state", stateFile, List.of(modelFile));
        SwitchingModel model = ModelFile.load(modelFile);
        OnlineFilter filter = memory == null ? Inference.of(model).filter() : new AdaptiveFilter(model, memory);
        Optional<WatchState> state =
                Optional.ofNullable(stateFile).filter(Files::exists).map(file -> WatchState.restore(file, filter));
        state.ifPresent(saved -> console.note("Going on after " + Phrases.count(saved.rows(), "row")));
        if (NoveltyScale.saved(model).isEmpty()) {
            console.warn(
                    "this model has no threshold from held-out rows, so alarms go by its nominal noise: fit it again");
        }
        PrintWriter printer = spec.commandLine().getOut();
        Writer out = new BufferedWriter(printer, 1 << 16);
        Flushable answers = () -> {
            out.flush();
            if (printer.checkError()) {
                throw new IOException("standard output was closed");
            }
        };
        try {
            Watch watch = watch(model, filter, out, answers);
            if (eventFile != null) {
                watch.events = new WatchEvents(
                        eventFile,
                        model,
                        new EventDetector(model.columns(), falseAlarms, Objects.requireNonNullElse(onDelay, 0)),
                        watch.isTimed(),
                        patience);
            }
            state.ifPresent(watch::resume);
            try (StateSaver saver = stateFile == null ? null : new StateSaver(stateFile, watch, answers, console)) {
                run(watch, patience);
                answers.flush();
            }
            // With a state the stream may go on, and so may its event.
            if (watch.events != null && stateFile == null) {
                watch.events.end();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static void run(Watch watch, double patience) throws IOException {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try {
            if (Double.isFinite(patience)) {
                var unused = timer.scheduleWithFixedDelay(watch::listen, 0, LISTENING_MILLIS, TimeUnit.MILLISECONDS);
            }
            watch.run();
        } finally {
            timer.shutdown();
        }
    }

    private Watch watch(SwitchingModel model, OnlineFilter filter, Writer out, Flushable answers) {
        reading.noteMemory(model, console);
        ReadSpecification given = reading.asGiven(model, unchanged -> {}, console::note);
        ReadSpecification remembered = reading.specification(model, unchanged -> {}, console::note);
        if (remembered.step != null && given.step == null) {
            console.note("note: the model's log was resampled, which a stream cannot be: send one row for each step of "
                    + TextTable.figure(remembered.step));
        }
        ReadSpecification specification = given.copy();
        // Only seasons and events read the time.
        specification.time = model.seasons().isEmpty() && eventFile == null ? null : remembered.time;
        specification.fallback = given.time == null ? remembered.fallback : null;
        specification.dialect = remembered.dialect;
        SignalStream signals =
                new SignalStream("standard input", flushing(System.in, answers), specification, ColumnList.split(kept));
        ResultColumns columns = new ResultColumns(
                signals.keptNames(), model.columns().outputs(), model.modes().size(), bounds.interval(), true);
        return new Watch(model, filter, signals, columns, falseAlarms, out, console);
    }

    /** Sends every answer before it asks for more rows. Rows that came together are thus answered in one write. */
    private static InputStream flushing(InputStream in, Flushable answers) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    answers.flush();
                } catch (IOException e) {
                    throw new UncheckedIOException(e.getMessage(), e);
                }
                return super.read(bytes, offset, length);
            }
        };
    }
}

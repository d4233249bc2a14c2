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
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Alarms;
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
            names = "--interval",
            paramLabel = "P",
            description = "Add the bounds that hold each output with this probability, such as 0.95.")
    private @Nullable Double interval;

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
        Checks.require(
                interval == null || (interval > 0 && interval < 1),
                "--interval must lie between 0 and 1, but is %s",
                interval);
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
            state.ifPresent(watch::resume);
            try (StateSaver saver = stateFile == null ? null : new StateSaver(stateFile, watch, answers, console)) {
                watch.run();
                answers.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private Watch watch(SwitchingModel model, OnlineFilter filter, Writer out, Flushable answers) {
        ReadSpecification specification = reading.specification(model, null, console);
        // Only seasons read the time.
        specification.time = model.seasons().isEmpty() ? null : specification.time;
        SignalStream signals =
                new SignalStream("standard input", flushing(System.in, answers), specification, ColumnList.split(kept));
        ResultColumns columns = new ResultColumns(
                signals.keptNames(),
                model.columns().outputs(),
                model.modes().size(),
                interval == null ? OptionalDouble.empty() : OptionalDouble.of(interval),
                true);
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

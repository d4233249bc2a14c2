package org.switchid.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Piece;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Decoder;
import org.switchid.inference.Kind;
import org.switchid.inference.Piecewise;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Decodes a whole recording's modes. */
@Command(name = "segment", description = "Find each row's mode, from the whole recording.")
final class SegmentCommand implements Runnable, FileCommand {
    @Mixin
    private Fleet fleet;

    @Mixin
    private IntervalOption bounds;

    @Option(
            names = "--out",
            paramLabel = "CSV",
            description = "Write one row for each data row to this file, or to standard output for -.")
    private @Nullable Path out;

    @Option(
            names = "--segments",
            paramLabel = "CSV",
            description = "Write one row for each stretch of one mode to this file, which 'fit --labels' reads.")
    private @Nullable Path segments;

    @Option(
            names = "--decoder",
            paramLabel = "NAME",
            description = "beam, window, viterbi or smoother. Default: beam, or the one that trained the model.")
    private @Nullable Decoder decoder;

    @Option(
            names = "--window",
            paramLabel = "W",
            description = "The length for --decoder window. Default: the model's.")
    private @Nullable Integer window;

    @Mixin
    private KeepOption keep;

    @Option(names = "--novelty", description = Fleet.NOVELTY_HELP)
    private boolean novelty;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Map<Table, Path> targets = fleet.targets(out, segments);
        Checks.require(!targets.isEmpty(), "give --out CSV, --segments CSV, --events CSV or --summary CSV");
        Checks.require(window == null || decoder == Decoder.WINDOW, "--window goes with --decoder window only");
        Checks.require(out != null || keep.names().isEmpty(), "--keep adds columns to the file of --out: give --out");
        Checks.require(out != null || !novelty, "--novelty adds columns to the file of --out: give --out");
        bounds.check(out != null);
        Findings findings = fleet.run(this, targets, novelty, Kind.FITTED, console);
        if (findings.unlikely > 0) {
            console.warn("in " + Phrases.count(findings.unlikely, "row")
                    + " the window decoder's mode is not the one with the"
                    + " largest probability; under the default decoder, --decoder beam, they always agree");
        }
        findings.alarms().ifPresent(found -> found.lines().forEach(console::note));
        fleet.end();
    }

    @Override
    public Findings on(SwitchingModel model, Path file, Serializable question, Sink sink) {
        ReadSpecification specification =
                fleet.reading.specification(model, one -> one.kept = keep.names(), sink::note);
        SwitchingModel windowed =
                window == null ? model : model.toBuilder().window(window).build();
        Function<Piece, Trajectory> job =
                decoder == null ? Piecewise.segment(windowed) : Piecewise.segment(windowed, decoder);
        FileRun run =
                new FileRun(fleet, model, file, fleet.targets(out, segments).keySet(), specification, novelty, sink);
        boolean byWindow = Objects.requireNonNullElse(decoder, Decoding.usual(model)) == Decoder.WINDOW;
        return run.trace(
                job.andThen(trajectory -> {
                    run.findings.unlikely += byWindow ? unlikelyRows(trajectory) : 0;
                    return trajectory;
                }),
                bounds.interval());
    }

    /** The rows in which another mode is more probable than the decoded one. */
    private static long unlikelyRows(Trajectory trajectory) {
        return IntStream.range(0, trajectory.rows())
                .filter(row -> IntStream.range(0, trajectory.modeCount())
                        .anyMatch(mode ->
                                trajectory.probability(row, mode) > trajectory.probability(row, trajectory.mode(row))))
                .count();
    }
}

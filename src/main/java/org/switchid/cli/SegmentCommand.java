package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.CsvFile;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Decodes a whole recording's modes. */
@Command(name = "segment", description = "Find each row's mode, from the whole recording.")
final class SegmentCommand implements Runnable {
    @Mixin
    private ModelRun run;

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

    @Option(names = "--novelty", description = AlarmOptions.NOVELTY_HELP)
    private boolean novelty;

    @Mixin
    private AlarmOptions alarms;

    @Mixin
    private Console console;

    @Override
    public void run() {
        check();
        ModelRun.Loaded loaded = run.load(console, out, specification -> specification.kept = keep.names());
        List<Trajectory> trajectories = ModelRun.each(console, loaded, recording -> segment(loaded.model(), recording));
        Optional<StrangeStretches> strange = alarms.find(loaded.model(), loaded.data(), novelty, console);
        if (out != null) {
            run.write(
                    console,
                    out,
                    loaded.data(),
                    trajectories,
                    novelty ? strange.orElseThrow().alarms() : List.of());
        }
        if (segments != null) {
            CsvFile.writeSegments(trajectories, loaded.data(), loaded.model().modeNames(), segments);
            int count =
                    trajectories.stream().mapToInt(one -> one.segments().size()).sum();
            console.note("Wrote " + Phrases.count(count, "segment") + " to " + Targets.name(segments));
        }
        warnOfUnlikelyRows(trajectories);
        strange.filter(found -> !found.isEmpty())
                .ifPresent(found -> found.lines().forEach(console::note));
    }

    private void check() {
        Checks.require(out != null || segments != null, "give --out CSV, --segments CSV or both");
        Checks.require(window == null || decoder == Decoder.WINDOW, "--window goes with --decoder window only");
        Checks.require(out != null || keep.names().isEmpty(), "--keep adds columns to the file of --out: give --out");
        Checks.require(out != null || !novelty, "--novelty adds columns to the file of --out: give --out");
        alarms.check();
        run.checkTarget("--segments", segments);
        if (out != null && segments != null) {
            Targets.checkApart("--segments", segments, "--out", out);
        }
    }

    private void warnOfUnlikelyRows(List<Trajectory> trajectories) {
        long unlikely =
                trajectories.stream().mapToLong(SegmentCommand::unlikelyRows).sum();
        if (unlikely > 0) {
            console.warn("in " + Phrases.count(unlikely, "row") + " the window decoder's mode is not the one with the"
                    + " largest probability; under the default decoder, --decoder beam, they always agree");
        }
    }

    private Trajectory segment(SwitchingModel model, Recording recording) {
        Inference inference = Inference.of(
                window == null ? model : model.toBuilder().window(window).build());
        return decoder == null ? inference.segment(recording) : inference.segment(recording, decoder);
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

package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.results.SampleTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a model from its inputs. */
@Command(name = "simulate", description = "Run the model from the inputs alone.")
final class SimulateCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--out", paramLabel = "CSV", required = true, description = Targets.OUT_HELP)
    private Path out;

    @Option(names = "--warmup", paramLabel = "N", description = "First rows whose outputs set the state. Default: 0.")
    private int warmup;

    @Option(
            names = "--mode-column",
            paramLabel = "COL",
            description = "Modes to impose, by the model's numbers or words.")
    private @Nullable String modeColumn;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Draw this many runs, with noise and random switches, in place of the mean run.")
    private @Nullable Integer samples;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of --samples. Default: 1.")
    private @Nullable Long seed;

    @Mixin
    private KeepOption keep;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--warmup", warmup, 0, Integer.MAX_VALUE);
        Checks.require(samples == null || samples > 0, "--samples must be at least 1, but is %s", samples);
        Checks.require(samples != null || seed == null, "--seed goes with --samples: the mean run draws nothing");
        Checks.require(
                samples == null || run.interval().isEmpty(),
                "--interval goes with the mean run, and not with --samples");
        ModelRun.Loaded loaded = run.load(console, out, specification -> {
            specification.ignoreOutputs = warmup == 0;
            specification.modeColumn = modeColumn;
            specification.kept = keep.names();
        });
        Inference inference = Inference.of(loaded.model());
        if (samples != null) {
            writeSamples(inference, loaded.data().recordings(), samples);
            return;
        }
        List<Trajectory> trajectories = ModelRun.each(
                console,
                loaded,
                recording -> modeColumn == null
                        ? inference.simulate(recording, warmup)
                        : inference.simulateAlongModes(recording, warmup));
        run.write(console, out, loaded.data(), trajectories);
    }

    private void writeSamples(Inference inference, List<Recording> recordings, int count) {
        recordings.forEach(recording -> inference.warnings(recording).forEach(console::warn));
        long first = Objects.requireNonNullElse(seed, 1L);
        SampleTable.write(
                IntStream.range(0, recordings.size())
                        .mapToObj(r -> inference
                                .sampleAlongModes(recordings.get(r), warmup, count, first + ((long) r << 32))
                                .iterator())
                        .toList(),
                recordings.get(0),
                out);
        console.note("Wrote " + Phrases.count(count, "sampled run") + " to " + Targets.name(out));
    }
}

package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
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

    @Mixin
    private KeepOption keep;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--warmup", warmup, 0, Integer.MAX_VALUE);
        ModelRun.Loaded loaded = run.load(console, out, specification -> {
            specification.ignoreOutputs = warmup == 0;
            specification.modeColumn = modeColumn;
            specification.kept = keep.names();
        });
        Inference inference = Inference.of(loaded.model());
        List<Trajectory> trajectories = ModelRun.each(
                console,
                loaded,
                recording -> modeColumn == null
                        ? inference.simulate(recording, warmup)
                        : inference.simulateAlongModes(recording, warmup));
        run.write(console, out, loaded.data(), trajectories, List.of());
    }
}

package org.switchid.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Inference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a model from its inputs. */
@Command(name = "simulate", description = "Run the model from the inputs alone.")
final class SimulateCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--out", paramLabel = "CSV", required = true, description = "The file to write.")
    private Path out;

    @Option(names = "--warmup", paramLabel = "N", description = "First rows whose outputs set the state. Default: 0.")
    private int warmup;

    @Option(
            names = "--mode-column",
            paramLabel = "COL",
            description = "Modes to impose, by the model's numbers or words.")
    private @Nullable String modeColumn;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--warmup", warmup, 0, Integer.MAX_VALUE);
        run.run(
                console,
                out,
                warmup > 0,
                modeColumn,
                (model, recording) -> modeColumn == null
                        ? Inference.of(model).simulate(recording, warmup)
                        : Inference.of(model).simulateAlongModes(recording, warmup));
    }
}

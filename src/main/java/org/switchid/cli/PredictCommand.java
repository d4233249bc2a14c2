package org.switchid.cli;

import java.nio.file.Path;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Inference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Predicts from past outputs. */
@Command(name = "predict", description = "Predict each row's outputs from earlier ones.")
final class PredictCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--out", paramLabel = "CSV", required = true, description = "The file to write.")
    private Path out;

    @Option(names = "--horizon", paramLabel = "H", description = "Row t uses outputs up to row t-H. Default: 1.")
    private int horizon = 1;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--horizon", horizon, 1, Integer.MAX_VALUE);
        run.run(
                console,
                out,
                true,
                null,
                (model, recording) -> Inference.of(model).predict(recording, horizon));
    }
}

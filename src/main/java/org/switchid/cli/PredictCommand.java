package org.switchid.cli;

import org.switchid.data.internal.Checks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Predicts from past outputs. */
@Command(name = "predict", description = "Predict each row's outputs from earlier ones.")
final class PredictCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--horizon", paramLabel = "H", description = "Row t uses outputs up to row t-H. Default: 1.")
    private int horizon = 1;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--horizon", horizon, 1, Integer.MAX_VALUE);
        run.run(console, true, null, (inference, recording) -> inference.predict(recording, horizon));
    }
}

package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Predicts from past outputs. */
@Command(name = "predict", description = "Predict each row's outputs from earlier ones.")
final class PredictCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--out", paramLabel = "CSV", required = true, description = Targets.OUT_HELP)
    private Path out;

    @Option(names = "--horizon", paramLabel = "H", description = "Row t uses outputs up to row t-H. Default: 1.")
    private int horizon = 1;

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
        Checks.inRange("--horizon", horizon, 1, Integer.MAX_VALUE);
        alarms.check();
        ModelRun.Loaded loaded = run.load(console, out, specification -> specification.kept = keep.names());
        List<Trajectory> trajectories = ModelRun.each(
                console, loaded, recording -> Inference.of(loaded.model()).predict(recording, horizon));
        Optional<StrangeStretches> strange = alarms.find(loaded.model(), loaded.data(), novelty, console);
        run.write(
                console,
                out,
                loaded.data(),
                trajectories,
                novelty ? strange.orElseThrow().alarms() : List.of());
        strange.filter(found -> !found.isEmpty())
                .ifPresent(found -> console.warn(found.line() + (novelty ? "" : "; --novelty marks the rows")));
    }
}

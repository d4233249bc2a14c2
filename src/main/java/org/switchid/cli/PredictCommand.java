package org.switchid.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Kind;
import org.switchid.inference.Piecewise;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Predicts from past outputs. */
@Command(name = "predict", description = "Predict each row's outputs from earlier ones.")
final class PredictCommand implements Runnable, FileCommand {
    @Mixin
    private Fleet fleet;

    @Mixin
    private IntervalOption bounds;

    @Option(names = "--out", paramLabel = "CSV", description = Targets.OUT_HELP)
    private @Nullable Path out;

    @Option(names = "--horizon", paramLabel = "H", description = "Row t uses outputs up to row t-H. Default: 1.")
    private int horizon = 1;

    @Mixin
    private KeepOption keep;

    @Option(names = "--novelty", description = Fleet.NOVELTY_HELP)
    private boolean novelty;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--horizon", horizon, 1, Integer.MAX_VALUE);
        Map<Table, Path> targets = fleet.targets(out, null);
        Checks.require(!targets.isEmpty(), "give --out CSV, --events CSV or --summary CSV");
        Checks.require(
                out != null || (!novelty && keep.names().isEmpty()),
                "--novelty and --keep add columns to the file of --out: give --out");
        bounds.check(out != null);
        Findings findings = fleet.run(this, targets, novelty, Kind.PREDICTION, console);
        findings.alarms()
                .ifPresent(found -> console.warn(found.line() + (novelty ? "" : "; --novelty marks the rows")));
        fleet.end();
    }

    @Override
    public Findings on(SwitchingModel model, Path file, Serializable question, Sink sink) {
        ReadSpecification specification =
                fleet.reading.specification(model, one -> one.kept = keep.names(), sink::note);
        return new FileRun(fleet, model, file, fleet.targets(out, null).keySet(), specification, novelty, sink)
                .trace(Piecewise.predict(model, horizon), bounds.interval());
    }
}

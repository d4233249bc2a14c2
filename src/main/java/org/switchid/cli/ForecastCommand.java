package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.CsvFile;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.recording.FutureRows;
import org.switchid.io.internal.recording.ReadSpecification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Predicts past the end of the data. */
@Command(name = "forecast", description = "Predict the rows that follow the end of the data.")
final class ForecastCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--steps", paramLabel = "H", required = true, description = "The number of rows to forecast.")
    private int steps;

    @Option(names = "--out", paramLabel = "CSV", required = true, description = Targets.OUT_HELP)
    private Path out;

    @Option(
            names = "--future",
            paramLabel = "CSV",
            description =
                    "The inputs of those rows: after the data's end if it has the column of --time, else row by row."
                            + " Default: the last inputs are held.")
    private @Nullable Path future;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.inRange("--steps", steps, 1, Limits.ROWS);
        if (future != null) {
            run.checkAlsoRead(future, out);
        }
        ModelRun.Loaded loaded = run.load(console, out, specification -> {});
        List<Recording> recordings = loaded.data().recordings();
        Recording past = recordings.get(recordings.size() - 1);
        if (recordings.size() > 1) {
            console.note("note: the forecast follows the last of " + recordings.size() + " recordings, which has "
                    + Phrases.count(past.rows(), "row"));
        }
        Inference inference = Inference.of(loaded.model());
        inference.warnings(past).forEach(console::warn);
        // Unless they shape the rows, times that the model remembered leave --future to be read row by row.
        ReadSpecification rules = loaded.specification();
        boolean timed = run.namesTime() || rules.step != null || rules.fallback == null || rules.valueColumn != null;
        FutureRows rows = new FutureRows(timed ? rules : Objects.requireNonNull(rules.fallback), loaded.data(), steps);
        Recording ahead = future == null ? rows.held() : rows.read(future);
        if (future == null && !past.columns().inputs().isEmpty()) {
            console.warn("the forecast assumes that the inputs keep their last values (" + lastInputs(past)
                    + "), and its intervals allow for no change in them; --future CSV gives the planned inputs");
        }
        if (future != null) {
            inference.warnings(ahead).forEach(console::warn);
        }
        Trajectory forecast = inference.forecast(past, ahead);
        CsvFile.write(
                List.of(forecast),
                Dataset.of(run.namesTime() ? ahead : ahead.withKept(Map.of())),
                List.of(),
                out,
                run.interval());
        console.note("Wrote " + Phrases.count(steps, "row") + " to " + Targets.name(out) + " (forecast"
                + span(past, ahead) + ")");
    }

    private static String lastInputs(Recording past) {
        List<String> names = past.columns().inputs();
        return IntStream.range(0, names.size())
                .mapToObj(i -> "'" + names.get(i) + "' " + TextTable.figure(past.input(past.rows() - 1, i)))
                .collect(Collectors.joining(", "));
    }

    private static String span(Recording past, Recording ahead) {
        List<String> times = ahead.times();
        if (times.isEmpty()) {
            return past.times().isEmpty()
                    ? "; --time COL adds the rows' times"
                    : "; one row shows no step, so it has no times";
        }
        return times.size() == 1
                ? " for " + times.get(0)
                : " from " + times.get(0) + " until " + times.get(times.size() - 1);
    }
}

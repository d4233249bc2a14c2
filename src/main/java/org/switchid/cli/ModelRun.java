package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What segment, predict and simulate share: a model and a data file in, one CSV row for each data row out. */
@Command
final class ModelRun {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "DATA",
            description = "A data file with the model's columns, or - for standard input.")
    private Path dataFile;

    @Option(
            names = "--interval",
            paramLabel = "P",
            description = "Add the bounds that hold each output with this probability, such as 0.95.")
    private @Nullable Double interval;

    @Mixin
    private ReadOptions reading;

    /** The model, and what it says of each recording. */
    record Outcome(SwitchingModel model, Dataset data, List<Trajectory> trajectories) {}

    /** Refuses a file to write that cannot be written, or that is the model, the data or this other one. */
    void checkTarget(String option, @Nullable Path target, @Nullable Path other) {
        Targets.check(option, target, Targets.with(List.of(modelFile, dataFile), other));
    }

    /** Runs the job on each recording, and writes the rows if there is a file for them. */
    Outcome run(
            Console console,
            @Nullable Path out,
            boolean withOutputs,
            @Nullable String modeColumn,
            BiFunction<SwitchingModel, Recording, Trajectory> job) {
        Checks.require(
                interval == null || (interval > 0 && interval < 1),
                "--interval must lie between 0 and 1, but is %s",
                interval);
        Checks.require(interval == null || out != null, "--interval adds columns to the file of --out: give --out");
        checkTarget("--out", out, null);
        SwitchingModel model = ModelFile.load(modelFile);
        ReadSpecification specification =
                reading.specification(model.columns(), modeColumn, model.modeNames(), console);
        specification.ignoreOutputs = !withOutputs;
        Dataset data = ReadOptions.read(specification, List.of(dataFile));
        Checks.require(
                !model.modeNames().isEmpty()
                        || data.recordings().get(0).modeNames().isEmpty(),
                "--mode-column '%s' holds words, but this model's modes have only numbers",
                modeColumn);
        Inference inference = Inference.of(model);
        data.recordings().forEach(recording -> inference.warnings(recording).forEach(console::warn));
        List<Trajectory> trajectories = data.recordings().stream()
                .map(recording -> job.apply(model, recording))
                .toList();
        for (int i = 0; i < trajectories.size(); i++) {
            Phrases.outliers(data.recordings().get(i), trajectories.get(i)::outliers)
                    .forEach(console::warn);
        }
        if (out != null) {
            CsvFile.write(trajectories, out, interval == null ? OptionalDouble.empty() : OptionalDouble.of(interval));
            console.note("Wrote " + data.rows() + " rows to " + out + " ("
                    + trajectories.get(0).kind().label() + ")");
        }
        return new Outcome(model, data, trajectories);
    }
}

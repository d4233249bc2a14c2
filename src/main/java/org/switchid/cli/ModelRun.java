package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Alarms;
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

/** What segment, predict, forecast and simulate share: a model and a data file in, and rows of CSV out. */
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

    /** The model, the data, and how they were read. */
    record Loaded(SwitchingModel model, ReadSpecification specification, Dataset data) {}

    /** Refuses a file to write that cannot be written, or that is the model or the data. */
    void checkTarget(String option, @Nullable Path target) {
        Targets.checkResult(option, target, List.of(modelFile, dataFile));
    }

    /** Refuses a further file to read that would be overwritten, or that is standard input as the data are. */
    void checkAlsoRead(Path file, Path out) {
        ReadOptions.requireOnePipe(List.of(dataFile, file));
        Targets.checkResult("--out", out, List.of(file));
    }

    OptionalDouble interval() {
        return interval == null ? OptionalDouble.empty() : OptionalDouble.of(interval);
    }

    /** Checks the options, and reads the model and the data. The command may change what is read. */
    Loaded load(Console console, @Nullable Path out, Consumer<ReadSpecification> change) {
        Checks.require(
                interval == null || (interval > 0 && interval < 1),
                "--interval must lie between 0 and 1, but is %s",
                interval);
        Checks.require(interval == null || out != null, "--interval adds columns to the file of --out: give --out");
        checkTarget("--out", out);
        SwitchingModel model = ModelFile.load(modelFile);
        ReadSpecification specification = reading.specification(model, null, console);
        change.accept(specification);
        Dataset data = ReadOptions.read(specification, List.of(dataFile));
        Checks.require(
                !model.modeNames().isEmpty()
                        || data.recordings().get(0).modeNames().isEmpty(),
                "--mode-column '%s' holds words, but this model's modes have only numbers",
                specification.modeColumn);
        return new Loaded(model, specification, data);
    }

    /** Runs the job on each recording. */
    static List<Trajectory> each(Console console, Loaded loaded, Function<Recording, Trajectory> job) {
        List<Recording> recordings = loaded.data().recordings();
        Inference inference = Inference.of(loaded.model());
        recordings.forEach(recording -> inference.warnings(recording).forEach(console::warn));
        List<Trajectory> trajectories = recordings.stream().map(job).toList();
        for (int i = 0; i < trajectories.size(); i++) {
            Phrases.outliers(recordings.get(i), trajectories.get(i)::outliers).forEach(console::warn);
        }
        return trajectories;
    }

    /** Writes one row for each data row. There may be no alarms. */
    void write(Console console, Path out, Dataset data, List<Trajectory> trajectories, List<Alarms> alarms) {
        CsvFile.write(trajectories, data, alarms, out, interval());
        console.note("Wrote " + data.rows() + " rows to " + Targets.name(out) + " ("
                + trajectories.get(0).kind().label() + ")");
    }
}

package org.switchid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.switchid.data.Dataset;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.rows.OutlierWarnings;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.pieces.Pieces;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What forecast and simulate share: a model and a data file in, and rows of CSV out. */
@Command
final class ModelRun {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "DATA",
            description = "A data file with the model's columns, or - for standard input.")
    private Path dataFile;

    @Mixin
    private IntervalOption bounds;

    @Mixin
    private ReadOptions reading;

    /** The model, the data, and how they were read. */
    record Loaded(SwitchingModel model, ReadSpecification specification, Dataset data) {}

    /** Refuses a further file to read that would be overwritten, or that is standard input as the data are. */
    void checkAlsoRead(Path file, Path out) {
        ReadOptions.requireOnePipe(List.of(dataFile, file));
        Targets.checkResult("--out", out, List.of(file));
    }

    OptionalDouble interval() {
        return bounds.interval();
    }

    /** Checks the options, and reads the model and the data. The command may change what is read. */
    Loaded load(Console console, Path out, Consumer<ReadSpecification> change) {
        bounds.check(true);
        Targets.checkResult("--out", out, List.of(modelFile, dataFile));
        SwitchingModel model = ModelFile.load(modelFile);
        reading.noteMemory(model, console);
        List<Recording> recordings = new ArrayList<>();
        ReadSpecification specification = Pieces.read(
                reading.specification(model, change, console::note),
                dataFile,
                Integer.MAX_VALUE,
                piece -> recordings.add(piece.rows()));
        Dataset data = new Dataset(recordings);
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
            new OutlierWarnings()
                    .add(Piece.of(recordings.get(i)), trajectories.get(i)::outliers)
                    .forEach(console::warn);
        }
        return trajectories;
    }

    boolean namesTime() {
        return reading.namesTime();
    }

    /** Writes one row for each data row. */
    void write(Console console, Path out, Dataset data, List<Trajectory> trajectories) {
        CsvFile.write(trajectories, data, List.of(), out, interval());
        console.note("Wrote " + data.rows() + " rows to " + Targets.name(out) + " ("
                + trajectories.get(0).kind().label() + ")");
    }
}

package org.switchid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.io.RecordingReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and columns to learn from, and the model file to write. */
@Command
final class TrainingData {
    @Parameters(paramLabel = "DATA", arity = "1..*", description = "Data files, each one recording.")
    List<Path> files;

    @Option(names = "--inputs", split = ",", paramLabel = "COL", description = "Input columns. Default: none.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--outputs", split = ",", paramLabel = "COL", required = true, description = "Output columns.")
    private List<String> outputs;

    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The model file to write.")
    Path model;

    @Option(names = "--mode-column", paramLabel = "COL", description = "Known modes, from 0; empty where unknown.")
    private @Nullable String modeColumn;

    @Mixin
    ReadOptions reading;

    Dataset read(Console console) {
        Targets.check("--model", model, files);
        return read(files, console);
    }

    /** Reads other files that have the same columns. */
    Dataset read(List<Path> others, Console console) {
        return reading.read(RecordingReader.of(new Columns(inputs, outputs)), modeColumn, others, console);
    }
}

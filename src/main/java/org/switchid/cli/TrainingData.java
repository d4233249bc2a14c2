package org.switchid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.io.internal.cell.Indicator;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.segments.Labels;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and columns to learn from, and the model file to write. */
@Command
final class TrainingData {
    @Parameters(
            paramLabel = "DATA",
            arity = "1..*",
            description = "Data files, each one recording; - is standard input.")
    private List<Path> files;

    @Option(
            names = "--inputs",
            paramLabel = "A,B",
            description = "What drives the system: columns, or patterns such as 'valve_*'. Default: none.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--outputs",
            paramLabel = "Y,Z",
            required = true,
            description = "What is measured. A name with a comma goes in double quotes.")
    private List<String> outputs;

    @Option(names = "--model", paramLabel = "FILE", required = true, description = "The model file to write.")
    Path model;

    @Option(
            names = "--mode-column",
            paramLabel = "COL",
            description = "Known modes, as numbers from 0 or words; empty where unknown.")
    private @Nullable String modeColumn;

    @Option(
            names = "--labels",
            paramLabel = "CSV",
            description =
                    "Known stretches, as 'segment --segments' writes them: start_row and end_row or start_time and end_time, and mode or name.")
    private @Nullable Path labels;

    @Option(names = "--report", paramLabel = "HTML", description = "Write a report on the training data to this file.")
    @Nullable
    Path report;

    @Mixin
    ReadOptions reading;

    private List<String> modeNames = List.of();

    private @Nullable Columns modelColumns;

    /** Reads the columns in this model's order and spelling if they are the same ones, and numbers word labels as it does. */
    void follow(SwitchingModel origin) {
        modeNames = origin.modeNames();
        Function<List<String>, List<String>> plain = names -> names.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .toList();
        List<String> given = plain.apply(ColumnList.split(inputs));
        List<String> known = origin.columns().inputs().stream()
                .map(name -> Names.isAmong(given, name) ? name : Indicator.columnOf(name))
                .toList();
        if (given.equals(plain.apply(known))
                && plain.apply(ColumnList.split(outputs))
                        .equals(plain.apply(origin.columns().outputs()))) {
            modelColumns = origin.columns();
        }
    }

    /** The files that are read, and so must not be written. */
    List<Path> sources() {
        return Targets.with(files, labels);
    }

    /** The number of modes for a command that was given none: the usual one, or more if the labels need more. */
    int modes(int usual, Dataset data, Console console) {
        if (labels == null || data.modeCount() <= usual) {
            return usual;
        }
        console.note("note: the labels go up to mode " + (data.modeCount() - 1) + ", so the model has "
                + data.modeCount() + " modes");
        return data.modeCount();
    }

    Dataset read(Console console) {
        Targets.check("--model", model, sources());
        Targets.check("--report", report, Targets.with(sources(), model));
        ReadOptions.requireOnePipe(sources());
        Dataset data = read(files, console);
        if (labels != null) {
            data = Labels.read(reading.specification(data.columns(), modeColumn, modeNames, console), labels, data);
        }
        modeNames = data.recordings().get(0).modeNames();
        modelColumns = data.columns();
        return data;
    }

    /** Reads other files that have the same columns, and read their words and modes as the training files do. */
    Dataset read(List<Path> others, Console console) {
        Columns columns =
                modelColumns != null ? modelColumns : new Columns(ColumnList.split(inputs), ColumnList.split(outputs));
        ReadSpecification specification = reading.specification(columns, modeColumn, modeNames, console);
        specification.findWords = modelColumns == null;
        specification.checkTime = true;
        return ReadOptions.read(specification, others);
    }
}

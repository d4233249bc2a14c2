package org.switchid.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Kind;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What segment, predict and evaluate share: a model, many data files of any length, and the tables that come of them. */
@Command
final class Fleet {

    static final String NOVELTY_HELP =
            "Add the columns novelty (larger is stranger), alarm (0 or 1) and, with several outputs, blame.";

    /** What one line of a summary stands for. */
    enum Per {
        RECORDING,
        DAY
    }

    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    Path modelFile;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "DATA",
            description = "Data files with the model's columns, or - for standard input.")
    List<Path> files;

    @Option(
            names = "--events",
            paramLabel = "CSV",
            description = "Write what happened to this file: one row for each fault or gap.")
    private @Nullable Path events;

    @Option(names = "--summary", paramLabel = "CSV", description = "Write the time in each mode to this file.")
    private @Nullable Path summary;

    @Option(
            names = "--per",
            paramLabel = "WHAT",
            description = "Summarise each recording, or each day of it. Default: recording.")
    @Nullable
    Per per;

    @Option(
            names = "--false-alarms",
            paramLabel = "RATE",
            description = "The share of usual rows that may raise an alarm, up to 0.1. Default: 0.001.")
    @Nullable
    Double rate;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Share the files out on Spark, such as local[4] or spark://host:7077.")
    @Nullable
    String master;

    @Mixin
    ReadOptions reading;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    private final List<Path> failed = new ArrayList<>();

    /** The tables to write: the command's own, of which any may be null, and those of these options. */
    Map<Table, Path> targets(@Nullable Path out, @Nullable Path segments) {
        Map<Table, Path> targets = new EnumMap<>(Table.class);
        Optional.ofNullable(out).ifPresent(path -> targets.put(Table.OUT, path));
        Optional.ofNullable(segments).ifPresent(path -> targets.put(Table.SEGMENTS, path));
        Optional.ofNullable(events).ifPresent(path -> targets.put(Table.EVENTS, path));
        Optional.ofNullable(summary).ifPresent(path -> targets.put(Table.SUMMARY, path));
        return targets;
    }

    /** Checks the options before the work begins, and loads the model. */
    SwitchingModel load(Map<Table, Path> targets, boolean novelty, Console console) {
        Checks.require(
                rate == null || (rate > 0 && rate <= 0.1),
                "--false-alarms must lie above 0 and up to 0.1, but is %s",
                rate);
        Checks.require(per == null || summary != null, "--per goes with --summary");
        ReadOptions.requireOnePipe(files);
        Checks.require(
                master == null || !files.contains(Path.of("-")), "--spark needs files, and cannot read standard input");
        targets.forEach((table, target) -> {
            Targets.checkResult(table.option, target, Targets.with(files, modelFile));
            targets.forEach((earlier, other) -> {
                if (earlier.compareTo(table) < 0) {
                    Targets.checkApart(table.option, target, earlier.option, other);
                }
            });
        });
        SwitchingModel model = ModelFile.load(modelFile);
        reading.specification(model, unchanged -> {}, console::note).check();
        reading.noteMemory(model, console);
        if (asksForAlarms(novelty) && NoveltyScale.saved(model).isEmpty()) {
            console.warn(
                    "this model holds no record of its usual errors, so its alarms go by its nominal noise and may be"
                            + " too many; fit it again to set their threshold");
        }
        return model;
    }

    boolean asksForAlarms(boolean novelty) {
        return novelty || rate != null || events != null;
    }

    /** The whole work of a command that needs one pass. */
    Findings run(FileCommand command, Map<Table, Path> targets, boolean novelty, Kind kind, Console console) {
        SwitchingModel model = load(targets, novelty, console);
        try (FileCommand.Place place = place(command, model)) {
            Findings findings = pass(command, place, model, "", targets, console);
            noteTables(findings, targets, kind, console);
            return findings;
        }
    }

    /** Where the files' jobs run. */
    FileCommand.Place place(FileCommand command, SwitchingModel model) {
        return master == null
                ? command.here(model)
                : Cluster.find()
                        .place(master, spec.commandLine().getParseResult().originalArgs(), model);
    }

    /** One pass over the files. Of several, a bad one is named and left out, also of later passes. */
    Findings pass(
            FileCommand command,
            FileCommand.Place place,
            SwitchingModel model,
            Serializable question,
            Map<Table, Path> targets,
            Console console) {
        Findings all = new Findings();
        TableFiles.write(targets, console, tables -> {
            if (files.size() == 1 && master == null) {
                all.add(command.on(model, files.get(0), question, tables));
                return;
            }
            List<Path> left =
                    files.stream().filter(file -> !failed.contains(file)).toList();
            Iterator<Path> names = left.iterator();
            place.run(left, question, result -> {
                Path file = names.next();
                if (result.failure().isEmpty()) {
                    tables.follow(all.recordings);
                    tables.replay(result.lines());
                    all.add(result.findings());
                } else {
                    leaveOut(file, result.failure(), console);
                }
                FileUtils.deleteQuietly(result.lines().toFile());
            });
        });
        return all;
    }

    /** Names a bad file, or fails if no other is left. */
    void leaveOut(Path file, String cause, Console console) {
        failed.add(file);
        Checks.require(!failed.containsAll(files), "%s", cause);
        console.note("switchid: " + cause);
    }

    /** Says what was written, and what kind of numbers the rows hold. */
    void noteTables(Findings findings, Map<Table, Path> targets, Kind kind, Console console) {
        targets.forEach((table, target) ->
                console.note("Wrote " + Phrases.count(findings.lines.getOrDefault(table, 0L), table.noun) + " to "
                        + Targets.name(target) + (table == Table.OUT ? " (" + kind.label() + ")" : "")));
    }

    /** Fails if any file was left out. The results of the others stand. */
    void end() {
        Checks.require(
                failed.isEmpty(),
                "%d of %d files %s left out, and the results are those of the others: %s",
                failed.size(),
                files.size(),
                failed.size() == 1 ? "was" : "were",
                failed.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
}

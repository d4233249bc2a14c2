package org.switchid.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scorer;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.io.internal.pieces.Pieces;
import org.switchid.io.internal.recording.ModeLabels;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.Analysis;
import org.switchid.report.internal.ReportPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores a saved model. */
@Command(name = "evaluate", description = "Score a model on recordings: fitted, prediction and simulation.")
final class EvaluateCommand implements Runnable, FileCommand {

    /** Asks for the words of the mode column, which are numbered over all files. */
    private record Words() implements Serializable {}

    /** Asks for the scores, or with an agreement for those of the run along the labels. */
    private record Scoring(List<String> words, @Nullable ModeAgreement match) implements Serializable {}

    @Mixin
    private Fleet fleet;

    @Option(
            names = "--warmup",
            paramLabel = "N",
            description = "First rows of each recording: they set the state and are not scored.")
    private int warmup;

    @Option(
            names = "--mode-column",
            paramLabel = "COL",
            description = "True modes, to score the model's against and to simulate along.")
    private @Nullable String modeColumn;

    @Option(names = "--report", paramLabel = "HTML", description = "Write a report to this file.")
    private @Nullable Path report;

    @Mixin
    private JsonOption json;

    @Mixin
    private RefitCommand refit;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Map<Table, Path> targets = fleet.targets(null, null);
        Targets.check(
                "--report",
                report,
                Targets.with(fleet.files, fleet.modelFile, targets.get(Table.EVENTS), targets.get(Table.SUMMARY)));
        Checks.require(
                targets.values().stream().noneMatch(AtomicFile::isStandardOutput),
                "the scores go to standard output: name a file for --events and --summary");
        Checks.require(
                report == null || fleet.master == null,
                "--report holds all rows in memory, and so does not go with --spark");
        SwitchingModel model = fleet.load(targets, false, console);
        // Standard input cannot be read for a second pass.
        Outcome outcome = report != null || (modeColumn != null && fleet.files.contains(Path.of("-")))
                ? inMemory(model, targets)
                : inPasses(model, targets);
        Evaluation evaluation = outcome.evaluation();
        evaluation.warnings().forEach(console::warn);
        evaluation.shortcomings().forEach(console::warn);
        fleet.noteTables(outcome.findings(), targets, Kind.FITTED, console);
        Optional<StrangeStretches> strange = Optional.ofNullable(outcome.findings().strange);
        if (json.isWanted()) {
            Map<String, Object> result = ScoreSummary.json(evaluation);
            strange.ifPresent(found -> result.put("strangeStretches", found.json()));
            console.printJson(result);
        } else {
            console.print("%s", ScoreSummary.text(evaluation));
            strange.ifPresent(found -> console.print("%n%s", String.join(System.lineSeparator(), found.lines())));
        }
        fleet.end();
    }

    private record Outcome(Evaluation evaluation, Findings findings) {}

    private Outcome inPasses(SwitchingModel model, Map<Table, Path> targets) {
        try (Place place = fleet.place(this, model)) {
            List<String> words = modeColumn == null || !model.modeNames().isEmpty()
                    ? model.modeNames()
                    : ModeLabels.inOrder(fleet.pass(this, place, model, new Words(), Map.of(), console).labels);
            Findings findings = fleet.pass(this, place, model, new Scoring(words, null), targets, console);
            Scorer all = new Scorer(model, warmup);
            findings.scorers.forEach(all::merge);
            all.modeAgreement()
                    .ifPresent(match -> fleet.pass(this, place, model, new Scoring(words, match), Map.of(), console)
                            .scorers
                            .forEach(all::merge));
            return new Outcome(all.evaluation(), findings);
        }
    }

    private ReadSpecification specification(SwitchingModel model, List<String> words, Consumer<String> listener) {
        return fleet.reading.specification(
                model,
                one -> {
                    one.modeColumn = modeColumn;
                    one.modeNames = words;
                },
                listener);
    }

    @Override
    public Findings on(SwitchingModel model, Path file, Serializable question, Sink sink) {
        Findings found = new Findings();
        if (!(question instanceof Scoring scoring)) {
            Pieces.read(
                    specification(model, List.of(), line -> {}),
                    file,
                    piece -> found.labels.addAll(piece.rows().modeNames()));
            return found;
        }
        Scorer scorer = new Scorer(model, warmup);
        ModeAgreement match = scoring.match();
        if (match != null) {
            Pieces.read(
                    specification(model, scoring.words(), line -> {}),
                    file,
                    piece -> scorer.addAlongLabels(piece, match, run -> {}));
        } else {
            if (model.modeNames().isEmpty() && !scoring.words().isEmpty() && file.equals(fleet.files.get(0))) {
                sink.note("note: " + Messages.numbering(scoring.words()));
            }
            ReadSpecification specification = specification(model, scoring.words(), sink::note);
            FileRun work =
                    new FileRun(fleet, model, file, fleet.targets(null, null).keySet(), specification, false, sink);
            Pieces.read(specification, file, piece -> {
                work.begin(piece);
                scorer.add(piece, run -> {
                    if (run.kind() == Kind.FITTED) {
                        work.summarise(piece, run);
                    }
                });
            });
            found.add(work.findings);
        }
        found.scorers.add(scorer);
        return found;
    }

    private Outcome inMemory(SwitchingModel model, Map<Table, Path> targets) {
        List<String> warnings = new ArrayList<>();
        ReadSpecification specification = specification(model, model.modeNames(), line -> {
            console.note(line);
            if (line.startsWith(Console.WARNING)) {
                warnings.add(line.substring(Console.WARNING.length()));
            }
        });
        List<Recording> recordings = new ArrayList<>();
        Findings findings = new Findings();
        TableFiles.write(targets, console, tables -> {
            for (Path file : fleet.files) {
                List<Piece> pieces = new ArrayList<>();
                try {
                    Pieces.read(specification, file, Integer.MAX_VALUE, pieces::add);
                } catch (BadInputException e) {
                    fleet.leaveOut(file, String.valueOf(e.getMessage()), console);
                    continue;
                }
                tables.follow(findings.recordings);
                FileRun work = new FileRun(fleet, model, file, targets.keySet(), specification, false, tables);
                for (Piece piece : pieces) {
                    recordings.add(piece.rows());
                    work.begin(piece);
                    if (targets.containsKey(Table.SUMMARY)) {
                        work.summarise(piece, Inference.of(model).segment(piece.rows()));
                    }
                }
                findings.add(work.findings);
            }
        });
        Dataset data = new Dataset(ModeLabels.numberedAlike(recordings));
        return new Outcome(
                report == null
                        ? Evaluation.of(model, data, warmup)
                        : ReportPage.write(
                                report,
                                new Analysis(model, data, warmup, warnings),
                                null,
                                null,
                                refit.anew(model, fleet.modelFile, fleet.files)),
                findings);
    }
}

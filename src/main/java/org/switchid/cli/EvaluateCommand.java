package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.evaluation.Evaluation;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.Analysis;
import org.switchid.report.internal.ReportPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores a saved model. */
@Command(name = "evaluate", description = "Score a model on recordings: fitted, prediction and simulation.")
final class EvaluateCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    private Path modelFile;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "DATA",
            description = "Data files; their errors are pooled.")
    private List<Path> files;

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
    private AlarmOptions alarms;

    @Mixin
    private JsonOption json;

    @Mixin
    private ReadOptions reading;

    @Mixin
    private RefitCommand refit;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Targets.check("--report", report, Targets.with(files, modelFile));
        alarms.check();
        SwitchingModel model = ModelFile.load(modelFile);
        Dataset data = ReadOptions.read(reading.specification(model, modeColumn, console), files);
        data.recordings()
                .forEach(recording -> Inference.of(model).warnings(recording).forEach(console::warn));
        Evaluation evaluation = report == null
                ? Evaluation.of(model, data, warmup)
                : ReportPage.write(
                        report,
                        new Analysis(model, data, warmup, reading.warnings()),
                        null,
                        null,
                        refit.anew(model, modelFile, files));
        evaluation.warnings().forEach(console::warn);
        evaluation.shortcomings().forEach(console::warn);
        Optional<StrangeStretches> strange = evaluation.failures().containsKey(Kind.PREDICTION)
                ? Optional.empty()
                : alarms.find(model, data, false, console);
        if (json.isWanted()) {
            Map<String, Object> result = ScoreSummary.json(evaluation);
            strange.ifPresent(found -> result.put("strangeStretches", found.json()));
            console.printJson(result);
        } else {
            console.print("%s", ScoreSummary.text(evaluation));
            strange.ifPresent(found -> console.print("%n%s", String.join(System.lineSeparator(), found.lines())));
        }
    }
}

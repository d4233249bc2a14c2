package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.switchid.evaluation.Baseline;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Residuals;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Kind;
import org.switchid.report.internal.explorer.Units;

/** The scores beside their baselines, and what is left in the errors. */
final class ScoreSections {
    private static final int MOST_INPUTS = 7;

    private ScoreSections() {}

    /** What a kind of run may use, in a sentence. */
    static String meaning(Kind kind, int warmup) {
        return switch (kind) {
            case FITTED -> "One row ahead, along modes that were decoded from all outputs, later ones too.";
            case PREDICTION -> "One row ahead, from the inputs and past outputs only.";
            case SIMULATION ->
                "A free run from the inputs, which sees no measured output"
                        + (warmup == 0 ? "." : " after its " + Page.count(warmup, "warm-up row") + ".");
            case SIMULATION_MODES_GIVEN -> "A free run that is told the labelled modes.";
        };
    }

    static void scores(Page page, Analysis analysis) {
        Evaluation evaluation = analysis.evaluation;
        page.table(
                3,
                List.of(
                        "kind",
                        "output",
                        "baseline",
                        "RMSE",
                        "baseline's RMSE",
                        "BFR",
                        "MAE",
                        "in 95% interval",
                        "modes right",
                        "commonest mode"),
                evaluation.scores().stream()
                        .flatMap(scores -> IntStream.range(0, scores.outputs().size())
                                .mapToObj(output -> row(analysis, scores, output)))
                        .toList());
        evaluation.notes().forEach(note -> page.paragraph(Page.sentence(note)));
        page.within("dl", "note", () -> {
            BiConsumer<String, String> define = (term, meaning) -> {
                page.element("dt", "", term);
                page.element("dd", "", meaning);
            };
            evaluation
                    .scores()
                    .forEach(scores -> define.accept(scores.kind().label(), meaning(scores.kind(), analysis.warmup)));
            define.accept(
                    "RMSE, MAE", "The root mean squared error and the mean absolute error, in the output's units.");
            define.accept(
                    "BFR",
                    "The best fit rate, 100 (1 - RMSE / standard deviation): 100 is perfect, and 0 is as good as the output's mean.");
            define.accept(
                    "baseline",
                    "A simple rule, scored on the same values. The linear model was fitted on the training data.");
        });
    }

    private static List<String> row(Analysis analysis, Scores scores, int index) {
        Evaluation evaluation = analysis.evaluation;
        Scores.Output output = scores.outputs().get(index);
        Optional<Baseline> baseline = evaluation.baseline(scores.kind());
        Optional<ModeAgreement> modes = evaluation.modeAgreement(scores.kind());
        return List.of(
                scores.kind().label(),
                Units.titled(analysis.data, output.name()),
                baseline.map(Baseline::name).orElse("-"),
                Page.number("%.4g", output.rmse()),
                baseline.map(one -> Page.number("%.4g", one.outputs().get(index).rmse()))
                        .orElse("-"),
                Page.number("%.2f", output.bfr()),
                Page.number("%.4g", output.mae()),
                Page.percent(evaluation.coverage(scores.kind()).get(index)),
                modes.map(one -> Page.percent(one.accuracy())).orElse("-"),
                modes.map(one -> Page.percent(one.baseline())).orElse("-"));
    }

    static void residuals(Page page, Analysis analysis) {
        List<String> inputs = analysis.data.columns().inputs();
        page.note(
                "The fitted one-step errors, each over its standard deviation. Pure noise keeps 95% of the points inside the grey band."
                        + " A model trained for free runs may leave a pattern here and still simulate well."
                        + (analysis.residuals.size()
                                        < analysis.data.columns().outputs().size()
                                ? " Only the first " + analysis.residuals.size() + " outputs are checked."
                                : "")
                        + (inputs.size() > MOST_INPUTS ? " Only the first " + MOST_INPUTS + " inputs are drawn." : ""));
        for (Residuals residuals : analysis.residuals) {
            List<Plot> plots = new ArrayList<>();
            plots.add(correlations(
                    "Autocorrelation of the errors",
                    residuals,
                    List.of(byLag("errors", 1, residuals.autocorrelation()))));
            if (!inputs.isEmpty()) {
                plots.add(correlations(
                        "Correlation with earlier inputs",
                        residuals,
                        IntStream.range(0, Math.min(MOST_INPUTS, inputs.size()))
                                .mapToObj(input -> byLag(inputs.get(input), 0, residuals.crossCorrelation(input)))
                                .toList()));
            }
            page.within("div", "together", () -> {
                page.element("h3", "", residuals.name());
                page.paragraph(residuals.verdict());
                page.plots(plots);
            });
        }
    }

    private static Plot.Series byLag(String name, int firstLag, double[] values) {
        return Plot.Series.of(name, "line", values.length, i -> firstLag + i, i -> values[i]);
    }

    private static Plot correlations(String title, Residuals residuals, List<Plot.Series> series) {
        return new Plot(title, "lag, rows", "correlation", false, List.of(), residuals.band(), series);
    }
}

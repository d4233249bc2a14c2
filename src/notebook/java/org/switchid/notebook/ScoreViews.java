package org.switchid.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.switchid.evaluation.Baseline;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Residuals;
import org.switchid.evaluation.Scores;
import org.switchid.report.Charts;
import org.switchid.search.SearchResult;
import org.switchid.search.internal.Leaderboard;

/** Shows how good models are: evaluations, residuals and searches. */
final class ScoreViews {
    private static final int MOST_TRIALS = 10;
    private static final String BFR = "BFR is the best fit rate: 100 is perfect, and 0 is no better than the mean.";

    private ScoreViews() {}

    static Html scores(Scores scores) {
        return new Html()
                .table(
                        List.of("kind", "output", "BFR", "RMSE", "mean absolute error"),
                        scores.outputs().stream()
                                .map(one -> List.of(scores.kind().label(), one.name(), bfr(one), one.rmse(), one.mae()))
                                .toList());
    }

    private static Html.Figure bfr(Scores.Output output) {
        return new Html.Figure(String.format(Locale.ROOT, "%.2f", output.bfr()));
    }

    static Html evaluation(Evaluation evaluation) {
        List<List<?>> rows = new ArrayList<>();
        for (Scores scores : evaluation.scores()) {
            Optional<Baseline> baseline = evaluation.baseline(scores.kind());
            double modesRight = evaluation
                    .modeAgreement(scores.kind())
                    .map(agreement -> agreement.accuracy())
                    .orElse(Double.NaN);
            for (int o = 0; o < scores.outputs().size(); o++) {
                Scores.Output output = scores.outputs().get(o);
                rows.add(List.of(
                        scores.kind().label(),
                        output.name(),
                        bfr(output),
                        output.rmse(),
                        baseline.map(Baseline::name).orElse(""),
                        baseline.isPresent() ? baseline.get().outputs().get(o).rmse() : Double.NaN,
                        Html.percent(evaluation.coverage(scores.kind()).get(o)),
                        Html.percent(modesRight)));
            }
        }
        return new Html()
                .table(
                        List.of(
                                "kind",
                                "output",
                                "BFR",
                                "RMSE",
                                "baseline",
                                "its RMSE",
                                "in 95% interval",
                                "modes right"),
                        rows.size(),
                        rows.size(),
                        rows::get)
                .paragraphs("", List.of(BFR))
                .paragraphs(
                        "Diverged: ",
                        evaluation.failures().entrySet().stream()
                                .map(failure -> failure.getKey().label() + ", " + failure.getValue())
                                .toList())
                .paragraphs("Warning: ", evaluation.shortcomings())
                .paragraphs("Warning: ", evaluation.warnings())
                .paragraphs("Note: ", evaluation.notes());
    }

    static Html residuals(Residuals residuals) {
        return new Html().paragraphs("", List.of(residuals.toString())).picture(Charts.autocorrelation(residuals));
    }

    static Html search(SearchResult search) {
        List<String> columns = Leaderboard.shortColumns(search);
        Html html = new Html()
                .heading("Trial " + search.best().number() + " wins: " + search.reason())
                .paragraphs("Warning: ", search.warnings())
                .paragraphs("The score is on held-out rows: ", List.of(Leaderboard.scoreKind(search) + "."))
                .table(
                        columns,
                        search.leaderboard().size(),
                        MOST_TRIALS,
                        i -> Leaderboard.texts(search, search.leaderboard().get(i), columns).stream()
                                .map(Html.Figure::new)
                                .toList());
        return search.space().varied().contains("modes") ? html.picture(Charts.scores(search, "modes")) : html;
    }
}

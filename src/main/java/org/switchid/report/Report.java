package org.switchid.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.evaluation.Baseline;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.model.SwitchingModel;
import org.switchid.search.SearchResult;
import org.switchid.search.internal.Leaderboard;
import org.switchid.training.Fit;

/** One HTML file by which to judge a model on data. It needs no network, and stays under 5 MB. Each method returns a new report. */
public final class Report {
    private final SwitchingModel model;
    private final Dataset data;
    private final int warmup;
    private final @Nullable Fit fit;
    private final @Nullable SearchResult search;

    private Report(SwitchingModel model, Dataset data, int warmup, @Nullable Fit fit, @Nullable SearchResult search) {
        this.model = model;
        this.data = data;
        this.warmup = warmup;
        this.fit = fit;
        this.search = search;
    }

    /** A model on this data. Known modes are scored against, and never given to the model unless a score says so. */
    public static Report of(SwitchingModel model, Dataset data) {
        return new Report(model, data, 0, null, null);
    }

    /** A fit's model on this data, with its convergence and warnings. */
    public static Report of(Fit fit, Dataset data) {
        return new Report(fit.model(), data, 0, fit, null);
    }

    /** A search's winner on this data, with the leaderboard. */
    public static Report of(SearchResult search, Dataset data) {
        return new Report(search.fit().model(), data, 0, search.fit(), search);
    }

    /** The same with this many first rows of each recording setting a simulation's state, and not scored. */
    public Report warmup(int rows) {
        return new Report(model, data, rows, fit, search);
    }

    /** Writes the file beside its target and moves it into place. */
    public void write(Path file) {
        AtomicFile.writeText(file, html());
    }

    /** The page's text. */
    public String html() {
        Page page =
                new Page("switchid report: " + String.join(", ", model.columns().outputs()));
        Evaluation evaluation = Evaluation.of(model, data, warmup);
        introduce(page, evaluation);
        score(page, evaluation);
        if (search != null) {
            leaderboard(page, search);
        }
        new RunSections(page, model, data, warmup).write(evaluation);
        if (fit != null) {
            page.heading("Training");
            page.paragraph("The winning start: " + fit.status().label() + " after "
                    + fit.history().size() + " iterations.");
            page.chart(Charts.convergence(fit));
        }
        model.provenance()
                .ifPresent(origin -> page.paragraph(
                        "Trained by switchid " + origin.libraryVersion() + " with " + origin.settings()));
        return page.toString();
    }

    private void introduce(Page page, Evaluation evaluation) {
        page.paragraph(String.format(
                Locale.ROOT,
                "Modes: %d. States: %d. Inputs: %s. Data: %,d rows of %s.",
                model.modes().size(),
                model.states(),
                model.columns().inputs().isEmpty()
                        ? "none"
                        : String.join(", ", model.columns().inputs()),
                data.rows(),
                data.recordings().size() == 1
                        ? data.recordings().get(0).name()
                        : data.recordings().size() + " recordings"));
        if (model.provenance()
                .filter(origin -> origin.dataHash().equals(data.hash()))
                .isPresent()) {
            page.warning(
                    "this is the training data, so the scores flatter the model. Evaluate it on other data for a fair test.");
        }
        Stream.of(
                        search != null ? search.warnings() : fit == null ? List.<String>of() : fit.warnings(),
                        evaluation.shortcomings(),
                        evaluation.warnings(),
                        data.recordings().stream()
                                .flatMap(run -> Inference.of(model).warnings(run).stream())
                                .toList())
                .flatMap(List::stream)
                .distinct()
                .limit(20)
                .forEach(page::warning);
    }

    private void score(Page page, Evaluation evaluation) {
        page.heading("Scores");
        page.table(
                List.of(
                        "kind",
                        "output",
                        "BFR",
                        "RMSE",
                        "MAE",
                        "baseline",
                        "its RMSE",
                        "in 95% interval",
                        "modes right",
                        "commonest mode"),
                evaluation.scores().stream()
                        .flatMap(scores -> IntStream.range(0, scores.outputs().size())
                                .mapToObj(output -> scoreRow(evaluation, scores, output)))
                        .toList());
        evaluation.notes().forEach(note -> page.paragraph("Note: " + note + "."));
        evaluation.failures().forEach((kind, where) -> page.warning("no " + kind.label() + " score: " + where));
        page.paragraph(
                "A fitted score is one step ahead along modes decoded from all outputs, later ones too. A prediction uses past outputs only. A simulation uses no output after its "
                        + warmup
                        + " warm-up rows. BFR is 100 for a perfect fit, and 0 for the output's mean. A baseline is scored on the same values, and the linear model was fitted on the training data.");
    }

    private static List<String> scoreRow(Evaluation evaluation, Scores scores, int index) {
        Scores.Output output = scores.outputs().get(index);
        Optional<Baseline> baseline = evaluation.baseline(scores.kind());
        Optional<ModeAgreement> modes = evaluation.modeAgreement(scores.kind());
        return List.of(
                scores.kind().label(),
                output.name(),
                Page.number("%.2f", output.bfr()),
                Page.number("%.4g", output.rmse()),
                Page.number("%.4g", output.mae()),
                baseline.map(Baseline::name).orElse("-"),
                baseline.map(one -> Page.number("%.4g", one.outputs().get(index).rmse()))
                        .orElse("-"),
                percent(evaluation.coverage(scores.kind()).get(index)),
                modes.map(one -> percent(one.accuracy())).orElse("-"),
                modes.map(one -> percent(one.baseline())).orElse("-"));
    }

    private static String percent(double share) {
        return Page.number("%.2f%%", 100 * share);
    }

    private static void leaderboard(Page page, SearchResult search) {
        List<String> columns = Leaderboard.shortColumns(search);
        page.heading("Search");
        page.paragraph("Score on held-out rows: " + Leaderboard.scoreKind(search)
                + ". Only scores of one stage compare fairly. Why the winner (*) won: " + search.reason()
                + ". The best for each number of modes:");
        page.table(
                columns,
                search.bestByModes().stream()
                        .map(trial -> Leaderboard.texts(search, trial, columns))
                        .toList());
        search.space().varied().forEach(setting -> page.chart(Charts.scores(search, setting)));
        page.paragraph(
                "The leaderboard, to at most 100 of its " + search.leaderboard().size() + " candidates:");
        page.table(
                columns,
                search.leaderboard().stream()
                        .limit(100)
                        .map(trial -> Leaderboard.texts(search, trial, columns))
                        .toList());
    }
}

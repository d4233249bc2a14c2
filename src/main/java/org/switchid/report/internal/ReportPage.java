package org.switchid.report.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Evaluation;
import org.switchid.inference.Decoder;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.explorer.ExplorerData;
import org.switchid.report.internal.explorer.Traces;
import org.switchid.search.SearchResult;
import org.switchid.training.Fit;

/** Puts the report's sections in their order. */
public final class ReportPage {
    private static final int MOST_NAMED = 4;

    private ReportPage() {}

    /** Writes the page, and returns its scores so that the caller need not compute them again. */
    public static Evaluation write(
            Path file, Analysis analysis, @Nullable Fit fit, @Nullable SearchResult search, Refit refit) {
        AtomicFile.writeText(file, html(analysis, fit, search, refit));
        return analysis.evaluation;
    }

    /** The page's text. */
    public static String html(Analysis analysis, @Nullable Fit fit, @Nullable SearchResult search, Refit refit) {
        SwitchingModel model = analysis.model;
        Columns columns = model.columns();
        Page page = new Page(
                (columns.inputs().isEmpty() ? "" : listed(columns.inputs()) + " \u2192 ") + listed(columns.outputs()));
        List<String> warnings = search != null ? search.warnings() : fit != null ? fit.warnings() : List.of();
        ModeSections modes = new ModeSections(analysis);
        if (analysis.alarms.isPresent()) {
            page.section("events", "What happened", () -> new EventSection(analysis).write(page));
        }
        page.section("verdict", "Verdict", () -> new VerdictSection(analysis, fit, refit).write(page, warnings));
        page.section("modes", "Modes", () -> {
            modes.describe(page);
            List<SwitchingModel> others = fit == null ? List.of() : fit.alternatives();
            for (int i = 0; i < others.size(); i++) {
                String text = Description.of(others.get(i)).toString();
                page.details("The modes of alternative " + (i + 1), () -> page.listing(text));
            }
        });
        page.section("explore", "Explore and label", () -> explorer(page, analysis));
        page.section("scores", "Scores", () -> ScoreSections.scores(page, analysis));
        if (!analysis.stretches.isEmpty()) {
            if (model.modes().size() > 1) {
                page.section("switches", "Switches", () -> modes.switches(page));
            }
            page.section("residuals", "Residuals", () -> ScoreSections.residuals(page, analysis));
        }
        if (model.provenance().isPresent()) {
            page.section("training", "Training", () -> TrainingSections.training(page, model, fit));
        }
        if (search != null) {
            page.section("search", "Search", () -> TrainingSections.search(page, search));
        }
        return page.html(subtitle(analysis), explorerData(analysis, fit, refit));
    }

    private static String listed(List<String> names) {
        return names.stream()
                        .limit(MOST_NAMED)
                        .map(name -> StringUtils.abbreviate(name, 60))
                        .collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private static String subtitle(Analysis analysis) {
        List<Recording> recordings = analysis.data.recordings();
        return "A switchid model of " + Page.count(analysis.model.modes().size(), "mode") + " and "
                + Page.count(analysis.model.states(), "state") + ", on " + Page.count(analysis.data.rows(), "row")
                + " of "
                + (recordings.size() == 1 ? recordings.get(0).name() : Page.count(recordings.size(), "recording"));
    }

    private static void explorer(Page page, Analysis analysis) {
        SwitchingModel model = analysis.model;
        page.resource("explorer.html");
        if (Math.max(model.columns().inputs().size(), model.columns().outputs().size()) > Traces.MOST_SIGNALS) {
            page.note(
                    "Only the first " + Traces.MOST_SIGNALS + " inputs and outputs are drawn. The scores are of all.");
        }
        if (model.modes().size() > 1 && Decoding.usual(model) == Decoder.WINDOW) {
            page.note("This model's decoder is the moving window, which gives modes alone. The probabilities are the"
                    + " smoother's, so the decoded mode need not be the most probable one.");
        }
        if (model.modes().size() > 1) {
            page.note(
                    "Where another mode is possible, it pulls the run's mean towards it, at times out of a narrow 95% interval.");
        }
        if (NoveltyScale.saved(model).isEmpty()) {
            page.note(
                    "There is no lane for novelty, since this model holds no record of its usual errors. A new fit would.");
        }
    }

    private static Map<String, Object> explorerData(Analysis analysis, @Nullable Fit fit, Refit refit) {
        Map<String, Object> json = ExplorerData.of(analysis.traces, fit == null ? List.of() : fit.alternatives());
        Map<String, String> meanings = new LinkedHashMap<>();
        Traces.KINDS.forEach(kind -> meanings.put(kind.label(), ScoreSections.meaning(kind, analysis.warmup)));
        json.put("meanings", meanings);
        json.put("purpose", analysis.purpose().label());
        json.put("refit", refit);
        json.put("file", Refit.FILE);
        json.put("hash", analysis.data.hash());
        return json;
    }
}

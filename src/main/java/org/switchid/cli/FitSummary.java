package org.switchid.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Evaluation;
import org.switchid.model.SwitchingModel;
import org.switchid.training.CandidateScore;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;

/** A fit as text and as JSON. */
final class FitSummary {
    private FitSummary() {}

    static String text(Fit fit, Path file, Evaluation training) {
        SwitchingModel model = fit.model();
        return String.format(
                Locale.ROOT,
                "Saved %s: modes %d, states %d, %s -> %s%nTraining: %s after %d iterations%n%n%sScores on the data given to the fit (use 'evaluate' on other data for a fair test):%n%s%n%n%s",
                file,
                model.modes().size(),
                model.states(),
                model.columns().inputs(),
                model.columns().outputs(),
                fit.status().label(),
                fit.history().size(),
                choices(fit),
                ScoreSummary.text(training),
                Description.of(model).summary());
    }

    private static String choices(Fit fit) {
        String line = System.lineSeparator();
        return fit.choices().isEmpty()
                ? ""
                : fit.choices().stream()
                        .map(choice -> "  " + ScoreSummary.wrapped(choice))
                        .collect(Collectors.joining(line, "Chosen from the data:" + line, line + line));
    }

    static Map<String, Object> json(Fit fit, Path file, Evaluation training) {
        SwitchingModel model = fit.model();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", file.toString());
        json.put("inputs", model.columns().inputs());
        json.put("outputs", model.columns().outputs());
        json.put("modes", model.modes().size());
        json.put("states", model.states());
        json.put("status", fit.status().label());
        json.put("bestIteration", fit.best().number());
        json.put("logLikelihood", fit.best().logLikelihood());
        json.put("transitions", model.transitions().matrix());
        json.put("settings", model.provenance().orElseThrow().settings());
        json.put("choices", fit.choices());
        json.put("candidates", candidates(fit));
        json.put("history", fit.history().stream().map(FitSummary::json).toList());
        json.put("training", ScoreSummary.json(training));
        json.put("description", DescriptionJson.summary(model));
        json.put("warnings", fit.warnings());
        return json;
    }

    static List<Map<String, Object>> candidates(Fit fit) {
        return fit.candidates().stream().map(FitSummary::json).toList();
    }

    private static Map<String, Object> json(CandidateScore candidate) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("description", candidate.description());
        json.put("modes", candidate.modes());
        json.put("parameters", candidate.parameters());
        json.put("score", candidate.score());
        json.put("standardError", candidate.standardError());
        json.put("won", candidate.won());
        json.put("outcome", candidate.outcome());
        return json;
    }

    private static Map<String, Object> json(Iteration iteration) {
        return new TreeMap<>(Map.of(
                "iteration",
                iteration.number(),
                "logLikelihood",
                iteration.logLikelihood(),
                "score",
                iteration.score(),
                "seconds",
                iteration.seconds()));
    }
}

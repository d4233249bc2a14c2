package org.switchid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Baseline;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Kind;
import org.switchid.io.internal.cell.Cells;
import org.switchid.model.SwitchingModel;
import org.switchid.training.CandidateScore;
import org.switchid.training.Fit;
import org.switchid.training.Goal;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingSettings;

/** A fit as text and as JSON. */
final class FitSummary {
    /** The work that a summary's score may cost, as rows times outputs times pairs of modes. */
    private static final int MOST_WORK = 400_000;

    private static final int FEWEST_ROWS = 1000;

    private FitSummary() {}

    /** The beginnings of the recordings, which for a summary stand for long, wide or many-moded data. */
    static Dataset sample(Dataset data, SwitchingModel model) {
        int modes = model.modes().size();
        int each = Math.max(
                FEWEST_ROWS,
                MOST_WORK
                        / (modes
                                * modes
                                * data.columns().outputs().size()
                                * data.recordings().size()));
        return new Dataset(data.recordings().stream()
                .map(one -> one.rows() <= each ? one : one.slice(0, each))
                .toList());
    }

    /** What was found, how good it is beside its baseline, what is doubtful, and what to do next. */
    static String brief(Fit fit, Path file, Evaluation training, boolean sampled) {
        SwitchingModel model = fit.model();
        TrainingSettings settings = TrainingSettings.of(model).build();
        List<Integer> hidden = settings.architecture().hidden();
        List<String> lines = new ArrayList<>();
        lines.add("Saved " + file + ": "
                + Phrases.count(model.modes().size(), hidden.isEmpty() ? "linear mode" : "mode") + " with "
                + Phrases.count(model.states(), "state")
                + (hidden.isEmpty()
                        ? ""
                        : " and "
                                + Phrases.count(
                                        hidden.stream()
                                                .mapToInt(Integer::intValue)
                                                .sum(),
                                        "hidden unit"))
                + (fit.status() == Fit.Status.CANCELLED ? ", the best before the fit was stopped." : "."));
        if (model.modes().size() > 1) {
            lines.add(Description.of(model).summary().stripTrailing());
        }
        lines.add(ScoreSummary.wrapped(
                quality(training, settings.goal() == Goal.PREDICTION ? Kind.PREDICTION : Kind.SIMULATION)));
        int doubts = fit.warnings().size() + training.shortcomings().size();
        lines.add("Doubtful: "
                + (doubts == 0 ? "" : "see the " + (doubts == 1 ? "warning" : doubts + " warnings") + " above; and ")
                + "scores on " + (sampled ? "some of " : "") + "the training rows flatter a model.");
        lines.add("Next: switchid evaluate " + RefitCommand.quoted(List.of(file.toString()))
                + " OTHER_DATA --report report.html");
        return String.join(System.lineSeparator(), lines);
    }

    /** Of the only output, or of the one that does worst beside its baseline. */
    private static String quality(Evaluation training, Kind kind) {
        String run = kind == Kind.PREDICTION ? "One row ahead" : "In a free run";
        if (training.scores(kind).isEmpty()) {
            return run + " the model diverges.";
        }
        List<Scores.Output> own = training.scores(kind).orElseThrow().outputs();
        Optional<Baseline> baseline = training.baseline(kind);
        IntToDoubleFunction rival =
                o -> baseline.map(one -> one.outputs().get(o).rmse())
                        .orElse(Math.sqrt(own.get(o).variance()));
        int worst = Vectors.argMax(IntStream.range(0, own.size())
                .mapToDouble(o -> rival.applyAsDouble(o) > 0 ? own.get(o).rmse() / rival.applyAsDouble(o) : 0)
                .toArray());
        return run + ", '" + Cells.shown(own.get(worst).name()) + "' has an RMSE of "
                + TextTable.figure(own.get(worst).rmse()) + ", against "
                + TextTable.figure(rival.applyAsDouble(worst)) + " for the "
                + baseline.map(Baseline::name).orElse("mean")
                + (own.size() > 1 ? ". No other output gains less." : ".");
    }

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

package org.switchid.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Kind;

/** Scores as text and as JSON, each with its kind. */
final class ScoreSummary {
    private ScoreSummary() {}

    static String text(Evaluation evaluation) {
        TextTable table = new TextTable(2, "kind", "output", "BFR", "RMSE", "MAE", "modes right");
        for (Scores scores : evaluation.scores()) {
            String modes = evaluation
                    .modeAgreement(scores.kind())
                    .map(agreement -> TextTable.percent(agreement.accuracy()))
                    .orElse("");
            for (Scores.Output output : scores.outputs()) {
                table.add(
                        scores.kind().label(),
                        output.name(),
                        TextTable.fixed(output.bfr()),
                        TextTable.figure(output.rmse()),
                        TextTable.figure(output.mae()),
                        modes);
            }
        }
        List<String> lines = new ArrayList<>(List.of(table.toString(), ""));
        evaluation.failures().forEach((kind, where) -> lines.add("no " + kind.label() + " score: " + where));
        evaluation
                .modeAgreement(Kind.FITTED)
                .ifPresent(agreement ->
                        lines.add("always guessing the commonest mode: " + TextTable.percent(agreement.baseline())));
        lines.add("log-likelihood: " + TextTable.fixed(evaluation.logLikelihood()));
        lines.add("fitted uses all outputs, prediction only past ones, simulation none after the warm-up");
        return String.join(System.lineSeparator(), lines);
    }

    static Map<String, Object> json(Evaluation evaluation) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("logLikelihood", evaluation.logLikelihood());
        for (Scores scores : evaluation.scores()) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("bfr", scores.bfr());
            evaluation.modeAgreement(scores.kind()).ifPresent(agreement -> {
                entry.put("modeAccuracy", agreement.accuracy());
                entry.put("commonestModeShare", agreement.baseline());
            });
            entry.put(
                    "outputs", scores.outputs().stream().map(ScoreSummary::json).toList());
            json.put(key(scores.kind()), entry);
        }
        evaluation.failures().forEach((kind, where) -> json.put(key(kind), Map.of("diverged", where)));
        return json;
    }

    private static Map<String, Object> json(Scores.Output output) {
        return new TreeMap<>(Map.of(
                "name",
                output.name(),
                "rows",
                output.count(),
                "bfr",
                output.bfr(),
                "mse",
                output.mse(),
                "rmse",
                output.rmse(),
                "mae",
                output.mae()));
    }

    private static String key(Kind kind) {
        return kind == Kind.SIMULATION_MODES_GIVEN ? "simulationModesGiven" : kind.label();
    }
}

package org.switchid.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.evaluation.Baseline;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Kind;

/** Scores as text and as JSON, each with its kind and beside its baseline. */
final class ScoreSummary {
    /** What 100 columns leave for an output's name. */
    private static final int LONGEST_NAME = 22;

    private ScoreSummary() {}

    static String text(Evaluation evaluation) {
        List<String> lines = new ArrayList<>(List.of(outputs(evaluation).toString(), ""));
        if (evaluation.modeAgreement(Kind.FITTED).isPresent()) {
            lines.addAll(List.of(modes(evaluation).toString(), ""));
        }
        evaluation.failures().forEach((kind, where) -> lines.add("no " + kind.label() + " score: " + where));
        lines.add("log-likelihood: " + TextTable.fixed(evaluation.logLikelihood()));
        lines.add("fitted uses all outputs, prediction only past ones, simulation none after the warm-up");
        lines.add("baseline: the RMSE of the last value"
                + evaluation
                        .baseline(Kind.SIMULATION)
                        .map(baseline -> ", and for a simulation of the " + baseline.name())
                        .orElse(""));
        lines.add("in 95%: the share of measured values inside the 95% intervals");
        evaluation.notes().forEach(note -> lines.add(wrapped("note: " + note)));
        return String.join(System.lineSeparator(), lines);
    }

    /** A sentence in lines of at most 100 columns, the later ones indented. */
    static String wrapped(String sentence) {
        return sentence.replaceAll("(?=.{97})(.{1,96}) +", "$1" + System.lineSeparator() + "    ");
    }

    private static TextTable outputs(Evaluation evaluation) {
        TextTable table = new TextTable(2, "kind", "output", "BFR", "RMSE", "baseline", "MAE", "in 95%");
        for (Scores scores : evaluation.scores()) {
            Optional<Baseline> baseline = evaluation.baseline(scores.kind());
            for (int o = 0; o < scores.outputs().size(); o++) {
                Scores.Output output = scores.outputs().get(o);
                table.add(
                        scores.kind().label(),
                        StringUtils.abbreviateMiddle(output.name(), "..", LONGEST_NAME),
                        TextTable.fixed(output.bfr()),
                        TextTable.figure(output.rmse()),
                        TextTable.figure(
                                baseline.isPresent()
                                        ? baseline.get().outputs().get(o).rmse()
                                        : Double.NaN),
                        TextTable.figure(output.mae()),
                        TextTable.percent(evaluation.coverage(scores.kind()).get(o)));
            }
        }
        return table;
    }

    private static TextTable modes(Evaluation evaluation) {
        TextTable table = new TextTable(1, "kind", "modes right", "always the commonest mode");
        for (Kind kind : Kind.values()) {
            evaluation
                    .modeAgreement(kind)
                    .ifPresent(agreement -> table.add(
                            kind.label(),
                            TextTable.percent(agreement.accuracy()),
                            TextTable.percent(agreement.baseline())));
        }
        return table;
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
            evaluation.baseline(scores.kind()).ifPresent(baseline -> entry.put("baseline", baseline.name()));
            entry.put(
                    "outputs",
                    IntStream.range(0, scores.outputs().size())
                            .mapToObj(o -> json(evaluation, scores, o))
                            .toList());
            json.put(key(scores.kind()), entry);
        }
        evaluation.failures().forEach((kind, where) -> json.put(key(kind), Map.of("diverged", where)));
        json.put("shortcomings", evaluation.shortcomings());
        json.put("notes", evaluation.notes());
        return json;
    }

    private static Map<String, Object> json(Evaluation evaluation, Scores scores, int output) {
        Map<String, Object> json = json(scores.outputs().get(output));
        json.put("coverage", evaluation.coverage(scores.kind()).get(output));
        evaluation
                .baseline(scores.kind())
                .map(baseline -> baseline.outputs().get(output))
                .ifPresent(baseline -> {
                    json.put("baselineBfr", baseline.bfr());
                    json.put("baselineRmse", baseline.rmse());
                    json.put("baselineMae", baseline.mae());
                });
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

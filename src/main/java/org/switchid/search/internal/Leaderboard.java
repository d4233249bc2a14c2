package org.switchid.search.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.switchid.network.Activation;
import org.switchid.search.SearchResult;
import org.switchid.search.Trial;

/** Trials as rows of a table. Times are left out, so that equal searches give equal tables. */
public final class Leaderboard {
    private static final List<String> SETTINGS = List.of(
            "modes",
            "states",
            "hidden",
            "depth",
            "window",
            "activation",
            "linearPath",
            "processNoise",
            "measurementNoise",
            "weightVariance",
            "l2");

    private Leaderboard() {}

    /** What the scores are, in words. */
    public static String scoreKind(SearchResult result) {
        return switch (result.space().base().goal()) {
            case PREDICTION -> "prediction, the log-likelihood of a row";
            case SIMULATION -> "simulation, minus the logarithm of the scaled RMSE";
            case SENSOR -> "simulation from cold starts, minus the logarithm of the scaled RMSE";
        };
    }

    /** Every column of a trial: numbers, truth values and text. */
    public static Map<String, Object> row(SearchResult result, Trial trial) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("trial", trial.number());
        for (String name : SETTINGS) {
            Object value = Candidates.value(trial, name);
            row.put(name, value instanceof Activation ? value.toString().toLowerCase(Locale.ROOT) : value);
        }
        row.put("weights", trial.weights());
        row.put("stage", trial.stage().name().toLowerCase(Locale.ROOT));
        row.put("score", trial.score());
        row.put("winner", trial.number() == result.best().number());
        row.put("failure", trial.failure().orElse(""));
        return row;
    }

    /** The columns that people want to see. */
    public static List<String> shortColumns(SearchResult result) {
        return Stream.of(
                        Stream.of("trial"),
                        SETTINGS.stream()
                                .filter(name -> name.equals("modes")
                                        || result.space().varied().contains(name)),
                        Stream.of("weights", "stage", "score", "winner"))
                .flatMap(names -> names)
                .toList();
    }

    /** These columns of a trial, for people. */
    public static List<String> texts(SearchResult result, Trial trial, List<String> columns) {
        Map<String, Object> row = row(result, trial);
        row.put("winner", trial.number() == result.best().number() ? "*" : "");
        row.put("score", trial.failure().orElseGet(() -> String.format(Locale.ROOT, "%.4f", trial.score())));
        return columns.stream()
                .map(row::get)
                .map(value -> value instanceof Double number
                        ? String.format(Locale.ROOT, "%.3g", number)
                        : String.valueOf(value))
                .toList();
    }
}

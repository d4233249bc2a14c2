package org.switchid.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.switchid.evaluation.Description;
import org.switchid.search.SearchResult;
import org.switchid.search.Trial;
import org.switchid.search.internal.Candidates;
import org.switchid.search.internal.Leaderboard;
import org.switchid.training.TrainingSettings;

/** A search as text and as JSON. */
final class SearchSummary {
    private static final int LEADERS = 10;

    private SearchSummary() {}

    static String text(SearchResult result, Path file) {
        List<Trial> failed = result.leaderboard().stream()
                .filter(trial -> trial.failure().isPresent())
                .toList();
        TrainingSettings best = result.best().settings();
        return String.format(
                Locale.ROOT,
                "Score on held-out rows: %s. Higher is better; only scores of one stage compare fairly.%n%nThe leaders of %d candidates:%n%s%n%nThe best for each number of modes:%n%s%n%s%n"
                        + "The winner is trial %d: %s.%nSaved %s: modes %d, states %d, hidden %s, window %d, refitted on all the data%n%n%s",
                Leaderboard.scoreKind(result),
                result.leaderboard().size(),
                table(
                        result,
                        result.leaderboard().stream()
                                .filter(trial -> trial.failure().isEmpty())
                                .limit(LEADERS)
                                .toList()),
                table(result, result.bestByModes()),
                failed.isEmpty()
                        ? ""
                        : String.format(Locale.ROOT, "%n%d failed, such as %s%n", failed.size(), failed.get(0)),
                result.best().number(),
                result.reason(),
                file,
                best.modes(),
                result.fit().model().states(),
                Candidates.hidden(result.fit().model()),
                best.window(),
                Description.of(result.fit().model()).summary());
    }

    private static TextTable table(SearchResult result, List<Trial> trials) {
        List<String> columns = Leaderboard.shortColumns(result);
        TextTable table = new TextTable(0, columns.toArray(String[]::new));
        trials.forEach(
                trial -> table.add(Leaderboard.texts(result, trial, columns).toArray(String[]::new)));
        return table;
    }

    static Map<String, Object> json(SearchResult result, Path file) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", file.toString());
        json.put("scoreKind", Leaderboard.scoreKind(result));
        json.put("best", Leaderboard.row(result, result.best()));
        json.put("reason", result.reason());
        json.put(
                "bestByModes",
                result.bestByModes().stream()
                        .map(trial -> Leaderboard.row(result, trial))
                        .toList());
        json.put(
                "leaderboard",
                result.leaderboard().stream()
                        .map(trial -> Leaderboard.row(result, trial))
                        .toList());
        json.put("candidates", FitSummary.candidates(result.fit()));
        json.put("description", DescriptionJson.summary(result.fit().model()));
        json.put("warnings", result.warnings());
        return json;
    }
}

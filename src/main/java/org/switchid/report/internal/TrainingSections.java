package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.switchid.model.SwitchingModel;
import org.switchid.search.SearchResult;
import org.switchid.search.Stage;
import org.switchid.search.Trial;
import org.switchid.search.internal.Leaderboard;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;

/** How the model came about: its training, and the search that chose its settings. */
final class TrainingSections {
    private static final int MOST_TRIALS = 100;
    private static final int MOST_POINTS = 500;

    private TrainingSections() {}

    static void training(Page page, SwitchingModel model, @Nullable Fit fit) {
        if (fit != null) {
            List<Iteration> history = fit.history();
            page.paragraph("The winning start: " + fit.status().label() + " after "
                    + Page.count(history.size(), "iteration") + ".");
            page.within("ul", "", () -> fit.choices().forEach(choice -> page.element("li", "", Page.sentence(choice))));
            if (fit.candidates().size() > 1) {
                page.details("The " + fit.candidates().size() + " candidates that competed", () -> {
                    page.note("A higher score is better. It comes from held-out rows, unless none could be spared."
                            + " The standard error is that of the difference from the winner.");
                    page.table(2, CandidateTable.HEADER, CandidateTable.rows(fit));
                });
            }
            if (history.size() > 1) {
                page.plots(List.of(new Plot(
                        "Convergence",
                        "iteration",
                        "score",
                        false,
                        List.of(),
                        0,
                        List.of(
                                Plot.Series.of(
                                        "score",
                                        "line",
                                        history.size(),
                                        i -> history.get(i).number(),
                                        i -> history.get(i).score()),
                                Plot.Series.of(
                                        "kept",
                                        "points",
                                        1,
                                        i -> fit.best().number(),
                                        i -> fit.best().score())))));
            }
        }
        model.provenance()
                .ifPresent(origin -> page.details(
                        "The settings with which switchid " + origin.libraryVersion() + " trained this model",
                        () -> page.table(
                                2,
                                List.of("setting", "value"),
                                new TreeMap<>(origin.settings())
                                        .entrySet().stream()
                                                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                                                .toList())));
    }

    static void search(Page page, SearchResult search) {
        List<String> columns = Leaderboard.shortColumns(search);
        Consumer<List<Trial>> table = trials -> page.table(
                0,
                columns,
                trials.stream()
                        .limit(MOST_TRIALS)
                        .map(trial -> Leaderboard.texts(search, trial, columns))
                        .toList());
        page.paragraph("Why the winner (*) won: " + search.reason() + ".");
        page.note("Score on held-out rows: " + Leaderboard.scoreKind(search)
                + ". Only scores of one stage compare fairly. The best for each number of modes:");
        table.accept(search.bestByModes());
        page.plots(search.space().varied().stream()
                .map(setting -> scores(search, setting))
                .toList());
        page.details(
                "The leaderboard, to at most " + MOST_TRIALS + " of its "
                        + search.leaderboard().size() + " candidates",
                () -> table.accept(search.leaderboard()));
    }

    private static Plot scores(SearchResult search, String setting) {
        Function<Trial, Object> value =
                trial -> Objects.requireNonNull(Leaderboard.row(search, trial).get(setting));
        List<String> words = search.trials().stream()
                .map(value)
                .filter(one -> !(one instanceof Number))
                .map(String::valueOf)
                .distinct()
                .sorted()
                .toList();
        List<Plot.Series> series = new ArrayList<>();
        for (Stage stage : Stage.values()) {
            List<Trial> trials = search.trials().stream()
                    .filter(trial -> trial.stage() == stage && trial.failure().isEmpty())
                    .limit(MOST_POINTS)
                    .toList();
            IntToDoubleFunction place = i -> {
                Object one = value.apply(trials.get(i));
                return one instanceof Number number ? number.doubleValue() : words.indexOf(one.toString());
            };
            series.add(Plot.Series.of(
                    stage.name().toLowerCase(Locale.ROOT),
                    "points",
                    trials.size(),
                    place,
                    i -> trials.get(i).score()));
        }
        boolean logarithmic = value.apply(search.best()) instanceof Double;
        return new Plot("Score against " + setting, setting, "held-out score", logarithmic, words, 0, series);
    }
}

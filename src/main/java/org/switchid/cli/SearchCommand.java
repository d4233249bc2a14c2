package org.switchid.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.report.internal.Analysis;
import org.switchid.report.internal.ReportPage;
import org.switchid.search.Generator;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Chooses the settings, and saves the winner. */
@Command(
        name = "search",
        description = "Choose the number of modes and other settings on held-out data, and save the winner.")
final class SearchCommand implements Runnable {

    @Mixin
    private TrainingData data;

    @Mixin
    private SearchRanges ranges;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "The most candidates. Default: 24, or all under --generator grid or --time-budget.")
    private @Nullable Integer trials;

    @Option(
            names = "--time-budget",
            paramLabel = "SECONDS",
            description = "End the trials after this time. The refit comes on top.")
    private @Nullable Double seconds;

    @Option(names = "--generator", paramLabel = "NAME", description = "random (default), grid or genetic.")
    private Generator generator = Generator.RANDOM;

    @Option(names = "--no-halving", description = "Train every candidate in full.")
    private boolean noHalving;

    @Option(
            names = "--score-share",
            paramLabel = "SHARE",
            description = "Rows that score the candidates. Default: 0.3.")
    private double share = 0.3;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description =
                    "Keep the finished trials here, and resume from them. Default: the model's name with .trials, deleted on success.")
    private @Nullable Path log;

    @Option(names = "--leaderboard", paramLabel = "CSV", description = "Write every candidate to this file.")
    private @Nullable Path leaderboard;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run the trials on Spark, such as local[4] or spark://host:7077.")
    private @Nullable String master;

    @Mixin
    private TrainingOptions options;

    @Mixin
    private AlternativesOption alternatives;

    @Mixin
    private JsonOption json;

    @Mixin
    private RefitCommand refit;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Path logFile = log != null ? log : data.model.resolveSibling(data.model.getFileName() + ".trials");
        // Bad options are refused before the data is read, though the search that runs depends on it.
        search(ranges.around(options.builder()));
        Targets.check("--model", data.model, List.of());
        Targets.check("--log", logFile, Targets.with(data.sources(), data.model, data.report));
        Targets.check("--leaderboard", leaderboard, Targets.with(data.sources(), data.model, data.report, logFile));
        alternatives.check(Targets.with(data.sources(), data.model, data.report, logFile, leaderboard));
        Optional<Cluster> cluster = Optional.ofNullable(master).map(any -> Cluster.find());
        Dataset dataset = data.read(console);
        SearchSpace space = ranges.around(options.suit(options.builder(), dataset, console));
        Search search = search(ranges.suit(space, data, dataset, console)).log(logFile);
        boolean resumed = Files.exists(logFile);
        SearchResult result;
        try (Progress progress = new Progress("search")) {
            Search heard = search.withListener((trial, done) -> progress.show(done));
            result = cluster.isPresent()
                    ? cluster.get().search(heard, dataset, String.valueOf(master))
                    : heard.run(dataset);
        } catch (BadInputException e) {
            // A new log of a search that cannot work would only stand in the way of the corrected command.
            if (log == null && !resumed) {
                FileUtils.deleteQuietly(logFile.toFile());
            }
            throw e;
        }
        ModelFile.save(result.fit().model(), data.model);
        alternatives.save(result.fit().alternatives());
        if (leaderboard != null) {
            CsvFile.write(result, leaderboard);
        }
        if (log == null) {
            FileUtils.deleteQuietly(logFile.toFile());
        }
        if (data.report != null) {
            Analysis analysis = new Analysis(result.fit().model(), dataset, 0, data.reading.warnings());
            ReportPage.write(
                    data.report,
                    analysis,
                    result.fit(),
                    result,
                    refit.same(result.fit().model()));
        }
        result.warnings().forEach(console::warn);
        if (json.isWanted()) {
            console.printJson(alternatives.addedTo(SearchSummary.json(result, data.model)));
        } else {
            console.print("%s", alternatives.addedTo(SearchSummary.text(result, data.model)));
        }
    }

    private Search search(SearchSpace space) {
        Checks.require(
                !space.varied().contains("window") || !options.excludesWindow(),
                "a range of --window needs --decoder window, since no other decoder has one");
        Search search = Search.over(space)
                .withAlternatives(alternatives.wanted())
                .generator(generator)
                .halving(!noHalving)
                .scoreShare(share);
        search = trials == null ? search : search.trials(trials);
        return seconds == null
                ? search
                : search.timeBudget(Duration.ofMillis((long) (1000 * Checks.positive("--time-budget", seconds))));
    }
}

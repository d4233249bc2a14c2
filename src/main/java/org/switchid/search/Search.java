package org.switchid.search;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Progress;
import org.switchid.training.EmTrainer;

/**
 * Chooses settings on held-out data, and refits the winner on all of it. The base settings win unless a candidate
 * is clearly better, or fewer modes do as well. Each method returns a new search. Without a time
 * budget, the same seed gives the same result on any number of threads and on Spark; both come from the space's base settings.
 */
public final class Search {
    private static final int USUAL_TRIALS = 24;

    private final SearchSpace space;
    private final Options options;

    /** Changed only before the search that holds it is handed out. */
    static final class Options {
        Generator generator = Generator.RANDOM;

        @Nullable
        Integer trials;

        @Nullable
        Duration time;

        boolean halving = true;
        double scoreShare = 0.3;
        int alternatives;

        @Nullable
        Path log;

        SearchListener listener = (trial, done) -> {};

        int trialBudget() {
            return trials != null
                    ? trials
                    : time != null || generator == Generator.GRID ? Integer.MAX_VALUE : USUAL_TRIALS;
        }
    }

    private Search(SearchSpace space, Options options) {
        this.space = space;
        this.options = options;
    }

    /** A random search of 24 candidates, with successive halving. */
    public static Search over(SearchSpace space) {
        return new Search(space, new Options());
    }

    private Search with(Consumer<Options> change) {
        Options copy = new Options();
        copy.generator = options.generator;
        copy.trials = options.trials;
        copy.time = options.time;
        copy.halving = options.halving;
        copy.scoreShare = options.scoreShare;
        copy.alternatives = options.alternatives;
        copy.log = options.log;
        copy.listener = options.listener;
        change.accept(copy);
        return new Search(space, copy);
    }

    /** The same with this generator. */
    public Search generator(Generator generator) {
        return with(copy -> copy.generator = generator);
    }

    /** The same with at most this many candidates. By default 24, or no limit for a grid or under a time budget. */
    public Search trials(int count) {
        return with(copy -> copy.trials = Checks.inRange("trials", count, 1, 1_000_000));
    }

    /** The same with the trials ending after this time. The winner's refit comes on top. */
    public Search timeBudget(Duration budget) {
        Checks.require(
                budget.compareTo(Duration.ofMillis(1)) >= 0 && budget.toDays() < 36_500,
                "the time budget must be above 0 and finite, but is %s",
                budget);
        return with(copy -> copy.time = budget);
    }

    /** The same with poor candidates stopped early, which is the default, or with every one trained in full. */
    public Search halving(boolean halving) {
        return with(copy -> copy.halving = halving);
    }

    /** The same with this share of the rows scoring the candidates. By default 0.3. */
    public Search scoreShare(double share) {
        return with(copy -> copy.scoreShare = share);
    }

    /** The same with each finished trial appended to this file. Trials that it already holds are not run again. */
    public Search log(Path file) {
        return with(copy -> copy.log = file);
    }

    /** The same with the winner's refit giving up to this many {@link org.switchid.training.Fit#alternatives}. The trials stay the same. */
    public Search withAlternatives(int most) {
        return with(copy -> copy.alternatives = Checks.inRange("alternatives", most, 0, 100));
    }

    /** The same with a listener in place of any that it had. */
    public Search withListener(SearchListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /**
     * Searches on this machine. {@code SparkSearch} does it on a cluster.
     *
     * @throws org.switchid.data.BadInputException if no trial gives a score, or if the log is from other data or settings
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public SearchResult run(Dataset data) {
        return run(data, score -> new LocalBackend(score, space.base().threads()));
    }

    SearchResult run(Dataset data, Function<HeldOutScore, Backend> backends) {
        try (Progress progress = new Progress("Search")) {
            return withListener((trial, done) -> {
                        progress.advance(done);
                        options.listener.onTrial(trial, done);
                    })
                    .sweepAndRefit(data, backends);
        }
    }

    private SearchResult sweepAndRefit(Dataset data, Function<HeldOutScore, Backend> backends) {
        SearchSpace space = this.space.suiting(data);
        HeldOutScore score = new HeldOutScore(data, space.base(), options.scoreShare);
        TrialLog log = options.log == null
                ? null
                : new TrialLog(
                        options.log,
                        data.hash(),
                        space + ", " + options.generator + ", halving " + options.halving + ", held out "
                                + options.scoreShare);
        Proposals proposals = new Proposals(space, options.generator, score);
        Ranking ranking = new Ranking(proposals.defaultCount);
        Sweep sweep;
        List<Trial> last;
        try (Backend backend = backends.apply(score)) {
            sweep = new Sweep(options, backend, log);
            last = sweep.run(proposals, ranking, score.foldCount());
        }
        Trial winner = ranking.winner(last);
        return new SearchResult(
                space,
                winner,
                ranking.reason(last),
                sweep.leaderboard(),
                sweep.trials(),
                new EmTrainer(winner.settings())
                        .withAlternatives(options.alternatives)
                        .fit(data));
    }

    @Override
    public String toString() {
        return "Search over " + space;
    }
}

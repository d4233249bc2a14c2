package org.switchid.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.training.TrainingSettings;

/** One run of a search's stages. */
final class Sweep {
    /** Of a time budget, the share after which no new candidate begins. */
    private static final double FIRST_STAGE_SHARE = 0.3;

    private static final double PROGRESS_OF_FOLDS = 0.45;

    private final Search.Options options;
    private final Backend backend;
    private final @Nullable TrialLog log;
    private final long begin = SweepClock.here();
    private final Map<Integer, Trial> latest = new TreeMap<>();
    private final List<Trial> all = new ArrayList<>();
    private double done;
    private double progressOfStages;

    Sweep(Search.Options options, Backend backend, @Nullable TrialLog log) {
        this.options = options;
        this.backend = backend;
        this.log = log;
    }

    /** Runs the stages, with this many folds in the last. */
    Verdict run(Proposals proposals, int folds) {
        Defaults defaults = new Defaults(proposals.anchorCount);
        progressOfStages = folds > 1 ? 1 - PROGRESS_OF_FOLDS : 1;
        List<Trial> stage = propose(proposals);
        if (stage.stream().allMatch(trial -> trial.failure().isPresent())) {
            throw new BadInputException(
                    stage.isEmpty()
                            ? "no trial finished in the time given: allow more"
                            : "every trial failed, the first because "
                                    + stage.get(0).failure().orElseThrow());
        }
        for (Stage next : options.halving ? List.of(Stage.MEDIUM, Stage.FULL) : List.<Stage>of()) {
            List<Task> tasks = Ranking.promoted(stage, defaults).stream()
                    .map(trial -> new Task(trial.number(), trial.settings(), next, after(1), after(1)))
                    .toList();
            List<Trial> results = play(tasks, (next == Stage.MEDIUM ? 0.2 : 0.35) / tasks.size());
            // A stage that the time cut short may lack the very candidate that would win it.
            if (results.size() < tasks.size()
                    || results.stream().allMatch(trial -> trial.failure().isPresent())) {
                break;
            }
            stage = results;
        }
        if (folds > 1 && stage.get(0).stage() == Stage.FULL) {
            stage = crossValidated(Ranking.finalists(stage, defaults), folds).orElse(stage);
        }
        return Verdict.of(stage, defaults, latest.size());
    }

    /** The finalists with the scores of all folds; nothing if there is no contest, or if time ran out. */
    private Optional<List<Trial>> crossValidated(List<Trial> finalists, int folds) {
        if (finalists.size() < 2) {
            return Optional.empty();
        }
        List<Task> tasks = finalists.stream()
                .flatMap(trial -> IntStream.range(1, folds).mapToObj(fold -> foldTask(trial, fold)))
                .toList();
        Map<Task, Result> results = new HashMap<>();
        execute(tasks, (task, result) -> {
            results.put(task, result);
            report(new Trial(task, result), 0.9 * PROGRESS_OF_FOLDS / tasks.size());
        });
        if (results.size() < tasks.size()) {
            return Optional.empty();
        }
        // A fold in which the incumbent fails has nothing to compare the others with.
        List<Integer> usable = IntStream.range(1, folds)
                .filter(fold -> resultOf(finalists.get(0), fold, results).failure() == null)
                .boxed()
                .toList();
        List<Trial> joined =
                finalists.stream().map(trial -> joined(trial, usable, results)).toList();
        joined.forEach(this::record);
        return Optional.of(joined);
    }

    private Task foldTask(Trial trial, int fold) {
        return new Task(trial.number(), trial.settings(), Stage.FOLDS, fold, after(1), after(1));
    }

    /** The full trial is the first fold. */
    private Trial joined(Trial full, List<Integer> folds, Map<Task, Result> results) {
        List<Result> parts = new ArrayList<>(List.of(full.result()));
        folds.forEach(fold -> parts.add(resultOf(full, fold, results)));
        return new Trial(foldTask(full, 0), Result.joined(parts));
    }

    private Result resultOf(Trial trial, int fold, Map<Task, Result> results) {
        return Objects.requireNonNull(results.get(foldTask(trial, fold)));
    }

    private List<Trial> propose(Proposals proposals) {
        int budget = options.trialBudget();
        long lastStart = after(options.halving ? FIRST_STAGE_SHARE : 1);
        int width = options.generator == Generator.GENETIC
                ? Proposals.GENERATION
                : options.time == null ? budget : 8 * backend.width();
        List<Trial> trials = new ArrayList<>();
        for (int count = 0; count < budget && (count == 0 || SweepClock.here() <= lastStart); ) {
            List<Task> tasks = new ArrayList<>();
            for (TrainingSettings settings : proposals.next(Math.min(width, budget - count))) {
                // Each number of modes gets its first candidate for as long as there is any time.
                tasks.add(new Task(
                        count,
                        settings,
                        options.halving ? Stage.BRIEF : Stage.FULL,
                        count < proposals.anchorCount ? after(1) : lastStart,
                        after(1)));
                count++;
            }
            if (tasks.isEmpty()) {
                break;
            }
            trials.addAll(play(tasks, (options.halving ? 0.35 : 0.9) / (width == budget ? tasks.size() : budget)));
            proposals.report(trials);
        }
        return trials;
    }

    private long after(double shareOfTime) {
        return options.time == null ? Long.MAX_VALUE : begin + (long) (shareOfTime * options.time.toMillis());
    }

    /** The trials that were not out of time, in the order of their numbers. */
    private List<Trial> play(List<Task> tasks, double progressEach) {
        int before = all.size();
        execute(tasks, (task, result) -> {
            Trial trial = new Trial(task, result);
            record(trial);
            report(trial, progressOfStages * progressEach);
        });
        return all.stream()
                .skip(before)
                .sorted(Comparator.comparingInt(Trial::number))
                .toList();
    }

    /** Hands over the result of each task that is not out of time, from the log or from the backend. */
    private void execute(List<Task> tasks, BiConsumer<Task, Result> ended) {
        List<Task> open = new ArrayList<>();
        for (Task task : tasks) {
            Optional.ofNullable(log)
                    .flatMap(one -> one.find(task))
                    .ifPresentOrElse(result -> ended.accept(task, result), () -> open.add(task));
        }
        if (!open.isEmpty()) {
            backend.run(open, (task, result) -> {
                if (log != null && result.isFinal()) {
                    log.add(task, result);
                }
                if (!result.isOutOfTime()) {
                    ended.accept(task, result);
                }
            });
        }
    }

    private void record(Trial trial) {
        all.add(trial);
        latest.put(trial.number(), trial);
    }

    private void report(Trial trial, double progress) {
        done += progress;
        double elapsed = options.time == null ? 0 : 0.9 * (SweepClock.here() - begin) / options.time.toMillis();
        options.listener.onTrial(trial, Math.min(1, Math.max(done, elapsed)));
    }

    /** Each candidate at the last stage that it reached, best first. */
    List<Trial> leaderboard() {
        return latest.values().stream().sorted(Ranking.BEST_FIRST).toList();
    }

    /** Every trial of every stage. */
    List<Trial> trials() {
        return all.stream()
                .sorted(Comparator.comparing(Trial::stage).thenComparingInt(Trial::number))
                .toList();
    }
}

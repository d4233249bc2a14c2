package org.switchid.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.training.TrainingSettings;

/** One run of a search's stages. */
final class Sweep {
    /** Of a time budget, the share after which no new candidate begins. */
    private static final double FIRST_STAGE_SHARE = 0.3;

    private final Search.Options options;
    private final Backend backend;
    private final @Nullable TrialLog log;
    private final long begin = SweepClock.here();
    private final Map<Integer, Trial> latest = new TreeMap<>();
    private final List<Trial> all = new ArrayList<>();
    private double done;

    Sweep(Search.Options options, Backend backend, @Nullable TrialLog log) {
        this.options = options;
        this.backend = backend;
        this.log = log;
    }

    /** Runs the stages, with this many folds in the last. It gives the trials of the last stage that was completed. */
    List<Trial> run(Proposals proposals, Ranking ranking, int folds) {
        List<Stage> stages = List.copyOf(
                EnumSet.range(options.halving ? Stage.BRIEF : Stage.FULL, folds > 1 ? Stage.FOLDS : Stage.FULL));
        // Each stage counts as an equal share of the work, and so does the winner's refit.
        double share = 1.0 / (stages.size() + 1);
        List<Trial> stage = propose(proposals, share);
        if (Ranking.scored(stage).isEmpty()) {
            throw new BadInputException(
                    stage.isEmpty()
                            ? "no trial finished in the time given: allow more"
                            : "every trial failed, the first because "
                                    + stage.get(0).failure().orElseThrow());
        }
        for (Stage next : stages.subList(1, stages.size())) {
            List<Trial> promoted =
                    next == Stage.FOLDS ? Ranking.scored(ranking.promoted(stage)) : ranking.promoted(stage);
            List<Trial> results = next == Stage.FOLDS
                    ? crossValidated(promoted, folds, share / promoted.size())
                    : play(promoted.stream().map(trial -> task(trial, next, 0)).toList(), share / promoted.size());
            // A stage that the time cut short may lack the very candidate that would win it.
            if (results.size() < promoted.size() || Ranking.scored(results).isEmpty()) {
                break;
            }
            stage = results;
        }
        return stage;
    }

    /** The finalists with the scores of all folds, of which their full trial is the first; none if there is no contest. */
    private List<Trial> crossValidated(List<Trial> finalists, int folds, double progressEach) {

        Map<Task, Trial> owners = new LinkedHashMap<>();
        for (int fold = 1; fold < folds && finalists.size() > 1; fold++) {
            for (Trial trial : finalists) {
                owners.put(task(trial, Stage.FOLDS, fold), trial);
            }
        }
        Map<Trial, Map<Integer, Result>> results = new HashMap<>();
        int before = all.size();
        execute(List.copyOf(owners.keySet()), (task, result) -> {
            Trial full = Objects.requireNonNull(owners.get(task));
            Map<Integer, Result> own = results.computeIfAbsent(full, any -> new TreeMap<>(Map.of(0, full.result())));
            own.put(task.fold(), result);
            if (own.size() == folds) {
                record(new Trial(task(full, Stage.FOLDS, 0), Result.joined(List.copyOf(own.values()))), progressEach);
            }
        });
        return since(before);
    }

    private Task task(Trial trial, Stage stage, int fold) {
        return new Task(trial.number(), trial.settings(), stage, fold, after(1), after(1));
    }

    private List<Trial> propose(Proposals proposals, double share) {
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
                        count < proposals.defaultCount ? after(1) : lastStart,
                        after(1)));
                count++;
            }
            if (tasks.isEmpty()) {
                break;
            }
            trials.addAll(play(tasks, share / (width == budget ? tasks.size() : budget)));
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
        execute(tasks, (task, result) -> record(new Trial(task, result), progressEach));
        return since(before);
    }

    private List<Trial> since(int before) {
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

    /** The listener hears of just those trials that the result lists. */
    private void record(Trial trial, double progress) {
        all.add(trial);
        latest.put(trial.number(), trial);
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

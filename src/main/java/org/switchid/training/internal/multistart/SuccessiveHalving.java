package org.switchid.training.internal.multistart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingListener;

/**
 * Runs starts side by side and drops the poorer half after each round. Rounds end at fixed iterations, so the winner does
 * not depend on the threads.
 */
public final class SuccessiveHalving {
    /** The starts that usually go on to the end. */
    public static final int FINALISTS = 2;

    private static final int FIRST_ROUND = 3;

    private final Workers workers;
    private final TrainingListener listener;
    private final Consumer<Restart> checkpoints;
    private int starts;
    private double reported;
    private double step;
    private double limit;
    private double offset;
    private double span = 1;

    /** @param checkpoints hears of each run after each of its iterations */
    public SuccessiveHalving(Workers workers, TrainingListener listener, Consumer<Restart> checkpoints) {
        this.checkpoints = checkpoints;
        this.workers = workers;
        this.listener = listener;
    }

    /** From now on, the plays that take the progress from 0 to 1 stand for this part of the whole fit. */
    public void cover(double from, double to) {
        offset = from;
        span = to - from;
        limit = 0;
    }

    /** A number that no other start of this fit has. */
    public int nextNumber() {
        return starts++;
    }

    /** The progress after this share of the way from here to that progress. */
    public double towards(double progress, double share) {
        return limit + share * (progress - limit);
    }

    /** The run with the best score, if any has a model. */
    public static Optional<Restart> best(List<Restart> runs) {
        return runs.stream()
                .filter(run -> run.score() > Double.NEGATIVE_INFINITY)
                .max(Comparator.comparingDouble(Restart::score));
    }

    /**
     * Takes every run to this many iterations, or to the round in which it is dropped.
     *
     * @param progress the share of the whole fit that is done after this call
     */
    public void play(List<Restart> runs, int iterations, double progress) {
        play(runs, iterations, FINALISTS, progress);
    }

    /** The same, with at least this many runs kept to the end. */
    public void play(List<Restart> runs, int iterations, int finalists, double progress) {
        List<Restart> ranked = new ArrayList<>(runs);
        List<int[]> rounds = rounds(runs.size(), iterations, finalists);
        reported = limit;
        limit = progress;
        step = (limit - reported)
                / rounds.stream().mapToInt(round -> round[0] * round[2]).sum();
        for (int[] round : rounds) {
            ranked.subList(round[0], ranked.size()).forEach(run -> run.end(Fit.Status.CANCELLED));
            workers.map(ranked.subList(0, round[0]), run -> {
                run.advanceTo(round[1], iteration -> report(run, iteration));
                return run;
            });
            rank(ranked);
        }
    }

    /** Best first, except that each family's best comes before any family's second: families mature at different speeds. */
    private static void rank(List<Restart> runs) {
        runs.sort(Comparator.comparingDouble(Restart::score).reversed());
        Set<Integer> families = new HashSet<>();
        List<Restart> leaders =
                runs.stream().filter(run -> families.add(run.family)).toList();
        runs.removeAll(leaders);
        runs.addAll(0, leaders);
    }

    /** For each round: the runs that take part, the iteration at which it ends, and its length. */
    private static List<int[]> rounds(int runs, int iterations, int finalists) {
        List<int[]> rounds = new ArrayList<>();
        int reached = 0;
        for (int left = runs; reached < iterations; left = Math.max(finalists, (left + 1) / 2)) {
            int until = left <= finalists ? iterations : Math.min(iterations, Math.max(FIRST_ROUND, 2 * reached));
            rounds.add(new int[] {left, until, until - reached});
            reached = until;
        }
        return rounds;
    }

    private synchronized void report(Restart run, Iteration iteration) {
        reported = reported + 1.5 * step > limit ? limit : reported + step;
        checkpoints.accept(run);
        listener.onIteration(run.number, iteration, offset + span * reported);
    }
}

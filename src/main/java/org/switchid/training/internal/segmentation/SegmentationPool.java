package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.switchid.data.internal.Series;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.threads.Workers;

/**
 * Finds many segmentations cheaply, and ranks them. Every start is tried in a few views; the leaders are then tried in all,
 * and with modes split and merged. Labels, where there are any, start further candidates and outweigh the merit.
 */
final class SegmentationPool {
    private static final int FIRST_ITERATIONS = 10;
    private static final int LATER_ITERATIONS = 15;
    private static final int MOST_MODES_OF_ONE_OUTPUT = 6;

    private static final int LEADERS = 3;
    private static final int MOST_MOVE_ROUNDS = 4;
    private static final int MOVES = 8;

    /** Paths that agree on more than this share of the rows need only one judgement. */
    private static final double SAME = 0.98;

    /** Paths that agree on less than this share really differ. */
    private static final double DIFFERENT = 0.8;

    /** The best merit is worth as much as getting this share of the labels right. */
    private static final double MERIT_IN_LABELS = 0.1;

    private static final int[] NO_LABELS = {};

    private final int modes;
    private final int dwell;
    private final Workers workers;
    private final Views views;
    private final Starts starts;
    private final Labels labels;
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<Found> seen = new ArrayList<>();

    /** @param labelsRight the share of the labels that it gets right without having seen them */
    private record Candidate(Segmentation segmentation, double labelsRight) {}

    /** A path that has not been judged yet. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Found(int[] path, int switches, double switchCost, double labelsRight) {}

    /** A pool for data whose known modes are the labels. */
    SegmentationPool(
            TrainingSettings settings,
            List<Series> data,
            double[] noiseFloors,
            SplittableRandom random,
            Workers workers) {
        this.workers = workers;
        modes = settings.modes();
        dwell = settings.dwell();
        labels = new Labels(Paths.of(data), modes);
        views = new Views(data, noiseFloors, modes, settings.modesBy(), dwell, labels);
        starts = new Starts(views, modes, dwell, random);
    }

    /**
     * The segmentations that really differ, best first, in the labels' numbering.
     *
     * @param zeros where 0 lies in scaled units, for the inputs and then the outputs
     */
    List<Segmentation> ranked(double[] zeros) {
        tryStarts(starts.all(zeros));
        tryOutputsAlone();
        if (labels.any()) {
            tryLabels();
        }
        tryInEveryView(leaders(LEADERS));
        for (int round = 0, misses = 0; modes > 2 && round < MOST_MOVE_ROUNDS && misses < 2; round++) {
            Segmentation leader = leaders(1).get(0);
            trySplitsAndMerges(leader, round % 2 == 0 ? views.all.get(0) : views.best(leader.path()));
            if (Paths.likeness(leader.path(), leaders(1).get(0).path()) < SAME) {
                tryInEveryView(leaders(1));
                misses = 0;
            } else {
                misses++;
            }
        }
        return leaders(Integer.MAX_VALUE).stream()
                .map(one -> new Segmentation(labels.renumbered(one.path()), one.switchCost(), one.gain(), one.merit()))
                .toList();
    }

    /** The stretches of the whole data, of which the pool has seen a sample, that are unlike the modes of a segmentation. */
    List<Series> unusual(List<Series> whole, Segmentation found) {
        SwitchingRegression regression =
                views.best(found.path()).along(found.path(), 0).reweighted(View.REWEIGHTINGS);
        return UnusualRows.of(whole, regression::logDensities, workers);
    }

    private void tryStarts(List<Starts.Start> all) {
        List<int[]> paths = workers.map(all, start -> start.path().get());
        List<Supplier<Found>> tasks = new ArrayList<>();
        int others = views.all.size() - 2;
        for (int i = 0; i < all.size(); i++) {
            int[] path = paths.get(i);
            double cost = all.get(i).lasting() || dwell > SwitchCosts.STICKY ? SwitchCosts.STICKY : 0;
            // Every start gets the first two views, and the others take turns.
            for (int view = 0; view < Math.min(3, views.all.size()); view++) {
                View chosen = views.all.get(view < 2 ? view : 2 + i % others);
                tasks.add(() -> fitted(chosen, path, cost, FIRST_ITERATIONS));
            }
        }
        for (View view : views.all.subList(Math.min(2, views.all.size()), views.all.size())) {
            // What only this view can see is in no feature.
            for (int[] path : paths.subList(paths.size() - 2, paths.size())) {
                tasks.add(() -> fitted(view, path, 0, 2 * LATER_ITERATIONS));
            }
        }
        admit(tasks);
    }

    /** Modes that show in one output are easily lost among others that drift. */
    private void tryOutputsAlone() {
        List<Supplier<Found>> tasks = new ArrayList<>();
        for (int o = 0;
                views.levels.outputs > 1 && o < views.levels.outputs && modes <= MOST_MODES_OF_ONE_OUTPUT;
                o++) {
            for (View view : views.ofOutput(o)) {
                for (Supplier<int[]> start : starts.ofOutput(o)) {
                    tasks.add(() -> fitted(view, start.get(), SwitchCosts.STICKY, FIRST_ITERATIONS));
                }
            }
        }
        admit(tasks);
    }

    /** EM may lead away from what the labels mean, so it is also stopped early. */
    private void tryLabels() {
        List<Supplier<Found>> tasks = new ArrayList<>();
        for (View view : views.all) {
            for (double cost : SwitchCosts.candidates(dwell)) {
                for (int iterations : new int[] {1, FIRST_ITERATIONS}) {
                    UnaryOperator<int[]> method = given -> {
                        workers.checkpoint();
                        return lasting(view.along(given, cost)
                                .iterate(iterations, given)
                                .decode(NO_LABELS)
                                .path());
                    };
                    tasks.add(() -> found(method.apply(labels.known), cost, labels.crossValidated(method)));
                }
            }
        }
        admit(tasks);
    }

    private void tryInEveryView(List<Segmentation> leaders) {
        List<Supplier<Found>> tasks = new ArrayList<>();
        for (Segmentation leader : leaders) {
            for (View view : views.all) {
                for (double cost : SwitchCosts.candidates(dwell)) {
                    tasks.add(() -> fitted(view, leader.path(), cost, LATER_ITERATIONS));
                }
            }
        }
        admit(tasks);
    }

    private void trySplitsAndMerges(Segmentation leader, View view) {
        double[][] losses = view.along(leader.path(), 0).mergeLosses(leader.path());
        admit(starts.splitsAndMerges(leader.path(), losses, MOVES).stream()
                .<Supplier<Found>>map(path -> () -> fitted(view, path, leader.switchCost(), FIRST_ITERATIONS))
                .toList());
    }

    private Found fitted(View view, int[] start, double cost, int iterations) {
        workers.checkpoint();
        SwitchingRegression regression = view.along(start, cost).iterate(iterations, NO_LABELS);
        int[] path = lasting(regression.path());
        return found(path, cost, labels.right(path));
    }

    private Found found(int[] path, double switchCost, double labelsRight) {
        return new Found(path, views.levels.switches(path), switchCost, labelsRight);
    }

    /** The hint is rough, so stays of half its length pass. */
    private int[] lasting(int[] path) {
        return Paths.withoutBriefStays(views.levels, path, dwell / 2);
    }

    /** Runs the tasks, and judges the paths that are new. */
    private void admit(List<Supplier<Found>> tasks) {
        List<Found> fresh = new ArrayList<>();
        for (Found found : workers.all(tasks)) {
            if (seen.stream().noneMatch(other -> repeats(found, other))) {
                seen.add(found);
                fresh.add(found);
            }
        }
        candidates.addAll(workers.map(fresh, found -> {
            workers.checkpoint();
            return new Candidate(views.judge(found.path(), found.switchCost()), found.labelsRight());
        }));
    }

    private boolean repeats(Found found, Found other) {
        int switches = other.switches();
        // Where the switches are few, each one that is added or moved matters.
        return found.labelsRight() <= other.labelsRight()
                && Math.abs(found.switches() - switches) <= switches / 10
                && Paths.likeness(found.path(), other.path())
                        >= Math.max(SAME, 1 - 0.25 * switches / views.levels.size);
    }

    /** The best candidates that really differ from all better ones. */
    private List<Segmentation> leaders(int most) {
        double scale = Math.max(
                1,
                candidates.stream()
                        .mapToDouble(one -> one.segmentation().merit())
                        .max()
                        .orElseThrow());
        List<Segmentation> leaders = new ArrayList<>();
        candidates.stream()
                .sorted(Comparator.comparingDouble(one -> -one.labelsRight()
                        - MERIT_IN_LABELS
                                * Math.max(
                                        labels.any() ? -1 : Double.NEGATIVE_INFINITY,
                                        one.segmentation().merit() / scale)))
                .map(Candidate::segmentation)
                .takeWhile(next -> leaders.size() < most)
                .filter(next ->
                        leaders.stream().allMatch(leader -> Paths.likeness(leader.path(), next.path()) < DIFFERENT))
                .forEachOrdered(leaders::add);
        return leaders;
    }
}

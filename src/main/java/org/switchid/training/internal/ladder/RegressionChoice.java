package org.switchid.training.internal.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.em.FitContext;
import java.util.stream.IntStream;
import java.util.List;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.em.RegressionStep;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.data.internal.Vectors;
/**
 * The closed-form rungs: levels, and then regressions on more and more past rows. Cross-validation chooses among them, by how
 * well they predict held-out rows and how well they find those rows' modes.
 */
final class RegressionChoice {
    private static final int[] ORDERS = {0, 1, 2, 3, 4, 6, 8, 12};
    private static final double USUAL_FREEDOM = 5;
    private static final double[] OTHER_FREEDOMS = {3, 12, Double.POSITIVE_INFINITY};
    private static final int FOLDS = 4;

    /** Each fold is this many blocks, spread through the data, so that it seldom takes all of a mode. */
    private static final int BLOCKS = 3;

    /** What a further lag must gain in the log-density of a row's output, to be worth its states. */
    private static final double PRICE_OF_A_LAG = 0.003;

    private final FitContext context;
    private final Target target;
    private final int modes;
    private final int[] path;

    /** For each mode, its rows in each fold. */
    private final double[][] foldRows;

    private record Trial(RegressionStep.Form form, double merit) {}

    RegressionChoice(FitContext context, Target target) {
        this.context = context;
        this.target = target;
        modes = context.settings().modes();
        path = Paths.of(target.paths);
 foldRows = new double[modes][FOLDS];
 IntStream.range(0, path.length).forEach(t -> foldRows[path[t]][fold(t)]++);
    }

    /** The forms, best first. */
    List<RegressionStep.Form> ranked() {
        RegressionTable levels = table(0);
        List<Trial> trials = new ArrayList<>();
        int misses = 0;
        for (int i = 0; i < ORDERS.length && isWithinReach(ORDERS[i], levels) && misses < 2; i++) {
            RegressionTable table = table(ORDERS[i]);
            double before = trials.isEmpty() ? Double.NEGATIVE_INFINITY : best(trials).merit();
            List<Tying> tyings = modes == 1 ? List.of(Tying.FREE) : List.of(Tying.FREE, Tying.OFFSET, Tying.NOISE);
            context.workers().map(tyings, tying -> trials(table, tying, USUAL_FREEDOM)).forEach(trials::addAll);
            misses = best(trials).merit() > before ? 0 : misses + 1;
        }
        RegressionStep.Form leader = best(trials).form();
        RegressionTable table = table(leader.order());
        context.workers()
                .map(Arrays.stream(OTHER_FREEDOMS).boxed().toList(), freedom -> trials(table, leader.tying(), freedom))
                .forEach(trials::addAll);
        return trials.stream()
                .sorted(Comparator.comparingDouble(trial -> -trial.merit()))
                .map(Trial::form)
                .toList();
    }

    private boolean isWithinReach(int order, RegressionTable levels) {
        TrainingSettings settings = context.settings();
        int states = RegressionStep.states(order, levels.inputs, levels.outputs);
        return order == 0
                || (order <= Math.max(1, Design.longestOrder(levels)) && 2 * states < levels.size
                        && states <= (settings.statesFollowData() ? 256 : settings.states()));
    }

    private static Trial best(List<Trial> trials) {
        return Collections.max(trials, Comparator.comparingDouble(Trial::merit));
    }

    private RegressionTable table(int order) {
        return new RegressionTable(Design.ofOrder(order), target.paths, context.noiseFloors());
    }

    /** One trial for each cost of a switch. */
    private List<Trial> trials(RegressionTable table, Tying tying, double freedom) {
        int order = table.design.reach();
        double[] costs = modes == 1 ? new double[1] : SwitchCosts.candidates(context.settings().dwell());
        int[][] decoded = new int[costs.length][path.length];
        double[] sums = new double[costs.length];
        int values = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            context.workers().checkpoint();
            int left = fold;
            int[] rows = IntStream.range(0, path.length).filter(t -> fold(t) == left).toArray();
            int[] others = IntStream.range(0, path.length).map(t -> fold(t) == left && !isAlone(t) ? -1 : path[t]).toArray();
            SwitchingRegression regression = new RegressionStep.Form(order, tying, freedom, 0).along(table, modes, others);
            for (int c = 0; c < costs.length; c++) {
                double[] densities = regression.decode(costs[c], path);
                int[] found = regression.path();
                for (int t : rows) {
                    decoded[c][t] = found[t];
                    sums[c] += densities[t];
                    values += c == 0 ? table.measured(t) : 0;
                }
            }
        }
        List<Trial> trials = new ArrayList<>();
        for (int c = 0; c < costs.length; c++) {
            double price = target.price(Paths.on(target.paths, decoded[c]));
            double merit = sums[c] / Math.max(1, values) - price - PRICE_OF_A_LAG * order;
if (Boolean.getBoolean("trace3")) System.out.printf("     o%d %s nu%.0f c%.0f ll %.3f fid %.3f%n", order, tying, Math.min(99,freedom), costs[c], sums[c]/values, target.fidelity(Paths.on(target.paths, decoded[c])));
            trials.add(new Trial(new RegressionStep.Form(order, tying, freedom, costs[c]), Double.isNaN(merit) ? Double.NEGATIVE_INFINITY : merit));
        }
        return trials;
    }

    private int fold(int row) {
        return (int) ((long) row * FOLDS * BLOCKS / path.length) % FOLDS;
    }

    /** Whether most of the row's mode lies in its fold, so that the other folds could not teach that mode. */
    private boolean isAlone(int row) {
        return foldRows[path[row]][fold(row)] > 0.75 * Vectors.sum(foldRows[path[row]]);
    }
}

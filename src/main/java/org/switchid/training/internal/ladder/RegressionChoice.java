package org.switchid.training.internal.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.RegressionStep;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.segmentation.Paths;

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
    private static final double PRICE_OF_A_LAG = 0.002;

    /** What it must gain in all, to be no accident. */
    private static final double PRICE_OF_CHANCE = 4;

    /** A kind of model that lies this close to the best, in the log-density of an output, may win once it has a latent state. */
    private static final double NEAR = 0.05;

    private final FitContext context;
    private final Target target;
    private final int modes;
    private final int[] path;

    /** For each mode, its rows in each fold. */
    private final double[][] foldRows;

    private final List<Trial> trials = new ArrayList<>();

    /** @param score the held-out log-density of an output, less the price of the lags */
    private record Trial(RegressionStep.Form form, double score, double merit) {}

    RegressionChoice(FitContext context, Target target) {
        this.context = context;
        this.target = target;
        modes = context.settings().modes();
        path = Paths.of(target.paths);
        foldRows = new double[modes][FOLDS];
        IntStream.range(0, path.length).forEach(t -> foldRows[path[t]][fold(t)]++);
        tryForms();
    }

    private void tryForms() {
        RegressionTable levels = table(0);
        int misses = 0;
        for (int i = 0; i < ORDERS.length && isWithinReach(ORDERS[i], levels) && misses < 2; i++) {
            RegressionTable table = table(ORDERS[i]);
            double before =
                    trials.isEmpty() ? Double.NEGATIVE_INFINITY : best(trials).merit();
            List<Tying> tyings = modes == 1 ? List.of(Tying.FREE) : List.of(Tying.FREE, Tying.OFFSET, Tying.NOISE);
            context.workers()
                    .map(tyings, tying -> trials(table, tying, USUAL_FREEDOM))
                    .forEach(trials::addAll);
            misses = best(trials).merit() > before ? 0 : misses + 1;
        }
        RegressionStep.Form leader = best(trials).form();
        RegressionTable table = table(leader.order());
        context.workers()
                .map(Arrays.stream(OTHER_FREEDOMS).boxed().toList(), freedom -> trials(table, leader.tying(), freedom))
                .forEach(trials::addAll);
    }

    /** Whether past rows tell anything of a row, so that a latent state might. */
    boolean showsMemory() {
        return bestScore(form -> true) > bestScore(form -> form.order() == 0) || !isWithinReach(1, table(0));
    }

    /** Whether modes that differ in their constant terms alone won, or explain the rows about as well as any. */
    boolean suitsOffsets() {
        return best(trials).form().tying() == Tying.OFFSET
                || bestScore(form -> form.tying() == Tying.OFFSET && form.degreesOfFreedom() == USUAL_FREEDOM)
                        > bestScore(form -> form.degreesOfFreedom() == USUAL_FREEDOM) - NEAR;
    }

    /** What bent features add to a row's log-density beyond chance. If it is above 0, networks might help. */
    double nonlinearGain() {
        Design straight =
                Design.ofOrder(Math.max(1, Math.min(2, best(trials).form().order())));
        RegressionTable bent =
                new RegressionTable(new Design(straight.lags(), Design.FEATURES), target.paths, context.noiseFloors());
        double chance = 0.75 * modes * bent.outputs * Design.FEATURES + 5;
        return (logLikelihood(bent) - logLikelihood(table(straight.reach())) - chance) / path.length;
    }

    private double logLikelihood(RegressionTable table) {
        return new RegressionStep.Form(0, Tying.FREE, USUAL_FREEDOM, 0)
                .along(table, modes, path)
                .logLikelihood(path);
    }

    private double bestScore(Predicate<RegressionStep.Form> kind) {
        return trials.stream()
                .filter(trial -> kind.test(trial.form()))
                .mapToDouble(Trial::score)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** The forms, best first. */
    List<RegressionStep.Form> ranked() {
        return trials.stream()
                .sorted(Comparator.comparingDouble(trial -> -trial.merit()))
                .map(Trial::form)
                .toList();
    }

    private boolean isWithinReach(int order, RegressionTable levels) {
        TrainingSettings settings = context.settings();
        int states = RegressionStep.states(order, levels.inputs, levels.outputs);
        return order == 0
                || (order <= Math.max(1, Design.longestOrder(levels))
                        && 2 * states < levels.size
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
        double[] costs = modes == 1
                ? new double[1]
                : SwitchCosts.candidates(context.settings().dwell());
        int[][] decoded = new int[costs.length][path.length];
        double[] sums = new double[costs.length];
        int values = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            context.workers().checkpoint();
            int left = fold;
            int[] rows =
                    IntStream.range(0, path.length).filter(t -> fold(t) == left).toArray();
            int[] others = IntStream.range(0, path.length)
                    .map(t -> fold(t) == left && !isAlone(t) ? -1 : path[t])
                    .toArray();
            SwitchingRegression regression =
                    new RegressionStep.Form(order, tying, freedom, 0).along(table, modes, others);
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
        List<Trial> byCost = new ArrayList<>();
        for (int c = 0; c < costs.length; c++) {
            double score = (sums[c] - PRICE_OF_CHANCE * order) / Math.max(1, values) - PRICE_OF_A_LAG * order;
            score = Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score;
            byCost.add(new Trial(
                    new RegressionStep.Form(order, tying, freedom, costs[c]),
                    score,
                    score - target.price(Paths.on(target.paths, decoded[c]))));
        }
        return byCost;
    }

    private int fold(int row) {
        return (int) ((long) row * FOLDS * BLOCKS / path.length) % FOLDS;
    }

    /** Whether most of the row's mode lies in its fold, so that the other folds could not teach that mode. */
    private boolean isAlone(int row) {
        return foldRows[path[row]][fold(row)] > 0.75 * Vectors.sum(foldRows[path[row]]);
    }
}

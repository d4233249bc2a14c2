package org.switchid.training.internal.prediction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.training.ModesBy;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.Bends;
import org.switchid.training.internal.em.LagModel;
import org.switchid.training.internal.em.RegressionStep;
import org.switchid.training.internal.em.RegressionStep.Form;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Objective;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Selection;

/**
 * Proposes a regression on past rows. Closed forms are so cheap that cross-validation over all rows picks the one to enter,
 * by how well it predicts and how well it finds the modes.
 */
final class Regressions implements Proposer {
    private static final int[] ORDERS = {0, 1, 2, 3, 4, 6, 8, 12, 18};

    /** Keeps lags out that gain by chance. In the log-density of an output. */
    private static final double PRICE_OF_A_COEFFICIENT = 0.0005;

    private final Segmented segmented;
    private final List<Trial> trials = new ArrayList<>();

    /** @param price of its departure from the segmentation */
    private record Trial(Form form, Score score, double price) {}

    Regressions(Segmented segmented) {
        this.segmented = segmented;
    }

    @Override
    public void propose(Contest contest) {
        FitContext context = segmented.context;
        if (!context.factory().holdsLinearModels()) {
            return;
        }
        crossValidate();
        List<Trial> left = new ArrayList<>(trials);
        while (isPossible() && !context.workers().isCancelled() && best(left).isPresent()) {
            Form form = best(left).orElseThrow().form();
            FitContext sized = sized(form.order());
            if (contest.enter(segmented.candidate(
                    sized, "least squares", () -> new RegressionStep(sized, form), segmented.target.paths))) {
                return;
            }
            // Its free runs do not stay bounded.
            left.removeIf(trial ->
                    trial.form().order() == form.order() && trial.form().tying() == form.tying());
        }
    }

    /** Whether the settings allow a regression as the model. */
    boolean isPossible() {
        TrainingSettings settings = segmented.context.settings();
        return !trials.isEmpty()
                && settings.estimateNoise()
                && (settings.sharing() == Sharing.NONE || settings.modes() == 1);
    }

    /** The context of an affine regression of this order. */
    FitContext sized(int order) {
        FitContext context = segmented.context;
        return context.of(context.structure()
                .affine()
                .onLags(
                        order,
                        context.settings().statesFollowData()
                                ? LagModel.states(order, context.inputs(), context.outputs())
                                : context.settings().states()));
    }

    private void crossValidate() {
        FitContext context = segmented.context;
        List<boolean[]> folds = IntStream.range(0, Split.FOLDS)
                .mapToObj(fold -> Split.of(segmented.target.paths, 1.0 / Split.FOLDS, Split.FOLDS - 1, fold)
                        .mask())
                .toList();
        List<Tying> tyings =
                context.settings().modes() == 1 ? List.of(Tying.FREE) : List.of(Tying.FREE, Tying.OFFSET, Tying.NOISE);
        boolean everyOrder = tyings.size() == 1 || context.settings().modesBy() == ModesBy.SHAPE;
        int misses = 0;
        for (int i = 0; i < ORDERS.length && isWithinReach(ORDERS[i]) && (misses < 2 || everyOrder); i++) {
            RegressionTable table = table(ORDERS[i]);
            context.workers()
                    .map(
                            tyings,
                            tying -> trials(
                                    table,
                                    folds,
                                    tying,
                                    tyings.size() == 1 ? Double.POSITIVE_INFINITY : ModeRegressions.USUAL_FREEDOM))
                    .forEach(trials::addAll);
            misses = best(trials)
                            .filter(one -> one.form().order() == table.design.reach())
                            .isPresent()
                    ? 0
                    : misses + 1;
        }
        best(trials).map(Trial::form).filter(any -> tyings.size() > 1).ifPresent(leader -> {
            RegressionTable table = table(leader.order());
            context.workers()
                    .map(
                            Form.FREEDOMS.stream()
                                    .filter(freedom -> freedom != ModeRegressions.USUAL_FREEDOM)
                                    .toList(),
                            freedom -> trials(table, folds, leader.tying(), freedom))
                    .forEach(trials::addAll);
        });
    }

    /** Lags cost one mode little, so there the best wins. With several, a row costs K² filter updates, and the simplest of a tie wins. */
    private Optional<Trial> best(List<Trial> among) {
        FitContext context = segmented.context;
        ToIntFunction<Trial> size = trial -> trial.form()
                .parameters(
                        context.inputs(), context.outputs(), context.settings().modes());
        if (context.settings().modes() == 1) {
            return among.stream()
                    .filter(trial -> trial.score().isFinite())
                    .max(Comparator.comparingDouble(trial -> trial.score().mean()
                            - PRICE_OF_A_COEFFICIENT * size.applyAsInt(trial) / context.outputs()));
        }
        return Selection.simplest(among, trial -> trial.score().plus(-trial.price()), Comparator.comparingInt(size));
    }

    /** The form that won. */
    Optional<Form> form() {
        return best(trials).map(Trial::form);
    }

    /** Its order, or the fewest lags that networks should get, as far as those are within reach. */
    int withMemory() {
        return Math.max(
                form().map(Form::order).orElse(0),
                IntStream.rangeClosed(0, Bends.FEWEST_LAGS)
                        .filter(this::isWithinReach)
                        .max()
                        .orElseThrow());
    }

    /** Whether past rows may tell anything of a row, so that a latent state might. */
    boolean showsMemory() {
        return trials.stream().allMatch(trial -> trial.form().order() == 0)
                || !Selection.ties(top(form -> form.order() == 0), top(form -> true));
    }

    /** Whether modes that differ in their constant terms alone won, or explain the rows about as well as any. */
    boolean suitsOffsets() {
        return form().filter(form -> form.tying() == Tying.OFFSET).isPresent()
                || Selection.ties(
                        top(form -> form.tying() == Tying.OFFSET
                                && form.degreesOfFreedom() == ModeRegressions.USUAL_FREEDOM),
                        top(form -> form.degreesOfFreedom() == ModeRegressions.USUAL_FREEDOM));
    }

    private Score top(Predicate<Form> kind) {
        return trials.stream()
                .filter(trial -> kind.test(trial.form()))
                .map(Trial::score)
                .max(Comparator.comparingDouble(Score::mean))
                .orElse(Score.FAILED);
    }

    /** Whether the rows and the settings allow so many lags. */
    private boolean isWithinReach(int order) {
        FitContext context = segmented.context;
        int rows = Series.rows(segmented.target.paths);
        int states = LagModel.states(order, context.inputs(), context.outputs());
        return order == 0
                || (order <= Math.max(1, Design.longestOrder(rows, context.inputs() + context.outputs()))
                        && 2 * states < rows
                        && states
                                <= (context.settings().statesFollowData()
                                        ? 256
                                        : context.settings().states()));
    }

    private RegressionTable table(int order) {
        return new RegressionTable(Design.ofOrder(order), segmented.target.paths, segmented.context.noiseFloors());
    }

    /** One trial for each cost of a switch. Rows that no fold holds out are scored by the first, with Akaike's allowance. */
    private List<Trial> trials(RegressionTable table, List<boolean[]> folds, Tying tying, double freedom) {
        FitContext context = segmented.context;
        int modes = context.settings().modes();
        int[] path = Paths.of(segmented.target.paths);
        double[] costs = modes == 1
                ? new double[1]
                : SwitchCosts.candidates(context.settings().dwell());
        Form form = new Form(table.design.reach(), tying, freedom, 0);
        double allowance = (double) form.parameters(table.inputs, table.outputs, modes) / path.length;
        int[][] decoded = new int[costs.length][path.length];
        double[][] densities = new double[costs.length][path.length];
        for (int fold = 0; fold < folds.size(); fold++) {
            context.workers().checkpoint();
            boolean[] held = folds.get(fold);
            SwitchingRegression regression = form.along(
                    table,
                    modes,
                    IntStream.range(0, path.length)
                            .map(t -> held[t] ? -1 : path[t])
                            .toArray());
            for (int c = 0; c < costs.length; c++) {
                double[] own = regression.decode(costs[c], path);
                int[] found = regression.path();
                for (int t = 0; t < path.length; t++) {
                    if (held[t] || fold == 0) {
                        decoded[c][t] = found[t];
                        double density = Math.max(own[t], Objective.leastLogDensity(table.measured(t)));
                        densities[c][t] = (density - (held[t] ? 0 : allowance)) / table.measured(t);
                    }
                }
            }
        }
        return IntStream.range(0, costs.length)
                .mapToObj(c -> new Trial(
                        new Form(form.order(), tying, freedom, costs[c]),
                        score(table, densities[c]),
                        segmented.target.price(Paths.on(segmented.target.paths, decoded[c]))))
                .toList();
    }

    /** Rows with nothing to explain count as the mean, so that the blocks of every order are the same rows. */
    private static Score score(RegressionTable table, double[] densities) {
        double mean = IntStream.range(0, table.size)
                .filter(t -> table.measured(t) > 0)
                .mapToDouble(t -> densities[t])
                .average()
                .orElse(Double.NaN);
        return Score.ofRows(IntStream.range(0, table.size)
                .mapToDouble(t -> table.measured(t) > 0 ? densities[t] : mean)
                .toArray());
    }
}

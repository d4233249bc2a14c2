package org.switchid.training.internal.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.dense.row.SingularOps_DDRM;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.regression.NormalEquations;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.structure.ModelStructure;

/** Proposes a linear system for each mode, on one latent state. A regression sees a change of the state map late, so some starts move the switches. */
record LinearStates(Segmented segmented) implements Proposer {
    /** A model can imitate either timing by spending state on it, so moved switches must gain this much in the log-density of a row. */
    static final double DOUBT = 0.05;

    /** A direction with less than this share of an output's variance may be noise alone. */
    private static final double NOISE = 0.05;

    @Override
    public void propose(Contest contest) {
        FitContext context = segmented.context;
        if (!context.factory().holdsLinearModels()
                || (segmented.leader(contest).isPresent() && !segmented.regressions.showsMemory())) {
            return;
        }
        List<Candidate> starts = new ArrayList<>();
        for (int states : orders(context, context.settings().modes())) {
            FitContext sized = context.of(context.structure().affine().as(ModelStructure.Form.LATENT, states));
            for (int rows = 0; rows <= (segmented.canMove() ? 1 : 0); rows++) {
                List<Series> paths = segmented.earlier(segmented.target.paths, rows);
                SwitchingModel shapes = sized.factory().random(segmented.random.split());
                SplittableRandom own = segmented.random.split();
                starts.add(segmented.candidate(
                        sized,
                        "subspace",
                        () -> new EkfStep(
                                sized,
                                LinearStart.ofModes(
                                        shapes, sized.settings().sharing(), segmented.training(paths), own)),
                        paths,
                        -rows * DOUBT));
            }
        }
        contest.race(starts, Segmented.TRIAL);
    }

    /** The numbers of states that the rows and the budget allow, for so many sets of maps. The most come first, as they show soonest whether there is hope. */
    static List<Integer> orders(FitContext context, int copies) {
        if (!context.settings().statesFollowData()) {
            return List.of(context.settings().states());
        }
        int outputs = context.outputs();
        List<Integer> orders = new ArrayList<>();
        int rank = rank(context.split().training());
        double fewest = (rank + outputs) * (rank + context.inputs() + 1.0);
        if (rank < outputs && copies * fewest <= context.values() / 4 && context.affordablePasses(fewest) > 1) {
            orders.add(rank);
        }
        double spent = 0;
        for (int states : IntStream.of(outputs, outputs + 1, outputs + 2, 2 * outputs)
                .distinct()
                .sorted()
                .toArray()) {
            double weights = (states + outputs) * (states + context.inputs() + 1.0);
            spent += 2 / context.affordablePasses(weights);
            if (copies * weights <= context.values() / 4 && spent <= 1) {
                orders.add(0, states);
            }
        }
        return orders;
    }

    /** The directions in which the scaled outputs move by more than a sensor's noise. */
    private static int rank(List<Series> data) {
        NormalEquations products = new NormalEquations(data.get(0).outputs[0].length);
        List<double[]> rows = Sample.heads(data).stream()
                .flatMap(series -> Arrays.stream(series.outputs))
                .filter(Vectors::allFinite)
                .toList();
        rows.forEach(row -> products.add(1 / Math.sqrt(rows.size()), row));
        return rows.isEmpty()
                ? data.get(0).outputs[0].length
                : (int) Math.max(
                        1,
                        Arrays.stream(SingularOps_DDRM.singularValues(products.matrix()))
                                .filter(size -> size > NOISE)
                                .count());
    }
}

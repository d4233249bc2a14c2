package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.decoding.BeamDecoder;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;

/** A goal's score of any model on the held-out rows of one split, or on its training rows if it has none. Thread-safe. */
public final class Objective {
    /** Held-out free runs are few and may miss what the plant does elsewhere, so the others count too: Efron's .632 estimator. */
    private static final double HELD_OUT_SHARE = 0.632;

    /** What a simulation loses if it runs away beyond the training range: as much as if it erred twice as much. */
    private static final double RUNAWAY = Math.log(2);

    /** The mean log-density of a scaled output under the standard Gaussian, which knows nothing of the plant. */
    private static final double UNINFORMED = -0.5 * Math.log(2 * Math.PI * Math.E);

    /** No row counts as more than a thousand times less likely than that, or one missed switch would decide a whole fit. */
    private static final double LOST = Math.log(1e-3);

    private final Goal goal;
    private final Split split;
    private final List<Split.Stretch> judges;
    private final List<FreeRunError> runs = new ArrayList<>();

    /** The inputs that are made larger to test a simulation beyond its range. */
    private final List<Series> probes = new ArrayList<>();

    private Objective(Goal goal, Split split) {
        this.split = split;
        this.goal = goal;
        judges = split.heldOut().isEmpty()
                ? split.training().stream()
                        .map(series -> new Split.Stretch(series, 0))
                        .toList()
                : split.heldOut();
    }

    /** The objective within a fit. The split's known modes are imposed. */
    public static Objective of(Goal goal, Split split) {
        Objective objective = heldOutOnly(goal, split);
        if (goal != Goal.PREDICTION && !split.heldOut().isEmpty()) {
            objective.runs.add(new FreeRunError(goal, split.training()));
        }
        if (goal == Goal.SIMULATION) {
            objective.probes.addAll(Sample.heads(Series.inMode(split.all(), Recording.UNKNOWN_MODE)));
        }
        return objective;
    }

    /** The same with nothing but the held-out rows in a free run's score. */
    public static Objective heldOutOnly(Goal goal, Split split) {
        Objective objective = new Objective(goal, split);
        if (goal != Goal.PREDICTION) {
            objective.runs.add(FreeRunError.on(goal, objective.judges));
        }
        return objective;
    }

    /** The least that a held-out row of so many outputs counts. */
    public static double leastLogDensity(int outputs) {
        return LOST + outputs * UNINFORMED;
    }

    /** What each fitted number adds to a score by chance, through the training rows' share in it. */
    public static double allowance(Goal goal, Split split) {
        double share = split.heldOut().isEmpty() ? 1 : goal == Goal.PREDICTION ? 0 : 1 - HELD_OUT_SHARE;
        return share / Split.measuredRows(split.training());
    }

    /**
     * The score of a model, as training's own filters run it.
     *
     * @param logLikelihood of the training rows, which spares a second pass over them where they judge
     */
    public Score score(SwitchingModel model, Supplier<Double> logLikelihood) {
        return goal == Goal.PREDICTION && split.heldOut().isEmpty()
                ? Score.of(logLikelihood.get() / Split.measuredRows(split.training()))
                : score(Dynamics.pruned(model));
    }

    /**
     * For prediction the log-density of a row, given those before. Else minus the logarithm of the free run's RMSE.
     *
     * @throws DivergenceException if the model diverges
     */
    public Score scoreOrThrow(Dynamics dynamics) {
        return goal == Goal.PREDICTION
                ? likelihood(dynamics)
                : freeRun(dynamics).plus(runsAway(dynamics) ? -RUNAWAY : 0);
    }

    /** The same, with a divergence as a failed score. */
    public Score score(Dynamics dynamics) {
        try {
            return scoreOrThrow(dynamics);
        } catch (DivergenceException e) {
            return Score.FAILED;
        }
    }

    /** Whether the goal is a simulation, and the model leaves its course where no data hold it. */
    private boolean runsAway(Dynamics dynamics) {
        return !FreeRun.extrapolates(dynamics, probes);
    }

    /** The beam's, for the streaming filter would undervalue a model whose switches show late. */
    private Score likelihood(Dynamics dynamics) {
        BeamDecoder beam = new BeamDecoder(dynamics);
        double least = leastLogDensity(dynamics.outputs);
        DoubleStream.Builder densities = DoubleStream.builder();
        for (Split.Stretch stretch : judges) {
            double[] all = beam.logDensities(stretch.series());
            IntStream.range(stretch.leadIn(), all.length)
                    .filter(t -> Vectors.anyMeasured(stretch.series().outputs[t]))
                    .forEach(t -> densities.add(Math.max(least, all[t])));
        }
        return Score.ofRows(densities.build().toArray());
    }

    private Score freeRun(Dynamics dynamics) {
        double[] squares = new double[Score.BLOCKS];
        for (int i = 0; i < runs.size(); i++) {
            double share = runs.size() == 1 ? 1 : i == 0 ? HELD_OUT_SHARE : 1 - HELD_OUT_SHARE;
            Vectors.addScaled(
                    squares,
                    share,
                    Score.ofRows(runs.get(i).squaredErrors(dynamics)).blocks());
        }
        double mean = StatUtils.mean(squares) + Double.MIN_NORMAL;
        // The score -log(mean) / 2, linearised about the mean.
        return mean > 0
                ? new Score(Arrays.stream(squares)
                        .map(block -> -0.5 * (Math.log(mean) + block / mean - 1))
                        .toArray())
                : Score.FAILED;
    }
}

package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.ColdStarts;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;

/** Scores free runs the way that a user would make them: after a short warm-up, or for a sensor from cold starts. */
public final class FreeRunError {

    private static final int STARTS = 3;
    private static final int LONG = 50_000;

    /** A sensor's errors belong to the conditions of a recording, which cold starts in it share. */
    private static final int ERRORS_OF_A_RECORDING = 3;

    private final List<Series> runs = new ArrayList<>();
    private final boolean cold;
    private final long distinctValues;
    private final int recordings;

    public FreeRunError(Goal goal, List<Series> data) {
        cold = goal == Goal.SENSOR;
        recordings = data.size();
        distinctValues = data.stream().mapToLong(Series::measuredValues).sum();
        SplittableRandom fixed = new SplittableRandom(0);
        for (int cutting = 0; cold && cutting < ColdStarts.CUTTINGS && Series.rows(runs) < Sample.SMALL; cutting++) {
            runs.addAll(ColdStarts.of(data, fixed));
        }
        // One start would judge the luck of one warm-up.
        for (int part = 0; !cold && part < STARTS; part++) {
            for (Series series : data) {
                if (part == 0 || (series.rows() >= 2 * Split.WARMUP && Series.rows(data) < LONG)) {
                    runs.add(series.slice(series.rows() * part / (2 * STARTS), series.rows()));
                }
            }
        }
    }

    /** On stretches whose lead-ins serve as the first warm-up. */
    static FreeRunError on(Goal goal, List<Split.Stretch> stretches) {
        return new FreeRunError(
                goal,
                stretches.stream()
                        .map(one -> one.after(
                                goal == Goal.SENSOR ? 0 : (one.series().rows() - one.leadIn()) / 4))
                        .toList());
    }

    List<Series> runs() {
        return runs;
    }

    /** The first rows of a run, whose outputs set the state. */
    int warmup(Series run) {
        return cold ? 0 : Math.min(Split.WARMUP, run.rows() / 5);
    }

    /** The mean squared error; infinite if a run diverges. */
    public double error(Dynamics dynamics) {
        try {
            return Arrays.stream(squaredErrors(dynamics)).average().orElse(0) + Double.MIN_NORMAL;
        } catch (DivergenceException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** How many independent errors the runs are worth, by the method of batch means at its worst length. */
    public double independentErrors(Dynamics dynamics) {
        double[] errors = errors(dynamics);
        double squares = Vectors.dot(errors, errors, errors.length) + Double.MIN_NORMAL;
        double lasting = 1;
        for (int block = 2; block <= errors.length; block *= 2) {
            double sums = 0;
            for (int from = 0; from < errors.length; from += block) {
                sums += Math.pow(
                        Arrays.stream(errors, from, Math.min(errors.length, from + block))
                                .sum(),
                        2);
            }
            lasting = Math.max(lasting, sums / squares);
        }
        // The runs cover the same rows several times.
        double count = distinctValues / lasting / dynamics.outputs;
        return cold ? Math.min(count, ERRORS_OF_A_RECORDING * recordings) : count;
    }

    /** The squared error of each scored value, in the order of the runs and their rows. */
    double[] squaredErrors(Dynamics dynamics) {
        return Arrays.stream(errors(dynamics)).map(error -> error * error).toArray();
    }

    private double[] errors(Dynamics dynamics) {
        ModeFilter filter = new ModeFilter(dynamics);
        DoubleStream.Builder errors = DoubleStream.builder();
        for (Series run : runs) {
            filter.reset();
            for (int t = 0; t < warmup(run); t++) {
                filter.step(run.inputs[t], run.outputs[t], run.known[t]);
            }
            FreeRun free = new FreeRun(dynamics, filter.nextState());
            for (int t = warmup(run); t < run.rows(); t++) {
                if (!Double.isFinite(free.squaredError(run, t, t + 1))) {
                    throw new DivergenceException(t);
                }
                for (int o = 0; o < dynamics.outputs; o++) {
                    if (!Double.isNaN(run.outputs[t][o])) {
                        errors.add(run.outputs[t][o] - free.output[o]);
                    }
                }
            }
        }
        return errors.build().toArray();
    }
}

package org.switchid.training.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StudentT;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.regression.NormalEquations;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.Selection;
import org.switchid.training.internal.sensors.Spikes;

/**
 * An input that follows an output, as under a controller. It moves so as to undo what the output does. That alone may be a plant
 * that first answers the wrong way, so the feedback is clear only if one of two further signs shows it.
 *
 * @param isClear whether the output's past predicts the input on held-out rows, or the input's largest moves, which are the
 *     setpoint's, lack the tie to the same row's output that its small moves have
 */
public record Feedback(int input, int output, boolean isClear) {
    private static final int LAGS = 8;

    /** The regressors that the other inputs get in all. They may lead both signals. */
    private static final int OTHER_LAGS = 24;

    /** The least share of an output's move that the input goes on to undo. */
    private static final double LEAST_LOOP_GAIN = 0.05;

    /** In standard errors. There are many pairs, and errors are not independent. */
    private static final double SURE = 6;

    /** Levels that correlate so strongly, in the direction in which the same row's moves do, are a static law's. A controller's setpoint pulls them the other way. */
    private static final double STATIC = 0.7;

    private static final int REWEIGHTINGS = 4;

    /** Of the scaled input. One that moves by less is only held. */
    private static final double STILL = 1e-3;

    /** For each input that seems to follow any output, that with which its loop is strongest. */
    public static List<Feedback> in(List<Series> data) {
        List<Series> sample = Spikes.without(Sample.of(data, Sample.SMALL));
        int inputs = data.get(0).inputs[0].length;
        List<Feedback> found = new ArrayList<>();
        for (int i = 0; i < inputs; i++) {
            int input = i;
            double[] gains = IntStream.range(0, data.get(0).outputs[0].length)
                    .mapToDouble(output -> new Pair(sample, input, output, 0).undone())
                    .toArray();
            int output = Vectors.argMax(gains);
            if (gains[output] > LEAST_LOOP_GAIN) {
                int others = inputs == 1 ? 0 : Math.max(1, Math.min(LAGS, OTHER_LAGS / (inputs - 1)));
                found.add(new Feedback(i, output, new Pair(sample, i, output, others).isClear()));
            }
        }
        return found;
    }

    /** Regressions between one input and one output. Each row is [1, other inputs' lags, the input's, the output's, output, input]. */
    private static final class Pair {
        private final List<double[]> rows = new ArrayList<>();
        private final int firstInputLag;
        private final int firstOutputLag;
        private final int output;
        private final int input;

        Pair(List<Series> data, int u, int y, int otherLags) {
            int inputs = data.get(0).inputs[0].length;
            firstInputLag = 1 + otherLags * (inputs - 1);
            firstOutputLag = firstInputLag + LAGS;
            output = firstOutputLag + LAGS;
            input = output + 1;
            for (Series series : data) {
                for (int t = LAGS; t < series.rows(); t++) {
                    double[] row = Vectors.filled(input + 1, 1);
                    for (int lag = 1; lag <= otherLags; lag++) {
                        System.arraycopy(
                                ArrayUtils.remove(series.inputs[t - lag], u),
                                0,
                                row,
                                1 + (lag - 1) * (inputs - 1),
                                inputs - 1);
                    }
                    for (int lag = 0; lag <= LAGS; lag++) {
                        row[lag == 0 ? input : firstInputLag + lag - 1] = series.inputs[t - lag][u];
                        row[lag == 0 ? output : firstOutputLag + lag - 1] = series.outputs[t - lag][y];
                    }
                    if (Vectors.allFinite(row)) {
                        rows.add(row);
                    }
                }
            }
        }

        /** Minus the loop's gain over the first rows after a step; 0 if the outputs tell no more of the input than chance would. */
        double undone() {
            if (rows.size() < 10 * input) {
                return 0;
            }
            double[] controller = fit(input, input, t -> 1);
            SimpleRegression levels = new SimpleRegression();
            rows.forEach(row -> levels.addData(row[output], row[input]));
            if (levels.getR() * Math.signum(controller[output]) > STATIC) {
                return 0;
            }
            double gain = Math.log(StatUtils.sumSq(errors(fit(firstOutputLag, input, t -> 1), input))
                    / StatUtils.sumSq(errors(controller, input)));
            return rows.size() * gain > SURE * SURE + LAGS
                    ? -response(controller, firstInputLag, firstOutputLag, controller[output])
                            * response(fit(output, output, t -> 1), firstOutputLag, firstInputLag, 0)
                    : 0;
        }

        /** The mean of a signal's first values after a unit step in the other. */
        private static double response(double[] coefficients, int ownLags, int otherLags, double atOnce) {
            double[] values = Vectors.filled(LAGS, atOnce);
            for (int t = 0; t < LAGS; t++) {
                for (int lag = 1; lag <= t; lag++) {
                    values[t] += coefficients[ownLags + lag - 1] * values[t - lag] + coefficients[otherLags + lag - 1];
                }
            }
            return StatUtils.mean(values);
        }

        boolean isClear() {
            if (rows.size() < 10 * input) {
                return false;
            }
            double[] moves = errors(robust(output, t -> true), input);
            double[] surprises = errors(fit(output, output, t -> 1), output);
            double[] sizes = Arrays.stream(moves).map(Math::abs).toArray();
            double small = StatUtils.percentile(sizes, 90);
            double large = StatUtils.percentile(sizes, 100 - Math.max(0.5, 500.0 / sizes.length));
            SimpleRegression usual = new SimpleRegression();
            SimpleRegression largest = new SimpleRegression(false);
            for (int t = 0; t < moves.length; t++) {
                if (sizes[t] < small || sizes[t] >= large) {
                    (sizes[t] < small ? usual : largest).addData(moves[t], surprises[t]);
                }
            }
            double lack = (usual.getSlope() - largest.getSlope())
                    * Math.signum(usual.getSlope())
                    / Math.hypot(usual.getSlopeStdErr(), largest.getSlopeStdErr());
            if (small < STILL || lack < -SURE) {
                // Noise on the input's reading weakens the tie of its small moves, and lets the output tell of it.
                return false;
            }
            Score with = heldOut(output);
            Score without = heldOut(firstOutputLag);
            return (lack > SURE && 4 * Math.abs(largest.getSlope()) < Math.abs(usual.getSlope()))
                    || Selection.beats(with.plus(-2 * with.standardError(without)), without);
        }

        /** The log-density of the input, given so many first regressors. */
        private Score heldOut(int regressors) {
            StudentT tails = new StudentT(ModeRegressions.USUAL_FREEDOM, 1);
            double[] densities = new double[rows.size()];
            for (int fold = 0; fold < 2; fold++) {
                int left = fold;
                IntPredicate trains = t -> t * 2 * Split.SPREAD / rows.size() % 2 != left;
                double[] errors = errors(robust(regressors, trains), input);
                double variance = variance(errors);
                IntStream.range(0, errors.length)
                        .filter(trains.negate())
                        .forEach(t -> densities[t] =
                                tails.logDensity(1, errors[t] * errors[t] / variance) - 0.5 * Math.log(variance));
            }
            return Score.ofRows(densities);
        }

        /** The input's regression under heavy tails, so that the setpoint's few steps do not hide what happens between them. */
        private double[] robust(int regressors, IntPredicate trains) {
            StudentT tails = new StudentT(ModeRegressions.USUAL_FREEDOM, 1);
            double[] coefficients = fit(regressors, input, t -> trains.test(t) ? 1 : 0);
            for (int pass = 0; pass < REWEIGHTINGS; pass++) {
                double[] errors = errors(coefficients, input);
                double variance = variance(errors);
                coefficients = fit(
                        regressors, input, t -> trains.test(t) ? tails.weight(1, errors[t] * errors[t] / variance) : 0);
            }
            return coefficients;
        }

        /** Of the bulk of the errors. Four in five Gaussian squares lie below 1.64 variances. */
        private static double variance(double[] errors) {
            return StatUtils.percentile(MathArrays.ebeMultiply(errors, errors), 80) / 1.64 + STILL * STILL;
        }

        private double[] fit(int regressors, int target, IntToDoubleFunction weight) {
            NormalEquations equations = new NormalEquations(regressors);
            double[] side = new double[regressors];
            for (int t = 0; t < rows.size(); t++) {
                double own = weight.applyAsDouble(t);
                if (own > 0) {
                    equations.add(Math.sqrt(own), rows.get(t));
                    Vectors.addScaled(side, own * rows.get(t)[target], rows.get(t));
                }
            }
            return equations
                    .solve(1e-9 * rows.size(), side)
                    .map(solved -> solved[0])
                    .orElseGet(() -> new double[regressors]);
        }

        private double[] errors(double[] coefficients, int target) {
            return rows.stream()
                    .mapToDouble(row -> row[target] - Vectors.dot(coefficients, row, coefficients.length))
                    .toArray();
        }
    }
}

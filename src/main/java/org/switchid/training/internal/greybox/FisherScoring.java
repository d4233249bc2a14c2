package org.switchid.training.internal.greybox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.OutputMixture;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Sharing;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * Maximises the likelihood of a filter's predictions by damped Fisher scoring. For an output y of predicted mean m and variance s, the score is
 * (y - m) m' / s + ((y - m)² / s - 1) (log s)' / 2, and the information m' m'ᵀ / s + (log s)' (log s)'ᵀ / 2. The derivatives are differences between
 * filters that run side by side, one for each unknown. Steps are measured by the information, so no unit matters.
 */
final class FisherScoring {
    private static final double DIFFERENCE = 1e-6;
    private static final int MOST_TRIES = 12;

    /** The most that a step changes the logarithm of a variance. */
    private static final double LARGEST_LOG_STEP = 2;

    /** Errors that last are taken to end within one of so many blocks of rows. */
    private static final int BLOCKS = 25;

    private final Sharing sharing;
    private final Unknowns unknowns;
    private final List<Series> data;

    /** For each unknown its usual size, or 0 if it is held. */
    private final double[] sizes;

    private double damping = 1;

    /** @param scores their sums over each block of rows */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Derivatives(NormalEquations information, double[][] scores) {
        double[] gradient() {
            return Arrays.stream(scores).reduce(MathArrays::ebeAdd).orElseThrow();
        }

        /** The step in each unknown that changes the likelihood about as much; 0 for one that changes nothing. */
        double[] scales() {
            DMatrixRMaj matrix = information.matrix();
            return IntStream.range(0, matrix.numRows)
                    .mapToDouble(i -> matrix.get(i, i) > 0 ? 1 / Math.sqrt(matrix.get(i, i)) : 0)
                    .toArray();
        }
    }

    FisherScoring(SwitchingModel model, Sharing sharing, List<Series> data, boolean weights, boolean noise) {
        this.sharing = sharing;
        this.data = data;
        unknowns = new Unknowns(model, sharing);
        double[] values = unknowns.values();
        sizes = unknowns.parameters.constraints.withoutFixed(IntStream.range(0, values.length)
                .mapToDouble(i -> i >= unknowns.weights
                        ? noise && Double.isFinite(values[i]) ? 1 : 0
                        : !weights ? 0 : values[i] == 0 ? 1 : Math.abs(values[i]))
                .toArray());
    }

    SwitchingModel model() {
        return unknowns.parameters.toModel();
    }

    int freeUnknowns() {
        return (int) Arrays.stream(sizes).filter(size -> size > 0).count();
    }

    /** The log-density of each row's outputs, each taken by itself. */
    double[] logDensities() {
        ModeFilter filter = new ModeFilter(unknowns.dynamics);
        DoubleStream.Builder densities = DoubleStream.builder();
        for (Series series : data) {
            filter.reset();
            for (int t = 0; t < series.rows(); t++) {
                filter.step(series.inputs[t], series.outputs[t], series.known[t]);
                double sum = 0;
                for (int o = 0; o < unknowns.dynamics.outputs; o++) {
                    double error = series.outputs[t][o] - filter.prediction.mean(o);
                    double variance = filter.prediction.variance(o);
                    sum -= Double.isNaN(error) ? 0 : (error * error / variance + Math.log(2 * Math.PI * variance)) / 2;
                }
                densities.add(sum);
            }
        }
        return densities.build().toArray();
    }

    private double logLikelihood() {
        try {
            return Vectors.sum(logDensities());
        } catch (DivergenceException e) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** Makes up to so many steps, and stops at the first that gains next to nothing. */
    void ascend(int steps, Runnable checkpoint) {
        double before = Double.NEGATIVE_INFINITY;
        double reached = logLikelihood();
        for (int step = 0; step < steps && reached > before + 1e-3; step++) {
            checkpoint.run();
            before = reached;
            reached = step(before);
        }
    }

    private double step(double before) {
        Derivatives derivatives = derivatives();
        double[] start = unknowns.values();
        double[] gradient = derivatives.gradient();
        double[] scales = unknowns.parameters.constraints.withoutBlocked(derivatives.scales(), start, gradient);
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            double[] step = derivatives
                    .information
                    .solveScaled(scales, damping, gradient)
                    .orElse(new double[start.length]);
            Arrays.setAll(
                    step,
                    i -> i < unknowns.weights
                            ? step[i]
                            : Math.max(-LARGEST_LOG_STEP, Math.min(LARGEST_LOG_STEP, step[i])));
            unknowns.set(MathArrays.ebeAdd(start, step));
            unknowns.parameters.constraints.apply(unknowns.parameters.weights);
            double reached = logLikelihood();
            damping *= reached > before ? 0.2 : 6;
            if (reached > before) {
                return reached;
            }
        }
        unknowns.set(start);
        return before;
    }

    private Derivatives derivatives() {
        double[] values = unknowns.values();
        SwitchingModel model = model();
        int[] free = IntStream.range(0, sizes.length).filter(i -> sizes[i] > 0).toArray();
        List<ModeFilter> filters = new ArrayList<>();
        for (int unknown : free) {
            Unknowns other = new Unknowns(model, sharing);
            double[] moved = values.clone();
            moved[unknown] += DIFFERENCE * sizes[unknown];
            other.set(moved);
            filters.add(new ModeFilter(other.dynamics));
        }
        filters.add(new ModeFilter(unknowns.dynamics));
        Derivatives sums = new Derivatives(new NormalEquations(values.length), new double[BLOCKS][values.length]);
        long rows = Series.rows(data);
        long row = 0;
        for (Series series : data) {
            filters.forEach(ModeFilter::reset);
            for (int t = 0; t < series.rows(); t++) {
                for (ModeFilter filter : filters) {
                    filter.step(series.inputs[t], series.outputs[t], series.known[t]);
                }
                addRow(filters, free, series.outputs[t], sums.information, sums.scores[(int) (row++ * BLOCKS / rows)]);
            }
        }
        return sums;
    }

    private void addRow(
            List<ModeFilter> filters, int[] free, double[] outputs, NormalEquations information, double[] score) {
        OutputMixture centre = filters.get(free.length).prediction;
        double[] ofMean = new double[score.length];
        double[] ofLogVariance = new double[score.length];
        for (int o = 0; o < outputs.length; o++) {
            double variance = centre.variance(o);
            double error = outputs[o] - centre.mean(o);
            if (!Double.isNaN(error)) {
                for (int k = 0; k < free.length; k++) {
                    OutputMixture moved = filters.get(k).prediction;
                    ofMean[free[k]] = (moved.mean(o) - centre.mean(o)) / (DIFFERENCE * sizes[free[k]]);
                    ofLogVariance[free[k]] = (moved.variance(o) / variance - 1) / (DIFFERENCE * sizes[free[k]]);
                }
                information.add(1 / Math.sqrt(variance), ofMean);
                information.add(Math.sqrt(0.5), ofLogVariance);
                Vectors.addScaled(score, error / variance, ofMean);
                Vectors.addScaled(score, (error * error / variance - 1) / 2, ofLogVariance);
            }
        }
    }

    /**
     * Each weight's, from the larger of the information's inverse and the sandwich about the blocks' scores, which allows for errors that last.
     * It is 0 for a fixed weight, and {@link Double#MAX_VALUE} for one that changes no prediction.
     */
    double[] standardErrors() {
        Derivatives derivatives = derivatives();
        double[] scales = derivatives.scales();
        return IntStream.range(0, unknowns.weights)
                .mapToDouble(weight -> {
                    double[] unit = new double[scales.length];
                    unit[weight] = 1;
                    return sizes[weight] == 0
                            ? 0
                            : derivatives
                                    .information
                                    .solveScaled(scales, 1e-10, unit)
                                    .filter(any -> scales[weight] > 0)
                                    .map(row -> Math.sqrt(Math.max(
                                            row[weight],
                                            Arrays.stream(derivatives.scores)
                                                    .mapToDouble(
                                                            block -> Math.pow(Vectors.dot(row, block, row.length), 2))
                                                    .sum())))
                                    .orElse(Double.MAX_VALUE);
                })
                .toArray();
    }
}

package org.switchid.training.internal.mstep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Switcher;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.regression.NormalEquations;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FilteredStates;
import org.switchid.training.internal.scoring.FreeRun;

/**
 * Fits a gate to the modes of rows: a softmax regression on the state and the input, with an offset for each pair of
 * modes unless the modes are blended. The weights have a Cauchy prior, which keeps those near 0 that explain nothing
 * and still lets a few grow as large as a sharp boundary needs.
 */
public final class GateFit {

    private static final double PRIOR_SCALE = 0.5;
    private static final double OFFSET_RIDGE = 0.05;

    private final DifferentiableMap gate;
    private final double[] weights;
    private final int modes;
    /** The gate's weights, and then the offsets, {@code [from][to]}. */
    private final double[] parameters;

    private final List<Row> rows = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(double[] state, double[] input, int from, int to) {}

    private GateFit(ParameterizedModel model, DifferentiableMap gate, int offsets) {
        this.gate = gate;
        weights = model.weights;
        modes = gate.value.length;
        parameters = new double[gate.weightCount + offsets];
        System.arraycopy(weights, gate.weightOffset, parameters, 0, gate.weightCount);
    }

    /**
     * Improves the model's gate, if it has one, by up to this many steps.
     *
     * @param data whose known modes are the targets
     * @param filtered whether the gate sees the states of the filter, or else those of a free run
     */
    public static void update(ParameterizedModel model, List<Series> data, boolean filtered, int steps) {
        DifferentiableMap gate = model.gate;
        if (gate == null
                || data.stream().allMatch(series -> Arrays.stream(series.known).allMatch(mode -> mode < 0))) {
            return;
        }
        Dynamics dynamics = model.dynamics;
        int modes = gate.value.length;
        boolean withMemory = dynamics.blend == null;
        GateFit fit = new GateFit(model, gate, withMemory ? modes * modes : 0);
        int stride = 1 + Series.rows(data) / Sample.LARGE;
        for (Series series : data) {
            double[][] states = filtered
                    ? FilteredStates.states(dynamics, series)
                    : FreeRun.states(dynamics, series, dynamics.initial.mean);
            for (int t = 1; t < series.rows(); t += stride) {
                if (series.known[t] >= 0 && (!withMemory || series.known[t - 1] >= 0) && Vectors.allFinite(states[t])) {
                    fit.rows.add(new Row(
                            states[t], series.inputs[t], withMemory ? series.known[t - 1] : -1, series.known[t]));
                }
            }
        }
        for (int from = 0; withMemory && from < modes; from++) {
            double[] row = dynamics.switcher.row(from);
            for (int to = 0; to < modes; to++) {
                fit.parameters[fit.offset(from, to)] = Math.log(Math.max(1e-12, row[to]));
            }
        }
        fit.descend(steps);
        if (withMemory) {
            dynamics.switcher.set(fit.matrix(dynamics.switcher), dynamics.switcher.row(dynamics.switcher.start()));
        }
    }

    private int offset(int from, int to) {
        return gate.weightCount + from * modes + to;
    }

    /** The offsets as probabilities. What the old matrix forbids stays forbidden. */
    private double[][] matrix(Switcher old) {
        double[][] matrix = new double[modes][];
        for (int from = 0; from < modes; from++) {
            matrix[from] = Arrays.copyOfRange(parameters, offset(from, 0), offset(from, modes));
            double[] before = old.row(from);
            double[] logits = matrix[from];
            Arrays.setAll(logits, to -> before[to] == 0 ? Double.NEGATIVE_INFINITY : logits[to]);
            Vectors.softmax(logits);
        }
        return matrix;
    }

    /** Damped Newton steps, with the prior as a ridge that is renewed at each. */
    private void descend(int steps) {
        double cost = cost(parameters);
        double damping = 0.1;
        for (int step = 0; step < steps; step++) {
            NormalEquations equations = new NormalEquations(parameters.length);
            double[] gradient = new double[parameters.length];
            rows.forEach(row -> linearise(row, equations, gradient));
            double[] scales = new double[parameters.length];
            for (int i = 0; i < scales.length; i++) {
                double ridge = i < gate.weightCount
                        ? 2 / (PRIOR_SCALE * PRIOR_SCALE + parameters[i] * parameters[i])
                        : OFFSET_RIDGE;
                gradient[i] -= ridge * parameters[i];
                scales[i] = 1 / Math.sqrt(ridge);
            }
            double before = cost;
            for (int tries = 0; tries < 8 && cost >= before; tries++) {
                double[] trial =
                        equations.solveScaled(scales, 1 + damping, gradient).orElse(new double[scales.length]);
                Vectors.addScaled(trial, 1, parameters);
                double next = cost(trial);
                damping *= next < cost ? 0.3 : 8;
                if (next < cost) {
                    cost = next;
                    Vectors.copyInto(trial, parameters);
                }
            }
            load(parameters);
            if (before - cost < 0.01) {
                return;
            }
        }
    }

    private void load(double[] values) {
        System.arraycopy(values, 0, weights, gate.weightOffset, gate.weightCount);
    }

    private double cost(double[] values) {
        load(values);
        double cost = 0;
        for (int i = 0; i < values.length; i++) {
            double square = values[i] * values[i];
            cost += i < gate.weightCount
                    ? Math.log(1 + square / (PRIOR_SCALE * PRIOR_SCALE))
                    : OFFSET_RIDGE * square / 2;
        }
        for (Row row : rows) {
            double[] logits = logits(row, values);
            double own = logits[row.to()];
            cost += Vectors.softmax(logits) - own;
        }
        return cost;
    }

    private double[] logits(Row row, double[] values) {
        double[] logits = gate.evaluate(row.state(), row.input());
        for (int to = 0; row.from() >= 0 && to < modes; to++) {
            logits[to] += values[offset(row.from(), to)];
        }
        return logits;
    }

    /** With the logits' derivatives J and their mean m under p: the gradient is J[true] - m, and the Hessian Σ p (J - m)(J - m)ᵀ. */
    private void linearise(Row row, NormalEquations equations, double[] gradient) {
        double[] probabilities = logits(row, parameters);
        Vectors.softmax(probabilities);
        if (probabilities[row.to()] > 1 - 1e-7) {
            return;
        }
        gate.differentiate(true);
        double[][] slopes = new double[modes][];
        double[] mean = new double[parameters.length];
        for (int to = 0; to < modes; to++) {
            slopes[to] = Arrays.copyOf(gate.byWeight()[to], parameters.length);
            if (row.from() >= 0) {
                slopes[to][offset(row.from(), to)] = 1;
            }
            Vectors.addScaled(mean, probabilities[to], slopes[to]);
        }
        for (int to = 0; to < modes; to++) {
            Vectors.addScaled(slopes[to], -1, mean);
            equations.add(Math.sqrt(probabilities[to]), slopes[to]);
        }
        Vectors.addScaled(gradient, 1, slopes[row.to()]);
    }
}

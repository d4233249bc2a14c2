package org.switchid.training.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.JacobiPreconditioner;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.training.internal.init.Indicators;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * Least squares for the knots of seasons and the offsets of recordings, beside what the inputs and the modes explain. A row reads
 * few of those many unknowns, so conjugate gradients solve for them, with the other regressors projected out.
 */
final class TermRegression {
    private static final int MOST_ROWS = 50_000;

    /** Inputs and modes act at once, and through means that fade at these rates. */
    private static final double[] RATES = {1, 0.3, 0.03};

    /** On the differences of neighbouring knots, in rows. It draws a line through times that the data never had. */
    private static final double SMOOTHING = 1e-3;

    private static final double RIDGE = 1e-6;
    private static final int MOST_ITERATIONS = 500;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(int[] unknowns, double[] shares, double[] others, double[] outputs) {}

    private final List<Period> periods;
    private final int knots;
    private final int unknowns;
    private final List<Row> rows = new ArrayList<>();

    /**
     * @param paths the recordings, scaled, with every row's mode
     * @param offsets whether each recording gets an unknown, after all knots
     */
    TermRegression(List<Period> periods, boolean offsets, List<Recording> recordings, List<Series> paths, int modes) {
        this.periods = periods;
        knots = periods.stream().mapToInt(Period::knots).sum();
        unknowns = knots + (offsets ? paths.size() : 0);
        double share = shareOfRows(paths);
        SplittableRandom random = new SplittableRandom(0);
        for (int r = 0; r < paths.size(); r++) {
            Series causes =
                    Indicators.added(paths.subList(r, r + 1), modes, true).get(0);
            IntToDoubleFunction time = periods.isEmpty() ? t -> 0 : WallClock.of(recordings.get(r));
            int width = causes.inputs[0].length;
            double[] others = Vectors.filled(RATES.length * width + 1, 1);
            for (int t = 0; t < causes.rows(); t++) {
                for (int i = 0; i < RATES.length * width; i++) {
                    others[i] += (t == 0 ? 1 : RATES[i / width]) * (causes.inputs[t][i % width] - others[i]);
                }
                if (random.nextDouble() < share) {
                    rows.add(row(time.applyAsDouble(t), offsets ? 1 : 0, r, others.clone(), causes.outputs[t]));
                }
            }
        }
    }

    /** Of long data, a random part of the rows is enough. An even one could miss times of a period. */
    static double shareOfRows(List<Series> data) {
        return (double) MOST_ROWS / Series.rows(data);
    }

    private Row row(double time, int offsets, int recording, double[] others, double[] outputs) {
        int[] read = new int[2 * periods.size() + offsets];
        double[] shares = Vectors.filled(read.length, 1);
        Arrays.fill(read, knots + recording);
        for (int p = 0, first = 0; p < periods.size(); first += periods.get(p++).knots()) {
            double place = periods.get(p).place(time);
            read[2 * p] = first + (int) place % periods.get(p).knots();
            read[2 * p + 1] = first + ((int) place + 1) % periods.get(p).knots();
            shares[2 * p + 1] = place - Math.floor(place);
            shares[2 * p] = 1 - shares[2 * p + 1];
        }
        return new Row(read, shares, others, outputs);
    }

    /** The unknowns for one output. */
    double[] solve(int output) {
        List<Row> own =
                rows.stream().filter(row -> !Double.isNaN(row.outputs[output])).toList();
        RealVector solution = new ArrayRealVector(unknowns);
        if (own.isEmpty()) {
            return solution.toArray();
        }
        Equations equations = new Equations(own);
        double[] diagonal = Vectors.filled(unknowns, 2 * SMOOTHING);
        own.forEach(row -> IntStream.range(0, row.unknowns.length)
                .forEach(i -> diagonal[row.unknowns[i]] += row.shares[i] * row.shares[i]));
        try {
            new ConjugateGradient(MOST_ITERATIONS, 1e-6, false)
                    .solveInPlace(
                            equations,
                            new JacobiPreconditioner(diagonal, false),
                            new ArrayRealVector(equations.side(own.stream()
                                    .mapToDouble(row -> row.outputs[output])
                                    .toArray())),
                            solution);
        } catch (MaxCountExceededException e) {
            // What has not settled by now is what the rows hardly tell.
        }
        return solution.toArray();
    }

    /** Bᵀ M B and the penalty, where B holds the shares, and M = I - X (Xᵀ X)⁻¹ Xᵀ takes out the other regressors. */
    private final class Equations extends RealLinearOperator {
        private final List<Row> own;
        private final LinearSolverDense<DMatrixRMaj> others;
        private final int width;

        Equations(List<Row> own) {
            this.own = own;
            width = own.get(0).others.length;
            NormalEquations moments = new NormalEquations(width);
            own.forEach(row -> moments.add(1, row.others));
            DMatrixRMaj matrix = moments.matrix();
            IntStream.range(0, width).forEach(i -> matrix.add(i, i, RIDGE + 1e-12 * matrix.get(i, i)));
            others = LinearSolverFactory_DDRM.chol(width);
            others.setA(matrix);
        }

        /** Bᵀ M v. */
        double[] side(double[] values) {
            DMatrixRMaj slopes = new DMatrixRMaj(width, 1);
            for (int t = 0; t < values.length; t++) {
                Vectors.addScaled(slopes.data, values[t], own.get(t).others);
            }
            others.solve(slopes.copy(), slopes);
            double[] result = new double[unknowns];
            for (int t = 0; t < values.length; t++) {
                Row row = own.get(t);
                double left = values[t] - Vectors.dot(slopes.data, row.others, width);
                for (int i = 0; i < row.unknowns.length; i++) {
                    result[row.unknowns[i]] += row.shares[i] * left;
                }
            }
            return result;
        }

        @Override
        public RealVector operate(RealVector vector) {
            double[] terms = vector.toArray();
            double[] values = new double[own.size()];
            for (int t = 0; t < values.length; t++) {
                Row row = own.get(t);
                for (int i = 0; i < row.unknowns.length; i++) {
                    values[t] += row.shares[i] * terms[row.unknowns[i]];
                }
            }
            double[] result = side(values);
            Vectors.addScaled(result, RIDGE, terms);
            for (int p = 0, first = 0;
                    p < periods.size();
                    first += periods.get(p++).knots()) {
                for (int knot = 0; knot < periods.get(p).knots(); knot++) {
                    int next = first + (knot + 1) % periods.get(p).knots();
                    double pull = SMOOTHING * (terms[first + knot] - terms[next]);
                    result[first + knot] += pull;
                    result[next] -= pull;
                }
            }
            return new ArrayRealVector(result, false);
        }

        @Override
        public int getRowDimension() {
            return unknowns;
        }

        @Override
        public int getColumnDimension() {
            return unknowns;
        }
    }
}

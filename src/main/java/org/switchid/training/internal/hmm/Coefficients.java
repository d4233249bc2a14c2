package org.switchid.training.internal.hmm;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Solves for a switching regression's coefficients, from each mode's weighted sums of products of the table's columns. */
final class Coefficients {
    /** Keeps the equations solvable where regressors are copies of each other. */
    private static final double RIDGE = 1e-7;

    /** The prior variance of a mode's own coefficient about the common one, between columns of variance 1. */
    private static final double SPREAD = 0.25;

    private Coefficients() {}

    /**
     * Least squares over all modes at once, {@code [mode][output][regressor]}.
     *
     * @param own how many of the first regressors have coefficients of their own in each mode
     * @param precisions how much each mode's rows count
     */
    static double[][][] tied(DMatrixRMaj[] products, int regressors, int own, double[] precisions) {
        int modes = products.length;
        int outputs = products[0].numRows - regressors;
        int unknowns = regressors + (modes - 1) * own;
        DMatrixRMaj equations = new DMatrixRMaj(unknowns, unknowns);
        DMatrixRMaj sides = new DMatrixRMaj(unknowns, outputs);
        for (int mode = 0; mode < modes; mode++) {
            for (int i = 0; i < regressors; i++) {
                int row = place(mode, i, own, modes);
                for (int j = 0; j < regressors; j++) {
                    equations.add(row, place(mode, j, own, modes), precisions[mode] * products[mode].get(i, j));
                }
                for (int o = 0; o < outputs; o++) {
                    sides.add(row, o, precisions[mode] * products[mode].get(i, regressors + o));
                }
            }
        }
        DMatrixRMaj solved = solve(equations, sides);
        double[][][] coefficients = new double[modes][outputs][regressors];
        for (int mode = 0; mode < modes; mode++) {
            for (int o = 0; o < outputs; o++) {
                for (int i = 0; i < regressors; i++) {
                    coefficients[mode][o][i] = solved.get(place(mode, i, own, modes), o);
                }
            }
        }
        return coefficients;
    }

    private static int place(int mode, int regressor, int own, int modes) {
        return regressor < own ? mode * own + regressor : (modes - 1) * own + regressor;
    }

    /**
     * One mode's own coefficients for one output, drawn towards the common ones as far as its rows leave them open. The
     * intercept is free.
     */
    static double[] own(DMatrixRMaj products, int output, double[] common, double noise) {
        int regressors = common.length;
        DMatrixRMaj equations = CommonOps_DDRM.extract(products, 0, regressors, 0, regressors);
        DMatrixRMaj side =
                CommonOps_DDRM.extract(products, 0, regressors, regressors + output, regressors + output + 1);
        for (int i = 1; i < regressors; i++) {
            equations.add(i, i, noise / SPREAD);
            side.add(i, 0, noise / SPREAD * common[i]);
        }
        return solve(equations, side).data;
    }

    private static DMatrixRMaj solve(DMatrixRMaj equations, DMatrixRMaj sides) {
        for (int i = 0; i < equations.numRows; i++) {
            equations.add(i, i, RIDGE + 1e-12 * equations.get(i, i));
        }
        DMatrixRMaj solved = sides.createLike();
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(equations.numRows);
        if (solver.setA(equations)) {
            solver.solve(sides, solved);
        }
        return Arrays.stream(solved.data).allMatch(Double::isFinite) ? solved : sides.createLike();
    }
}

package org.switchid.training.internal.regression;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.switchid.data.internal.Vectors;

/** The sum of outer products A = Σ v vᵀ of a least-squares problem, and solves of (A + ridge) x = b. */
public final class NormalEquations {
    private static final int BATCH = 4;

    /** The lower triangle. */
    private final double[][] rows;

    private final double[][] waiting;
    private int waitingCount;

    public NormalEquations(int size) {
        rows = new double[size][];
        Arrays.setAll(rows, i -> new double[i + 1]);
        waiting = new double[BATCH][size];
    }

    /** Adds (factor v)(factor v)ᵀ. Four are added in one pass over the matrix. */
    public void add(double factor, double[] vector) {
        double[] slot = waiting[waitingCount++];
        for (int i = 0; i < slot.length; i++) {
            slot[i] = factor * vector[i];
        }
        if (waitingCount == BATCH) {
            flush();
        }
    }

    private void flush() {
        for (int k = waitingCount; k < BATCH; k++) {
            Arrays.fill(waiting[k], 0);
        }
        for (int i = 0; i < rows.length; i++) {
            if (waiting[0][i] != 0 || waiting[1][i] != 0 || waiting[2][i] != 0 || waiting[3][i] != 0) {
                Vectors.addFour(rows[i], waiting[0][i], waiting[1][i], waiting[2][i], waiting[3][i], waiting, 0);
            }
        }
        waitingCount = 0;
    }

    /** Takes v vᵀ away. */
    public void subtract(double[] vector) {
        for (int i = 0; i < rows.length; i++) {
            Vectors.addScaled(rows[i], -vector[i], vector);
        }
    }

    /** A copy of the whole matrix. */
    public DMatrixRMaj matrix() {
        flush();
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.unsafe_set(i, j, rows[i][j]);
                matrix.unsafe_set(j, i, rows[i][j]);
            }
        }
        return matrix;
    }

    /** Solves with ridge / scale² on the diagonal. An unknown whose scale is 0 comes out as 0. */
    public Optional<double[]> solveScaled(double[] scales, double ridge, double[] side) {
        DMatrixRMaj matrix = matrix();
        CommonOps_DDRM.multRows(scales, matrix);
        CommonOps_DDRM.multCols(matrix, scales);
        return solve(matrix, ridge, MathArrays.ebeMultiply(scales, side))
                .map(solved -> MathArrays.ebeMultiply(scales, solved[0]));
    }

    /** Solves for each right-hand side with this ridge on the diagonal; nothing if the matrix is not positive definite. */
    public Optional<double[][]> solve(double ridge, double[]... sides) {
        return solve(matrix(), ridge, sides);
    }

    private static Optional<double[][]> solve(DMatrixRMaj matrix, double ridge, double[]... sides) {
        int size = matrix.numRows;
        for (int i = 0; i < size; i++) {
            matrix.add(i, i, ridge);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        if (!solver.setA(matrix)) {
            return Optional.empty();
        }
        double[][] solutions = new double[sides.length][size];
        for (int k = 0; k < sides.length; k++) {
            solver.solve(DMatrixRMaj.wrap(size, 1, sides[k].clone()), DMatrixRMaj.wrap(size, 1, solutions[k]));
        }
        return Arrays.stream(solutions).allMatch(Vectors::allFinite) ? Optional.of(solutions) : Optional.empty();
    }
}

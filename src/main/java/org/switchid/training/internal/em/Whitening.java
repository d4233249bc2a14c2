package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * Turns a table's regressors into nearly uncorrelated ones of size 1. The lags of a smooth signal are all but copies, and a
 * unit must be able to bend at their differences.
 */
final class Whitening {
    /** Differences of less variance than this are not blown up to full size, for they are mostly noise. */
    private static final double RIDGE = 0.01;

    /** With z = L w and w beginning with 1 as z does: L, and its inverse. */
    private final double[][] factor;

    private final double[][] inverse;

    Whitening(RegressionTable table) {
        NormalEquations moments = new NormalEquations(table.regressors);
        IntStream.range(0, table.size).forEach(t -> moments.add(1 / Math.sqrt(table.size), table.row(t)));
        DMatrixRMaj products = moments.matrix();
        IntStream.range(1, table.regressors).forEach(i -> products.add(i, i, RIDGE));
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(table.regressors, true);
        if (!cholesky.decompose(products)) {
            throw new DivergenceException(0);
        }
        DMatrixRMaj triangle = cholesky.getT(null);
        factor = triangle.get2DData();
        CommonOps_DDRM.invert(triangle);
        inverse = triangle.get2DData();
    }

    /** A row's whitened regressors, without the 1. */
    double[] of(double[] row) {
        return IntStream.range(1, inverse.length)
                .mapToDouble(i -> Vectors.dot(inverse[i], row, i + 1))
                .toArray();
    }

    /** Coefficients of the table's regressors as those of the whitened ones. */
    double[] toWhite(double[] coefficients) {
        return product(coefficients, factor);
    }

    double[] toPlain(double[] coefficients) {
        return product(coefficients, inverse);
    }

    private static double[] product(double[] row, double[][] matrix) {
        double[] result = new double[matrix.length];
        Vectors.addRows(result, row, matrix);
        return result;
    }

    /** Each regressor as the table has it, and as it is whitened: all as coefficients of the whitened ones. */
    List<double[]> directions() {
        return Stream.of(factor, Vectors.diagonal(Vectors.filled(factor.length, 1)))
                .flatMap(rows -> Arrays.stream(rows).skip(1))
                .toList();
    }
}

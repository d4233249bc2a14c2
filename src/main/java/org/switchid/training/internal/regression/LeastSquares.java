package org.switchid.training.internal.regression;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.switchid.data.internal.Vectors;

/** A linear regression of several targets on the same regressors, a row at a time. */
public final class LeastSquares {
    private final NormalEquations equations;
    private final double[][] sides;
    private long rows;

    public LeastSquares(int regressors, int targets) {
        equations = new NormalEquations(regressors);
        sides = new double[targets][regressors];
    }

    /** Adds a row. Either array may be longer than needed. */
    public void add(double[] regressors, double[] targets) {
        rows++;
        equations.add(1, regressors);
        for (int i = 0; i < sides.length; i++) {
            Vectors.addScaled(sides[i], targets[i], regressors);
        }
    }

    /** The mean products of the regressors. */
    public DMatrixRMaj moments() {
        DMatrixRMaj moments = equations.matrix();
        Vectors.scale(moments.data, 1.0 / rows);
        return moments;
    }

    /** {@code [target][regressor]}, with this ridge for each row; nothing if the rows are too few. */
    public Optional<double[][]> solve(double ridge) {
        return rows < 2L * sides[0].length ? Optional.empty() : equations.solve(ridge * rows, sides);
    }
}

package org.switchid.training.internal.hmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class ModeNoiseTest {
    @Test
    void missingErrorsFollowTheTextbooksConditionalGaussian() {
        double[][] values = {{2, 0.9, -0.4, 0.3}, {0.9, 1, 0.1, 0.5}, {-0.4, 0.1, 3, -1}, {0.3, 0.5, -1, 1.5}};
        int[] measured = {0, 2};
        int[] missing = {1, 3};
        RealMatrix covariance = MatrixUtils.createRealMatrix(values);
        LUDecomposition known = new LUDecomposition(covariance.getSubMatrix(measured, measured));
        RealMatrix gain = covariance
                .getSubMatrix(missing, measured)
                .multiply(known.getSolver().getInverse());
        RealVector errors = MatrixUtils.createRealVector(new double[] {0.7, -2});
        RealVector means = gain.operate(errors);
        RealMatrix left = covariance
                .getSubMatrix(missing, missing)
                .subtract(gain.multiply(covariance.getSubMatrix(measured, missing)));

        ModeNoise.Conditional given =
                new ModeNoise(values, new double[4]).given(new double[] {0.7, Double.NaN, -2, Double.NaN});

        assertEquals(errors.dotProduct(known.getSolver().solve(errors)), given.squares(), 1e-12);
        assertEquals(Math.log(known.getDeterminant()) / 2, given.logVolume(), 1e-12);
        assertArrayEquals(new double[] {0.7, means.getEntry(0), -2, means.getEntry(1)}, given.means(), 1e-12);
        assertArrayEquals(missing, given.missing());
        assertArrayEquals(left.getRow(0), given.covariance()[0], 1e-12);
        assertArrayEquals(left.getRow(1), given.covariance()[1], 1e-12);
    }
}

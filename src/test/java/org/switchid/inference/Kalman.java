package org.switchid.inference;

import static org.switchid.inference.LinearSystem.SCALING;
import static org.switchid.inference.LinearSystem.START;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.switchid.data.Scale;
import org.switchid.inference.LinearSystem.Matrices;

/** The textbook Kalman filter, with one joint update a row in the user's units. Each step returns a new belief. */
record Kalman(RealVector mean, RealMatrix covariance, double logLikelihood) {
    private static final RealMatrix SPREAD = MatrixUtils.createRealDiagonalMatrix(
            SCALING.outputs().stream().mapToDouble(Scale::spread).toArray());
    private static final RealVector CENTRE = new ArrayRealVector(
            SCALING.outputs().stream().mapToDouble(Scale::centre).toArray());

    static Kalman start() {
        return new Kalman(new ArrayRealVector(START.mean()), MatrixUtils.createRealMatrix(START.covariance()), 0);
    }

    /** [x; u; 1], with u scaled. */
    RealVector argument(double input) {
        Scale scale = SCALING.inputs().get(0);
        return mean.append((input - scale.centre()) / scale.spread()).append(1);
    }

    RealVector output(Matrices mode, double input) {
        return CENTRE.add(SPREAD.multiply(mode.g()).operate(argument(input)));
    }

    /** S = C P Cᵀ + R. */
    RealMatrix outputCovariance(Matrices mode) {
        return slope(mode)
                .multiply(covariance)
                .multiply(slope(mode).transpose())
                .add(mode.r());
    }

    /** K = P Cᵀ S⁻¹, x += K e and P -= K C P, over the rows of C that were measured. */
    Kalman observe(Matrices mode, double input, double[] outputs) {
        int[] seen = IntStream.range(0, outputs.length)
                .filter(o -> !Double.isNaN(outputs[o]))
                .toArray();
        if (seen.length == 0) {
            return this;
        }
        RealMatrix select = MatrixUtils.createRealMatrix(seen.length, outputs.length);
        RealVector innovation = new ArrayRealVector(seen.length);
        for (int i = 0; i < seen.length; i++) {
            select.setEntry(i, seen[i], 1);
            innovation.setEntry(i, outputs[seen[i]] - output(mode, input).getEntry(seen[i]));
        }
        RealMatrix cross = select.multiply(slope(mode)).multiply(covariance);
        LUDecomposition spread =
                new LUDecomposition(select.multiply(outputCovariance(mode)).multiply(select.transpose()));
        RealMatrix gain = spread.getSolver().solve(cross).transpose();
        double logDensity = -0.5
                * (seen.length * Math.log(2 * Math.PI)
                        + Math.log(spread.getDeterminant())
                        + innovation.dotProduct(spread.getSolver().solve(innovation)));
        return new Kalman(
                mean.add(gain.operate(innovation)),
                covariance.subtract(gain.multiply(cross)),
                logLikelihood + logDensity);
    }

    /** x = A x + B u + b and P = A P Aᵀ + Q. */
    Kalman advance(Matrices mode, double input) {
        RealMatrix slope = mode.f().getSubMatrix(0, 1, 0, 1);
        return new Kalman(
                mode.f().operate(argument(input)),
                slope.multiply(covariance).multiply(slope.transpose()).add(mode.q()),
                logLikelihood);
    }

    private static RealMatrix slope(Matrices mode) {
        return SPREAD.multiply(mode.g().getSubMatrix(0, 1, 0, 1));
    }
}

package org.switchid.training.internal.factors;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * Factor analysis of centred rows, y = Λ f + e, in which each sensor has a noise Ψ of its own. A row's scores z = D ΛᵀΨ⁻¹ y, with
 * D = (ΛᵀΨ⁻¹Λ)⁻¹, are f with the noise D, and hold all that the row says of f. The factors are turned so that D is diagonal, and
 * scaled so that the scores are of size 1.
 */
final class FactorModel {

    private static final int ITERATIONS = 25;
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** Λ, {@code [sensor][factor]}. */
    final double[][] loadings;

    /** Ψ. */
    final double[] noise;

    /** D. */
    final double[] scoreNoise;

    /** By EM from the principal components. No noise falls below its floor. */
    FactorModel(RealMatrix covariance, RealMatrix components, double[] floors) {
        int rank = components.getColumnDimension();
        RealMatrix lambda = components;
        noise = new double[floors.length];
        explain(covariance, lambda, lambda, floors, 0.01);
        for (int done = 0; done < ITERATIONS; done++) {
            // E[f | y] = B y.
            RealMatrix weighed = weighed(lambda);
            RealMatrix doubt =
                    MatrixUtils.inverse(weighed.multiply(lambda).add(MatrixUtils.createRealIdentityMatrix(rank)));
            RealMatrix b = doubt.multiply(weighed);
            RealMatrix cross = covariance.multiply(b.transpose());
            lambda = cross.multiply(MatrixUtils.inverse(doubt.add(b.multiply(cross))));
            explain(covariance, lambda, cross, floors, 0);
        }
        EigenDecomposition turn = eigen(weighed(lambda).multiply(lambda));
        lambda = lambda.multiply(turn.getV());
        RealMatrix scores = weighed(lambda);
        RealMatrix spread = scores.multiply(covariance).multiply(scores.transpose());
        loadings = lambda.getData();
        scoreNoise = new double[rank];
        for (int k = 0; k < rank; k++) {
            double precision = Math.max(1e-12, turn.getRealEigenvalue(k));
            double size = Math.sqrt(Math.max(1e-24, spread.getEntry(k, k))) / precision;
            scoreNoise[k] = 1 / (precision * size * size);
            for (double[] row : loadings) {
                row[k] *= size;
            }
        }
    }

    /** Ψ = diag(S - Λ Cᵀ), and at least this share of each variance. */
    private void explain(RealMatrix covariance, RealMatrix lambda, RealMatrix cross, double[] floors, double share) {
        Arrays.setAll(
                noise,
                o -> Math.max(
                        floors[o] + share * covariance.getEntry(o, o),
                        covariance.getEntry(o, o) - Vectors.dotAt(lambda.getRow(o), cross.getRow(o), 0)));
    }

    /** ΛᵀΨ⁻¹. */
    private RealMatrix weighed(RealMatrix lambda) {
        double[][] rows = lambda.transpose().getData();
        Arrays.setAll(rows, k -> MathArrays.ebeDivide(rows[k], noise));
        return MatrixUtils.createRealMatrix(rows);
    }

    /** Of a matrix that is symmetric but for rounding, with the largest values first. */
    static EigenDecomposition eigen(RealMatrix matrix) {
        return new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
    }

    int rank() {
        return scoreNoise.length;
    }

    /** The mean log-density of rows with this covariance. */
    double logDensity(RealMatrix covariance) {
        RealMatrix weighed = weighed(MatrixUtils.createRealMatrix(loadings));
        RealMatrix spread = weighed.multiply(covariance).multiply(weighed.transpose());
        double sum = 0;
        for (int o = 0; o < noise.length; o++) {
            sum += LOG_TWO_PI + Math.log(noise[o]) + covariance.getEntry(o, o) / noise[o];
        }
        for (int k = 0; k < rank(); k++) {
            // The scores have the variance 1, of which D is noise.
            double signal = Math.max(0, 1 - scoreNoise[k]);
            sum += Math.log1p(signal / scoreNoise[k])
                    - spread.getEntry(k, k) * scoreNoise[k] * signal / (signal + scoreNoise[k]);
        }
        return -sum / 2;
    }

    /** By the sensors that a row has; NaN if those leave the factors in twice the usual doubt. */
    double[] scores(double[] row) {
        double[] sums = new double[rank()];
        for (int o = 0; o < row.length; o++) {
            if (!Double.isNaN(row[o])) {
                Vectors.addScaled(sums, row[o] / noise[o], loadings[o]);
            }
        }
        if (Vectors.allFinite(row)) {
            return MathArrays.ebeMultiply(sums, scoreNoise);
        }
        NormalEquations precision = new NormalEquations(rank());
        IntStream.range(0, row.length)
                .filter(o -> !Double.isNaN(row[o]))
                .forEach(o -> precision.add(1 / Math.sqrt(noise[o]), loadings[o]));
        DMatrixRMaj known = precision.matrix();
        return precision
                .solve(1e-9, sums)
                .filter(any -> IntStream.range(0, rank()).allMatch(k -> known.get(k, k) * scoreNoise[k] > 0.25))
                .map(solved -> solved[0])
                .orElseGet(() -> Vectors.filled(rank(), Double.NaN));
    }

    /** Λ z. */
    double[] explained(double[] scores) {
        return Arrays.stream(loadings)
                .mapToDouble(row -> Vectors.dotAt(row, scores, 0))
                .toArray();
    }

    /** What a whole row's log-density exceeds that of its scores by, if it leaves these residuals. */
    double logDensityOfRest(double[] residuals) {
        double sum = (noise.length - rank()) * LOG_TWO_PI - StatUtils.sumLog(scoreNoise);
        for (int o = 0; o < noise.length; o++) {
            sum += Math.log(noise[o]) + (Double.isNaN(residuals[o]) ? 1 : residuals[o] * residuals[o] / noise[o]);
        }
        return -sum / 2;
    }
}

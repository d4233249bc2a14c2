package org.switchid.training.internal.factors;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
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
    FactorModel(SimpleMatrix covariance, SimpleMatrix components, double[] floors) {
        int rank = components.getNumCols();
        SimpleMatrix lambda = components;
        noise = new double[floors.length];
        explain(covariance, lambda, lambda, floors, 0.01);
        for (int done = 0; done < ITERATIONS; done++) {
            // E[f | y] = B y.
            SimpleMatrix weighed = weighed(lambda);
            SimpleMatrix doubt =
                    weighed.mult(lambda).plus(SimpleMatrix.identity(rank)).invert();
            SimpleMatrix b = doubt.mult(weighed);
            SimpleMatrix cross = covariance.mult(b.transpose());
            lambda = cross.mult(doubt.plus(b.mult(cross)).invert());
            explain(covariance, lambda, cross, floors, 0);
        }
        SimpleSVD<SimpleMatrix> turn = weighed(lambda).mult(lambda).svd();
        lambda = lambda.mult(turn.getU());
        SimpleMatrix scores = weighed(lambda);
        SimpleMatrix spread = scores.mult(covariance).mult(scores.transpose());
        loadings = lambda.toArray2();
        scoreNoise = new double[rank];
        for (int k = 0; k < rank; k++) {
            double precision = Math.max(1e-12, turn.getSingleValue(k));
            double size = Math.sqrt(Math.max(1e-24, spread.get(k, k))) / precision;
            scoreNoise[k] = 1 / (precision * size * size);
            for (double[] row : loadings) {
                row[k] *= size;
            }
        }
    }

    /** Ψ = diag(S - Λ Cᵀ), and at least this share of each variance. */
    private void explain(
            SimpleMatrix covariance, SimpleMatrix lambda, SimpleMatrix cross, double[] floors, double share) {
        Arrays.setAll(
                noise,
                o -> Math.max(
                        floors[o] + share * covariance.get(o, o),
                        covariance.get(o, o) - lambda.getRow(o).dot(cross.getRow(o))));
    }

    /** ΛᵀΨ⁻¹. */
    private SimpleMatrix weighed(SimpleMatrix lambda) {
        SimpleMatrix weighed = lambda.transpose();
        CommonOps_DDRM.divideCols(weighed.getDDRM(), noise);
        return weighed;
    }

    int rank() {
        return scoreNoise.length;
    }

    /** The mean log-density of rows with this covariance. */
    double logDensity(SimpleMatrix covariance) {
        SimpleMatrix weighed = weighed(new SimpleMatrix(loadings));
        SimpleMatrix spread = weighed.mult(covariance).mult(weighed.transpose());
        double sum = 0;
        for (int o = 0; o < noise.length; o++) {
            sum += LOG_TWO_PI + Math.log(noise[o]) + covariance.get(o, o) / noise[o];
        }
        for (int k = 0; k < rank(); k++) {
            // The scores have the variance 1, of which D is noise.
            double signal = Math.max(0, 1 - scoreNoise[k]);
            sum += Math.log1p(signal / scoreNoise[k])
                    - spread.get(k, k) * scoreNoise[k] * signal / (signal + scoreNoise[k]);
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

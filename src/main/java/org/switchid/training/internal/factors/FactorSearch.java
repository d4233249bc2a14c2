package org.switchid.training.internal.factors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.regression.NormalEquations;

/** Finds how many factors some sensors have, by the likelihood of held-out rows. */
final class FactorSearch {

    private static final int MOST_FACTORS = 24;

    /** What a further factor must gain in a row's log-density. */
    private static final double LEAST_GAIN = 0.02;

    /** Rounds of filling in the missing cells from the others. */
    private static final int FILLINGS = 4;

    private FactorSearch() {}

    /** The rows are centred, and every fifth stretch of them is held out. */
    static FactorModel of(List<double[]> rows, double[] floors) {
        List<double[]> filled = rows.stream().map(double[]::clone).toList();
        double[] last = new double[floors.length];
        for (double[] row : filled) {
            Arrays.setAll(row, o -> Double.isNaN(row[o]) ? last[o] : row[o]);
            Vectors.copyInto(row, last);
        }
        FactorModel model = best(filled, floors, new double[floors.length]);
        double[] missing = IntStream.range(0, floors.length)
                .mapToDouble(o -> (double) rows.stream()
                                .filter(row -> Double.isNaN(row[o]))
                                .count()
                        / rows.size())
                .toArray();
        for (int done = 0; done < FILLINGS && Vectors.sum(missing) > 0; done++) {
            for (int t = 0; t < rows.size(); t++) {
                double[] row = rows.get(t);
                double[] before = filled.get(t);
                double[] guess = Vectors.allFinite(row) ? row : model.explained(model.scores(row));
                Arrays.setAll(before, o -> Double.isNaN(row[o]) && !Double.isNaN(guess[o]) ? guess[o] : before[o]);
            }
            // A cell that was filled in lacks its noise.
            model = best(filled, floors, MathArrays.ebeMultiply(missing, model.noise));
        }
        return model;
    }

    static boolean isHeldOut(int row, int rows) {
        return 40L * row / rows % 5 == 4;
    }

    private static FactorModel best(List<double[]> rows, double[] floors, double[] lacking) {
        RealMatrix seen = covariance(rows, false).add(MatrixUtils.createRealDiagonalMatrix(lacking));
        RealMatrix unseen = covariance(rows, true).add(MatrixUtils.createRealDiagonalMatrix(lacking));
        EigenDecomposition principal = FactorModel.eigen(seen);
        RealMatrix components = principal
                .getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(Arrays.stream(principal.getRealEigenvalues())
                        .map(size -> Math.sqrt(Math.max(0, size)))
                        .toArray()));
        int best = 1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int rank = 1;
                rank <= Math.min(MOST_FACTORS, best + 2) && (rank == 1 || isIdentified(rank, floors.length));
                rank++) {
            double score =
                    new FactorModel(seen, first(components, rank), floors).logDensity(unseen) - LEAST_GAIN * rank;
            best = score > highest ? rank : best;
            highest = Math.max(highest, score);
        }
        return new FactorModel(
                seen.scalarMultiply(0.8).add(unseen.scalarMultiply(0.2)), first(components, best), floors);
    }

    private static RealMatrix covariance(List<double[]> rows, boolean heldOut) {
        NormalEquations products = new NormalEquations(rows.get(0).length);
        int[] chosen = IntStream.range(0, rows.size())
                .filter(t -> isHeldOut(t, rows.size()) == heldOut)
                .toArray();
        Arrays.stream(chosen).forEach(t -> products.add(1 / Math.sqrt(chosen.length), rows.get(t)));
        return MatrixUtils.createRealMatrix(products.matrix().get2DData());
    }

    private static RealMatrix first(RealMatrix components, int count) {
        return components.getSubMatrix(0, components.getRowDimension() - 1, 0, count - 1);
    }

    /** Ledermann's bound: with more factors, the covariance does not tell a sensor's noise from its signal. */
    private static boolean isIdentified(int rank, int sensors) {
        return (sensors - rank) * (sensors - rank) >= sensors + rank;
    }
}

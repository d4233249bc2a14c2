package org.switchid.training.internal.mstep;

import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StudentT;
import org.switchid.training.internal.sampling.Sample;

/** Collects the standardised innovations of rows, and says how heavy their tails are. */
final class Tails {
    /** The degrees of freedom to choose from. Fewer would give a variance that the rows cannot tell. */
    private static final double[] CHOICES = {Double.POSITIVE_INFINITY, 20, 10, 6, 4, 3, 2.5, 2.2};

    /** Heavier tails must raise the log-likelihood by this much, or chance would give them to Gaussian noise. */
    private static final double MARGIN = 5;

    private final int[] counts = new int[Sample.LARGE];
    private final double[] squares = new double[Sample.LARGE];
    private int rows;

    void clear() {
        rows = 0;
    }

    /** Takes a row's innovations, NaN where there is none. */
    void add(double[] innovations, double[] variances) {
        if (rows < Sample.LARGE && Vectors.anyMeasured(innovations)) {
            counts[rows] = 0;
            squares[rows] = 0;
            for (int o = 0; o < innovations.length; o++) {
                if (!Double.isNaN(innovations[o])) {
                    counts[rows]++;
                    squares[rows] += innovations[o] * innovations[o] / variances[o];
                }
            }
            rows++;
        }
    }

    /** The likeliest degrees of freedom. */
    double degreesOfFreedom(int outputs) {
        double[] likelihoods = new double[CHOICES.length];
        likelihoods[0] = MARGIN;
        for (int choice = 0; choice < CHOICES.length; choice++) {
            StudentT law = new StudentT(CHOICES[choice], outputs);
            for (int t = 0; t < rows; t++) {
                likelihoods[choice] += law.logDensity(counts[t], squares[t]);
            }
        }
        return CHOICES[Vectors.argMax(likelihoods)];
    }
}

package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.DifferentiableMap;

/** A belief about the state, changed in place. */
public final class Gaussian {
    /** The mean. */
    public final double[] mean;

    /** The covariance. */
    public final double[][] covariance;

    /** What the outputs so far say of outliers. */
    public final OutlierRule outliers = new OutlierRule();

    /** Work space. */
    private final double[] gaps;

    private final int[] copied;

    /** Mean and covariance 0. */
    public Gaussian(int states) {
        mean = new double[states];
        covariance = new double[states][states];
        gaps = new double[states];
        copied = new int[states];
    }

    /** An array of new beliefs. */
    public static Gaussian[] array(int length, int states) {
        return IntStream.range(0, length).mapToObj(i -> new Gaussian(states)).toArray(Gaussian[]::new);
    }

    /** Becomes a copy of the other. */
    public void set(Gaussian other) {
        outliers.set(other.outliers);
        for (int i = 0; i < mean.length; i++) {
            mean[i] = other.mean[i];
            Vectors.copyInto(other.covariance[i], covariance[i]);
        }
    }

    /** Saves or restores it. */
    public void copy(StateCopier copier) {
        copier.copy(mean);
        copier.copy(covariance);
        outliers.copy(copier);
    }

    /**
     * Becomes the other belief as a map has just moved and linearised it: the map's value, and F P Fᵀ. The other may be this one.
     *
     * @param product work space, as large as the covariance
     */
    public void propagate(DifferentiableMap map, Gaussian now, double[][] product) {
        int states = mean.length;
        double[][] slopes = map.byArgument;
        for (int i = 0; i < states; i++) {
            Vectors.combineRows(slopes[i], now.covariance, product[i]);
            copied[i] = onlyEntry(slopes[i]);
        }
        for (int i = 0; i < states; i++) {
            mean[i] = map.value[i];
            fillRow(i, slopes, product);
        }
        outliers.set(now.outliers);
    }

    /** The one state that a row of F reads, as a lag's does; any if it reads none, and -1 if several. */
    private int onlyEntry(double[] slope) {
        int found = -1;
        for (int j = 0; j < mean.length; j++) {
            if (slope[j] != 0) {
                if (found >= 0) {
                    return -1;
                }
                found = j;
            }
        }
        return Math.max(0, found);
    }

    /** A row of F P Fᵀ up to the diagonal, and its mirror image, from F and F P. */
    private void fillRow(int i, double[][] slopes, double[][] product) {
        double[] row = covariance[i];
        for (int j = 0; j <= i; j++) {
            row[j] = copied[j] >= 0
                    ? product[i][copied[j]] * slopes[j][copied[j]]
                    : copied[i] >= 0
                            ? product[j][copied[i]] * slopes[i][copied[i]]
                            : Vectors.dotAt(product[i], slopes[j], 0);
            covariance[j][i] = row[j];
        }
    }

    /** Along a bounded but chaotic free run the linearised covariance grows without end. This keeps it from overflowing. */
    void bound() {
        double largest = 0;
        for (int i = 0; i < mean.length; i++) {
            largest = covariance[i][i] > largest ? covariance[i][i] : largest;
        }
        for (int i = 0; largest > 1e100 && i < mean.length; i++) {
            Vectors.scale(covariance[i], 1e100 / largest);
        }
    }

    /** The squared distance between the means, each entry over its variance in both. */
    public double distance(Gaussian other) {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            double gap = mean[i] - other.mean[i];
            // The least variance keeps rounding errors in a known state from counting.
            sum += gap * gap / (Math.abs(covariance[i][i] + other.covariance[i][i]) + 1e-9);
        }
        return sum;
    }

    /** Takes the mean and covariance of a mixture in which the other has this share, and this belief the rest. */
    public void absorb(Gaussian other, double share) {
        for (int i = 0; i < mean.length; i++) {
            double gap = (1 - share) * (other.mean[i] - mean[i]);
            double[] row = covariance[i];
            double[] source = other.covariance[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += share * (source[j] - row[j] + gap * (other.mean[j] - mean[j]));
            }
        }
        for (int i = 0; i < mean.length; i++) {
            mean[i] += share * (other.mean[i] - mean[i]);
        }
    }

    /** Takes the mean and covariance of a mixture whose weights sum to 1. Parts of weight 0 are not read. */
    void collapse(Gaussian[] parts, double[] weights) {
        outliers.set(parts[Vectors.argMax(weights)].outliers);
        Arrays.fill(mean, 0);
        Vectors.clear(covariance);
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                Vectors.addScaled(mean, weights[k], parts[k].mean);
            }
        }
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                add(parts[k], weights[k]);
            }
        }
    }

    /** Adds a share of the other's second moments about this mean. */
    private void add(Gaussian part, double share) {
        for (int i = 0; i < mean.length; i++) {
            gaps[i] = part.mean[i] - mean[i];
        }
        for (int i = 0; i < mean.length; i++) {
            addMoments(covariance[i], share, part.covariance[i], gaps[i], gaps);
        }
    }

    private static void addMoments(double[] row, double share, double[] source, double gap, double[] gaps) {
        for (int j = 0; j < row.length; j++) {
            row[j] += share * (source[j] + gap * gaps[j]);
        }
    }
}

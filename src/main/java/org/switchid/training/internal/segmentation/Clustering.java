package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.MultiKMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Groups rows by k-means on some of their features. */
final class Clustering {
    private static final int SAMPLE = 400;
    private static final int TRIALS = 3;
    private static final int ITERATIONS = 10;

    /** This share of the values at either end is drawn in, or spikes would get clusters of their own. */
    private static final double CLIPPED = 0.005;

    private Clustering() {}

    /** The cluster of each of these rows, by features {@code [feature][row]}, each of which counts the same. */
    static int[] of(double[][] features, int[] rows, int clusters, SplittableRandom random) {
        double[][] points = new double[rows.length][features.length];
        for (int f = 0; f < features.length; f++) {
            double[] feature = features[f];
            double[] values = standardised(
                    Arrays.stream(rows).mapToDouble(t -> feature[t]).toArray());
            for (int i = 0; i < rows.length; i++) {
                points[i][f] = values[i];
            }
        }
        if (rows.length < clusters) {
            return IntStream.range(0, rows.length).toArray();
        }
        List<DoublePoint> sample = IntStream.range(0, Math.min(SAMPLE, rows.length))
                .mapToObj(i -> new DoublePoint(points[rows.length <= SAMPLE ? i : random.nextInt(rows.length)]))
                .toList();
        List<double[]> centres = centres(sample, clusters, random);
        return Arrays.stream(points).mapToInt(point -> nearest(centres, point)).toArray();
    }

    private static List<double[]> centres(List<DoublePoint> sample, int clusters, SplittableRandom random) {
        int distinct = (int) sample.stream().distinct().limit(clusters).count();
        try {
            return new MultiKMeansPlusPlusClusterer<>(
                            new KMeansPlusPlusClusterer<DoublePoint>(
                                    distinct,
                                    ITERATIONS,
                                    new EuclideanDistance(),
                                    new MersenneTwister(random.nextLong())),
                            TRIALS)
                    .cluster(sample).stream()
                            .map(cluster -> cluster.getCenter().getPoint())
                            .toList();
        } catch (ConvergenceException e) {
            return List.of(sample.get(0).getPoint());
        }
    }

    private static int nearest(List<double[]> centres, double[] point) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < centres.size(); k++) {
            double distance = MathArrays.distance(centres.get(k), point);
            if (distance < least) {
                least = distance;
                best = k;
            }
        }
        return best;
    }

    private static double[] standardised(double[] values) {
        if (values.length == 0) {
            return values;
        }
        int stride = 1 + values.length / 1000;
        double[] sorted = IntStream.range(0, values.length / stride)
                .mapToDouble(i -> values[i * stride])
                .sorted()
                .toArray();
        int tail = (int) (CLIPPED * sorted.length);
        Arrays.setAll(values, i -> Math.max(sorted[tail], Math.min(sorted[sorted.length - 1 - tail], values[i])));
        double spread = Math.sqrt(StatUtils.populationVariance(values));
        return MathArrays.scale(spread > 1e-9 ? 1 / spread : 0, values);
    }
}

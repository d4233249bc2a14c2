package org.switchid.benchmark.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;

/** Two kernel NARX models, each with its own noise, fitted in turn with modes that pay a penalty for each switch. */
public final class SwitchedKernelModel {
    private static final int MOST_ROUNDS = 12;

    /** Keeps a mode that fits a few rows exactly from claiming a density without bound. */
    private static final double PRIOR_SQUARES = 0.01;

    private final Scale scale;
    private final KernelFeatures kernel;
    private final TwoModeChain chain;
    private final double[][] coefficients = new double[2][];
    private final double[] variances = new double[2];

    /** What {@link KernelTuning} chooses. */
    record Settings(int lags, double width, double ridge, double penalty) {}

    /** Alternates from these first modes until they stay as they are. */
    SwitchedKernelModel(Settings settings, Recording training, int[] firstModes) {
        Scaling scaling = Scaling.standardising(Dataset.of(training));
        scale = scaling.outputs().get(0);
        kernel = new KernelFeatures(training, scaling, settings.lags, settings.width);
        chain = new TwoModeChain(settings.penalty);
        double[][] features = kernel.of(training);
        double[] targets = targets(training);
        SimpleMatrix ridge = kernel.norm().scale(settings.ridge);
        int[] path = firstModes;
        int[] last = {};
        for (int round = 0; round < MOST_ROUNDS && !Arrays.equals(path, last); round++) {
            regress(0, path, features, targets, ridge);
            regress(1, path, features, targets, ridge);
            last = path;
            path = chain.cheapestPath(costs(means(features), targets));
        }
    }

    private void regress(int mode, int[] path, double[][] features, double[] targets, SimpleMatrix ridge) {
        // The first rows have no true lags to learn from.
        int[] rows = IntStream.range(kernel.lags, path.length)
                .filter(t -> path[t] == mode)
                .toArray();
        int count = features[0].length;
        double[][] gram = ridge.toArray2();
        double[] moments = new double[count];
        for (int t : rows) {
            for (int i = 0; i < count; i++) {
                Vectors.addScaled(gram[i], features[t][i], features[t]);
            }
            Vectors.addScaled(moments, targets[t], features[t]);
        }
        coefficients[mode] = new SimpleMatrix(gram)
                .solve(new SimpleMatrix(moments))
                .getDDRM()
                .getData();
        double squares = Arrays.stream(rows)
                .mapToDouble(t -> Math.pow(targets[t] - Vectors.dot(coefficients[mode], features[t], count), 2))
                .sum();
        variances[mode] = (squares + PRIOR_SQUARES) / (rows.length + 1);
    }

    /** One step ahead, along modes that are decoded from all outputs. */
    public double[] fitted(Recording recording) {
        double[][] means = means(kernel.of(recording));
        int[] path = chain.cheapestPath(costs(means, targets(recording)));
        return IntStream.range(0, path.length)
                .mapToDouble(t -> scale.undo(means[t][path[t]]))
                .toArray();
    }

    /** One step ahead, with the modes weighed by the past outputs alone. */
    public double[] predicted(Recording recording) {
        double[][] means = means(kernel.of(recording));
        double[] second = chain.forecast(costs(means, targets(recording))).second;
        return IntStream.range(0, second.length)
                .mapToDouble(t -> scale.undo((1 - second[t]) * means[t][0] + second[t] * means[t][1]))
                .toArray();
    }

    int[] modes(Recording recording) {
        return chain.cheapestPath(costs(means(kernel.of(recording)), targets(recording)));
    }

    /** Of the scaled outputs from this row on, up to a constant. */
    double logLikelihood(Recording recording, int from) {
        double[] densities = chain.forecast(costs(means(kernel.of(recording)), targets(recording))).logDensities;
        return Arrays.stream(densities, from, densities.length).sum();
    }

    private double[] targets(Recording recording) {
        return Arrays.stream(recording.outputColumn(0)).map(scale::apply).toArray();
    }

    private double[][] means(double[][] features) {
        return Arrays.stream(features)
                .map(row -> new double[] {
                    Vectors.dot(coefficients[0], row, row.length), Vectors.dot(coefficients[1], row, row.length)
                })
                .toArray(double[][]::new);
    }

    private double[][] costs(double[][] means, double[] targets) {
        double[][] costs = new double[targets.length][2];
        for (int mode = 0; mode < 2; mode++) {
            double logVariance = Math.log(variances[mode]);
            for (int t = 0; t < targets.length; t++) {
                costs[t][mode] = (Math.pow(targets[t] - means[t][mode], 2) / variances[mode] + logVariance) / 2;
            }
        }
        return costs;
    }
}

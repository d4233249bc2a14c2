package org.switchid.benchmark.baseline;

import java.util.List;
import java.util.Random;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;

/** A GRU with a linear read-out, trained by gradient descent with momentum on random slices. */
public final class MomentumGru {
    private static final int SLICES = 32;
    private static final int ROWS = 40;

    /** The first rows of a slice, which only set the state. */
    private static final int UNSCORED = 15;

    private static final double MOMENTUM = 0.9;
    private static final double LONGEST_GRADIENT = 1;

    private final Slices slices;
    private final Gru network;

    /** The rate is the first one. It falls along half a cosine, to 0 at the last update. */
    public record Settings(int units, double rate) {}

    /** Trains a network on the data. */
    public MomentumGru(Settings settings, int updates, Dataset data, long seed) {
        slices = new Slices(data, false, seed);
        network = new Gru(slices.width(), settings.units, new Random(seed));
        List<INDArray> weights = network.weights();
        List<INDArray> velocities = weights.stream().map(Nd4j::zerosLike).toList();
        for (int update = 0; update < updates; update++) {
            List<INDArray> gradients = network.gradients(slices.draw(SLICES, ROWS), UNSCORED);
            double length = Math.sqrt(gradients.stream()
                    .mapToDouble(gradient -> Math.pow(gradient.norm2Number().doubleValue(), 2))
                    .sum());
            double rate = settings.rate * (1 + Math.cos(Math.PI * update / updates)) / 2;
            double step = rate * Math.min(1, LONGEST_GRADIENT / length);
            for (int i = 0; i < weights.size(); i++) {
                weights.get(i)
                        .addi(velocities
                                .get(i)
                                .muli(MOMENTUM)
                                .subi(gradients.get(i).muli(step)));
            }
        }
    }

    /** The output in every row, from the inputs alone. */
    public double[] simulate(Recording recording) {
        INDArray features =
                Nd4j.createFromArray(slices.features(recording)).reshape(recording.rows(), 1, slices.width());
        return slices.inUserUnits(network.outputs(features).toDoubleVector());
    }
}

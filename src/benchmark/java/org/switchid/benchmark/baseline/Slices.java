package org.switchid.benchmark.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;

/** Batches of random, standardised slices of the training data. ND4J's cost lies in its calls, so batches are cheap. */
final class Slices {
    private final Scaling scaling;
    private final boolean withMode;
    private final List<double[][]> features;
    private final List<double[]> targets;
    private final Random random;

    /** Both arrays are {@code [row][slice][column]}. */
    record Batch(INDArray features, INDArray targets) {}

    /** With {@code withMode}, the last feature is -1 in mode 0 and 1 in mode 1. */
    Slices(Dataset data, boolean withMode, long seed) {
        this.withMode = withMode;
        scaling = Scaling.standardising(data);
        features = data.recordings().stream().map(this::features).toList();
        targets = data.recordings().stream()
                .map(run -> Arrays.stream(run.outputColumn(0))
                        .map(scaling.outputs().get(0)::apply)
                        .toArray())
                .toList();
        random = new Random(seed);
    }

    int width() {
        return scaling.inputs().size() + (withMode ? 1 : 0);
    }

    /** {@code [row][feature]}. */
    double[][] features(Recording recording) {
        double[][] rows = new double[recording.rows()][width()];
        for (int t = 0; t < rows.length; t++) {
            for (int i = 0; i < scaling.inputs().size(); i++) {
                rows[t][i] = scaling.inputs().get(i).apply(recording.input(t, i));
            }
            if (withMode) {
                rows[t][width() - 1] = 2 * recording.mode(t) - 1;
            }
        }
        return rows;
    }

    double[] inUserUnits(double[] outputs) {
        return Arrays.stream(outputs).map(scaling.outputs().get(0)::undo).toArray();
    }

    Batch draw(int slices, int rows) {
        double[] in = new double[rows * slices * width()];
        double[] out = new double[rows * slices];
        for (int slice = 0; slice < slices; slice++) {
            int run = random.nextInt(features.size());
            int from = random.nextInt(targets.get(run).length - rows + 1);
            for (int t = 0; t < rows; t++) {
                System.arraycopy(features.get(run)[from + t], 0, in, (t * slices + slice) * width(), width());
                out[t * slices + slice] = targets.get(run)[from + t];
            }
        }
        return new Batch(
                Nd4j.createFromArray(in).reshape(rows, slices, width()),
                Nd4j.createFromArray(out).reshape(rows, slices, 1));
    }
}

package org.switchid.training.internal.factors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.structure.NoiseStates;

/**
 * Many outputs as a few channels: the scores of the factors that most of them share, and then each output that has a life of its own.
 * Candidates learn the channels, and the winner is written out for all outputs.
 */
public final class Factors {

    private final int outputs;

    /** The outputs that the factors explain, and the others. */
    private final int[] shared;

    final int[] own;

    private final double[] means;
    private final FactorModel model;

    /** Of these scaled rows. */
    Factors(List<double[]> rows, int[] own, double[] floors) {
        outputs = floors.length;
        this.own = own;
        shared = IntStream.range(0, outputs)
                .filter(o -> !ArrayUtils.contains(own, o))
                .toArray();
        means = Arrays.stream(shared)
                .mapToDouble(o -> rows.stream()
                        .mapToDouble(row -> row[o])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        model = FactorSearch.of(
                rows.stream().map(this::centred).toList(),
                Arrays.stream(shared)
                        .mapToDouble(o -> Math.max(1e-8, floors[o]))
                        .toArray());
    }

    private double[] centred(double[] row) {
        double[] centred = new double[shared.length];
        Arrays.setAll(centred, i -> row[shared[i]] - means[i]);
        return centred;
    }

    /** The number of channels. */
    public int channels() {
        return model.rank() + own.length;
    }

    /** The rows with their channels as the outputs. */
    public List<Series> reduced(List<Series> data) {
        return data.stream()
                .map(series -> new Series(
                        series.inputs,
                        Arrays.stream(series.outputs).map(this::reduced).toArray(double[][]::new),
                        series.known))
                .toList();
    }

    private double[] reduced(double[] row) {
        return ArrayUtils.addAll(
                model.scores(centred(row)),
                Arrays.stream(own).mapToDouble(o -> row[o]).toArray());
    }

    /** What the factors leave of each output of a row; NaN for those that are channels themselves. */
    double[] residuals(double[] row) {
        double[] centred = centred(row);
        double[] left = MathArrays.ebeSubtract(centred, model.explained(model.scores(centred)));
        double[] all = Vectors.filled(outputs, Double.NaN);
        IntStream.range(0, shared.length).forEach(i -> all[shared[i]] = left[i]);
        return all;
    }

    /** What the log-density of such a scaled row exceeds that of its channels by, on average. */
    public double logDensityOfRest(List<double[]> rows) {
        return rows.stream()
                .map(this::residuals)
                .mapToDouble(left -> model.logDensityOfRest(
                        Arrays.stream(shared).mapToDouble(o -> left[o]).toArray()))
                .average()
                .orElse(0);
    }

    /**
     * A model of the channels as one of all outputs, each with its own noise. What the scores have beyond that noise is common to the
     * outputs, and becomes a further state for each factor, if there may be more states.
     *
     * @param regression whether the model's first states are its noise, as in a {@code LagModel}
     */
    public SwitchingModel restored(
            SwitchingModel reduced, ModelFactory factory, Activation activation, boolean regression, boolean mayGrow) {
        int rank = model.rank();
        double[][] common = reduced.modes().stream()
                .map(mode -> IntStream.range(0, rank)
                        .mapToDouble(k -> Math.max(0, mode.measurementNoise()[k] - model.scoreNoise[k]))
                        .toArray())
                .toArray(double[][]::new);
        boolean grows = mayGrow
                && Arrays.stream(common)
                        .anyMatch(row -> IntStream.range(0, rank).anyMatch(k -> row[k] > model.scoreNoise[k]));
        SwitchingModel base = grows ? NoiseStates.addedTo(reduced, common, activation) : reduced;
        List<Mode> modes = IntStream.range(0, common.length)
                .mapToObj(k -> restored(
                        base.modes().get(k),
                        factory.scaling,
                        activation,
                        grows ? new double[rank] : common[k],
                        regression))
                .toList();
        return SwitchingModel.builder(factory.columns)
                .scaling(factory.scaling)
                .modes(modes)
                .transitions(base.transitions())
                .initialState(base.initialState())
                .window(base.window())
                .freeRunNoise(base.freeRunNoise())
                .degreesOfFreedom(base.degreesOfFreedom())
                .build();
    }

    private Mode restored(Mode mode, Scaling scaling, Activation activation, double[] common, boolean regression) {
        double[][] mix = new double[outputs][channels() + 1];
        double[] noise = new double[outputs];
        for (int i = 0; i < shared.length; i++) {
            double[] loadings = model.loadings[i];
            Vectors.copyInto(loadings, mix[shared[i]]);
            mix[shared[i]][channels()] = means[i];
            noise[shared[i]] = model.noise[i] + Vectors.dotAt(MathArrays.ebeMultiply(loadings, loadings), common, 0);
        }
        for (int i = 0; i < own.length; i++) {
            mix[own[i]][model.rank() + i] = 1;
            noise[own[i]] = mode.measurementNoise()[model.rank() + i];
        }
        Arrays.setAll(noise, o -> noise[o] * Math.pow(scaling.outputs().get(o).spread(), 2));
        Network network = mode.outputNetwork();
        double[] process = mode.processNoise();
        double[][] linear = Layers.affineRows(network);
        for (int k = 0; regression && k < Math.min(model.rank(), process.length); k++) {
            // A regression's noise holds the scores' own, which the outputs now bring themselves.
            process[k] *= Math.max(0.05, 1 - model.scoreNoise[k] / (linear[k][k] * linear[k][k]));
        }
        Network shape =
                new Architecture(Layers.hiddenSizes(network), activation, true).network(network.inputSize(), outputs);
        return Mode.of(mode.stateMap(), ModeMap.of(Layers.mixed(network, shape, mix)))
                .withNoise(process, noise);
    }
}

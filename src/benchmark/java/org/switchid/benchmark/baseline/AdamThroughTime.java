package org.switchid.benchmark.baseline;

import java.util.Arrays;
import java.util.Random;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.training.Sharing;
import org.switchid.training.internal.parameters.ParameterizedModel;

/**
 * Trains a switching model's own networks by Adam on their free-run error, with truncated backpropagation through time
 * on the compiled evaluator. A random slice begins in the state that the last slice over its first row left there, so
 * no rows are spent on a warm-up.
 */
public final class AdamThroughTime implements Trainee {
    private static final double MEAN_MEMORY = 0.9;
    private static final double SQUARE_MEMORY = 0.99;

    /** The passes over the data after which the learning rate has halved. */
    private static final double HALF_RATE_PASSES = 50;

    final ParameterizedModel parameters;
    private final Settings settings;
    private final Series series;
    private final Random random;
    private final double[][] states;
    private final Jacobians[] ofState;
    private final Jacobians[] ofOutput;
    private final double[] errors;
    private final double[] gradient;
    private final double[] mean;
    private final double[] square;
    private int updates;

    /** An update learns from this many slices. */
    public record Settings(int slices, int sliceRows, double rate) {}

    /** A map's derivatives in one row, kept for the backward pass. */
    private static final class Jacobians {
        private final double[][] byState;
        private final double[][] byWeight;
        private int offset;

        Jacobians(DifferentiableMap shape, int states) {
            byState = new double[shape.value.length][states];
            byWeight = new double[shape.value.length][shape.weightCount];
        }

        void keep(DifferentiableMap map) {
            map.differentiate(true);
            offset = map.weightOffset;
            for (int i = 0; i < byState.length; i++) {
                System.arraycopy(map.byArgument[i], 0, byState[i], 0, byState[i].length);
                System.arraycopy(map.byWeight()[i], 0, byWeight[i], 0, byWeight[i].length);
            }
        }

        void pullBack(int value, double adjoint, double[] stateAdjoint, double[] gradient) {
            Vectors.addScaled(stateAdjoint, adjoint, byState[value]);
            Vectors.addScaledAt(gradient, offset, adjoint, byWeight[value]);
        }
    }

    /** Starts from this model, whose modes must be of one size. Every row's mode must be known. */
    public AdamThroughTime(Settings settings, SwitchingModel start, Recording data, long seed) {
        this.settings = settings;
        parameters = new ParameterizedModel(start, Sharing.NONE);
        series = Series.of(data, start.scaling());
        random = new Random(seed);
        states = new double[data.rows() + 1][start.states()];
        ofState = new Jacobians[settings.sliceRows];
        ofOutput = new Jacobians[settings.sliceRows];
        Arrays.setAll(ofState, row -> new Jacobians(parameters.dynamics.stateMap(0), start.states()));
        Arrays.setAll(ofOutput, row -> new Jacobians(parameters.dynamics.outputMap(0), start.states()));
        errors = new double[settings.sliceRows];
        gradient = new double[parameters.weights.length];
        mean = new double[gradient.length];
        square = new double[gradient.length];
    }

    @Override
    public int advance() {
        Arrays.fill(gradient, 0);
        for (int slice = 0; slice < settings.slices; slice++) {
            forward(random.nextInt(series.rows() - settings.sliceRows + 1));
            backward(gradient);
        }
        int rows = settings.slices * settings.sliceRows;
        updates++;
        double passes = (double) updates * rows / series.rows();
        double rate = settings.rate
                / (1 + passes / HALF_RATE_PASSES)
                * Math.sqrt(1 - Math.pow(SQUARE_MEMORY, updates))
                / (1 - Math.pow(MEAN_MEMORY, updates));
        for (int i = 0; i < gradient.length; i++) {
            mean[i] += (1 - MEAN_MEMORY) * (gradient[i] - mean[i]);
            square[i] += (1 - SQUARE_MEMORY) * (gradient[i] * gradient[i] - square[i]);
            parameters.weights[i] -= rate * mean[i] / (Math.sqrt(square[i]) + 1e-8);
        }
        return rows;
    }

    /** Runs the slice that begins in this row, and returns half its sum of squared errors. */
    double forward(int from) {
        for (int row = 0; row < errors.length; row++) {
            int t = from + row;
            DifferentiableMap output = parameters.dynamics.outputMap(series.known[t]);
            errors[row] = output.evaluate(states[t], series.inputs[t])[0] - series.outputs[t][0];
            ofOutput[row].keep(output);
            DifferentiableMap next = parameters.dynamics.stateMap(series.known[t]);
            System.arraycopy(next.evaluate(states[t], series.inputs[t]), 0, states[t + 1], 0, states[t].length);
            ofState[row].keep(next);
        }
        return Vectors.dot(errors, errors, errors.length) / 2;
    }

    /** Adds the gradient of the last slice's loss. */
    void backward(double[] sum) {
        double[] later = new double[states[0].length];
        double[] now = new double[later.length];
        for (int row = errors.length - 1; row >= 0; row--) {
            Arrays.fill(now, 0);
            ofOutput[row].pullBack(0, errors[row], now, sum);
            for (int i = 0; i < later.length; i++) {
                ofState[row].pullBack(i, later[i], now, sum);
            }
            System.arraycopy(now, 0, later, 0, now.length);
        }
    }

    @Override
    public double[] simulate(Recording recording) {
        return Inference.of(parameters.toModel())
                .simulateAlongModes(recording, 0)
                .outputColumn(0);
    }
}

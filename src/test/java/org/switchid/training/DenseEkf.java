package org.switchid.training;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;

/**
 * The paper's EKF over z = [x; all weights], written as its equations stand: full F, H and P, Jacobians by finite
 * differences, and all measured outputs in one update. It shares no filter code with the library.
 */
final class DenseEkf {
    private static final double NUDGE = 1e-5;

    private final SwitchingModel model;
    private final EkfSettings settings;
    private final int states;
    private final int modeSize;
    private final int size;
    private SimpleMatrix mean;
    private SimpleMatrix covariance;
    private int lastMode;

    DenseEkf(SwitchingModel model, EkfSettings settings) {
        this.model = model;
        this.settings = settings;
        double[] weights = Models.weights(model);
        states = model.states();
        modeSize = weights.length / model.modes().size();
        size = states + weights.length;
        mean = new SimpleMatrix(states, 1).concatRows(new SimpleMatrix(weights));
        covariance = SimpleMatrix.identity(size).scale(settings.weightVariance());
        restart();
    }

    void restart() {
        decorrelateState();
        mean.insertIntoThis(0, 0, new SimpleMatrix(model.initialState().mean()));
        covariance.insertIntoThis(0, 0, new SimpleMatrix(model.initialState().covariance()));
    }

    void step(int mode, double[] input, double[] output) {
        if (settings.covariance() != Covariance.JOINT && mode != lastMode) {
            decorrelateState();
        }
        lastMode = mode;
        observe(mode, input, output);
        advance(mode, input);
    }

    /** Measures every weight as 0 with variance 1 / l2. */
    void regularise() {
        if (settings.l2() > 0) {
            SimpleMatrix selector = SimpleMatrix.identity(size).rows(states, size);
            update(selector, selector.mult(mean).negative(), 1 / settings.l2());
        }
    }

    double[] state() {
        return mean.rows(0, states).getDDRM().getData();
    }

    double[] weights() {
        return mean.rows(states, size).getDDRM().getData();
    }

    double[][] stateCovariance() {
        return covariance.extractMatrix(0, states, 0, states).toArray2();
    }

    /** Of the weights that are correlated with this mode's. */
    double[][] weightCovariance(int mode) {
        int from = blockStart(mode);
        int to = from + blockSize();
        return covariance.extractMatrix(from, to, from, to).toArray2();
    }

    private void observe(int mode, double[] input, double[] output) {
        int[] measured = IntStream.range(0, output.length)
                .filter(o -> !Double.isNaN(output[o]))
                .toArray();
        if (measured.length == 0) {
            return;
        }
        Mode maps = model.modes().get(mode);
        int offset = states + mode * modeSize + maps.stateNetwork().weightCount();
        UnaryOperator<SimpleMatrix> expected = z -> pick(apply(maps.outputNetwork(), offset, z, input), measured);
        update(jacobian(expected), pick(output, measured).minus(expected.apply(mean)), settings.measurementNoise());
    }

    /** Γ = P Hᵀ (H P Hᵀ + R)⁻¹, z += Γ e, P = (I - Γ H) P. */
    private void update(SimpleMatrix h, SimpleMatrix innovation, double noise) {
        SimpleMatrix cross = covariance.mult(h.transpose());
        SimpleMatrix spread = h.mult(cross).plus(noise, SimpleMatrix.identity(h.getNumRows()));
        SimpleMatrix gain = cross.mult(spread.invert());
        mean = mean.plus(gain.mult(innovation));
        covariance = SimpleMatrix.identity(size).minus(gain.mult(h)).mult(covariance);
    }

    /** z = [f(x, u, w); w], P = F P Fᵀ + Q. */
    private void advance(int mode, double[] input) {
        Network network = model.modes().get(mode).stateNetwork();
        UnaryOperator<SimpleMatrix> next = z -> new SimpleMatrix(apply(network, states + mode * modeSize, z, input));
        SimpleMatrix f = SimpleMatrix.identity(size);
        f.insertIntoThis(0, 0, jacobian(next));
        mean.insertIntoThis(0, 0, next.apply(mean));
        double[] noise = new double[size];
        Arrays.fill(noise, 0, states, settings.processNoise());

        covariance = f.mult(covariance).mult(f.transpose()).plus(SimpleMatrix.diag(noise));
        addWeightNoise(blockStart(mode), blockStart(mode) + blockSize());
    }

    /** The one departure from the paper: this noise also moves the state, by its regression Pxw Pww⁻¹ on the weights. */
    private void addWeightNoise(int from, int to) {
        SimpleMatrix entry = new SimpleMatrix(size, to - from);
        entry.insertIntoThis(from, 0, SimpleMatrix.identity(to - from));
        entry.insertIntoThis(
                0,
                0,
                covariance
                        .extractMatrix(0, states, from, to)
                        .mult(covariance.extractMatrix(from, to, from, to).invert()));
        covariance = covariance.plus(settings.weightNoise(), entry.mult(entry.transpose()));
    }

    private int blockStart(int mode) {
        return settings.covariance() == Covariance.JOINT ? states : states + mode * modeSize;
    }

    private int blockSize() {
        return settings.covariance() == Covariance.JOINT ? size - states : modeSize;
    }

    private void decorrelateState() {
        covariance.insertIntoThis(0, states, new SimpleMatrix(states, size - states));
        covariance.insertIntoThis(states, 0, new SimpleMatrix(size - states, states));
    }

    private double[] apply(Network network, int offset, SimpleMatrix z, double[] input) {
        double[] values = z.getDDRM().getData();
        return network.withWeights(Arrays.copyOfRange(values, offset, offset + network.weightCount()))
                .apply(DoubleStream.concat(Arrays.stream(values, 0, states), Arrays.stream(input))
                        .toArray());
    }

    private SimpleMatrix jacobian(UnaryOperator<SimpleMatrix> function) {
        SimpleMatrix jacobian = new SimpleMatrix(function.apply(mean).getNumRows(), size);
        for (int i = 0; i < size; i++) {
            SimpleMatrix nudge = new SimpleMatrix(size, 1);
            nudge.set(i, NUDGE);
            SimpleMatrix change = function.apply(mean.plus(nudge)).minus(function.apply(mean.minus(nudge)));
            jacobian.insertIntoThis(0, i, change.divide(2 * NUDGE));
        }
        return jacobian;
    }

    private static SimpleMatrix pick(double[] values, int[] indices) {
        return new SimpleMatrix(
                Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
    }
}

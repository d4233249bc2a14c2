package org.switchid.network.internal;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Vectors;

/**
 * The usual network, v = L z + O h(W z + b) + c, with its Jacobians in closed form. Without a hidden layer it is v = L z + c.
 * It gives what a {@link CompiledMap} does in about half the time, and allocates nothing.
 */
final class ShallowMap extends DifferentiableMap {
    private static final int ABSENT = -1;

    private final double[] weights;
    private final Nonlinearity activation;
    private final int width;
    private final int units;

    /** Where W, b, O, L and c begin among this map's weights. */
    private final int hidden;

    private final int hiddenBiases;
    private final int out;
    private final int linear;
    private final int biases;

    private final double[] argument;
    private final double[] activations;
    private final double[] slopes;

    private ShallowMap(Program program, double[] weights, int offset) {
        super(program.inputSize(), program.output().size(), offset, program.weightCount());
        this.weights = weights;
        width = program.inputSize();
        Optional<Operation.Dense> first = layer(program, "hidden0");
        DenseBlock last = layer(program, "out").orElseThrow().block();
        activation = first.map(Operation.Dense::activation).orElse(Nonlinearity.IDENTITY);
        units = first.map(layer -> layer.block().units()).orElse(0);
        hidden = first.map(layer -> layer.block().offset()).orElse(ABSENT);
        hiddenBiases = hidden + units * width;
        out = last.offset();
        biases = last.bias(0);
        linear = first.isEmpty()
                ? out
                : layer(program, "linear").map(layer -> layer.block().offset()).orElse(ABSENT);
        argument = new double[width];
        activations = new double[units];
        slopes = new double[units];
    }

    /** The map of a program whose layers are named as an architecture's, unless it is of another depth or shape. */
    static Optional<DifferentiableMap> of(Program layered, double[] weights, int offset) {
        boolean suits = layer(layered, "hidden0").isPresent()
                ? layer(layered, "hidden1").isEmpty()
                : layer(layered, "linear").isEmpty();
        return suits ? Optional.of(new ShallowMap(layered, weights, offset)) : Optional.empty();
    }

    private static Optional<Operation.Dense> layer(Program program, String name) {
        for (Operation operation : program.operations()) {
            if (operation instanceof Operation.Dense dense
                    && dense.block().name().equals(name)) {
                return Optional.of(dense);
            }
        }
        return Optional.empty();
    }

    @Override
    public double[] evaluate(double[] state, double[] input) {
        System.arraycopy(state, 0, argument, 0, state.length);
        System.arraycopy(input, 0, argument, state.length, input.length);
        if (units > 0) {
            System.arraycopy(weights, weightOffset + hiddenBiases, activations, 0, units);
            Vectors.addProduct(activations, weights, weightOffset + hidden, argument);
            Activations.apply(activation, activations, slopes, 0, units);
        }
        System.arraycopy(weights, weightOffset + biases, value, 0, value.length);
        if (units > 0) {
            Vectors.addProduct(value, weights, weightOffset + out, activations);
        }
        if (linear != ABSENT) {
            Vectors.addProduct(value, weights, weightOffset + linear, argument);
        }
        return value;
    }

    @Override
    public void differentiate(boolean withWeights) {
        for (int row = 0; row < value.length; row++) {
            if (linear == ABSENT) {
                Arrays.fill(byArgument[row], 0);
            } else {
                System.arraycopy(weights, weightOffset + linear + row * width, byArgument[row], 0, width);
            }
            double[] gradient = withWeights ? byWeight()[row] : null;
            throughHiddenLayer(row, gradient);
            // The other rows' weights in O, L and c have no effect, and their entries stay 0.
            if (gradient != null) {
                System.arraycopy(activations, 0, gradient, out + row * units, units);
                if (linear != ABSENT) {
                    System.arraycopy(argument, 0, gradient, linear + row * width, width);
                }
                gradient[biases + row] = 1;
            }
        }
    }

    /** Two units in one pass, since the loops are so short that starting them is most of their cost. */
    private void throughHiddenLayer(int row, double @Nullable [] gradient) {
        double[] sums = byArgument[row];
        int outWeights = weightOffset + out + row * units;
        for (int unit = 0; unit < units; unit += 2) {
            int next = Math.min(unit + 1, units - 1);
            double delta = weights[outWeights + unit] * slopes[unit];
            double nextDelta = weights[outWeights + next] * slopes[next];
            double nextShare = next > unit ? nextDelta : 0;
            int first = hidden + unit * width;
            int second = hidden + next * width;
            if (gradient == null) {
                for (int i = 0; i < width; i++) {
                    sums[i] +=
                            delta * weights[weightOffset + first + i] + nextShare * weights[weightOffset + second + i];
                }
            } else {
                for (int i = 0; i < width; i++) {
                    sums[i] +=
                            delta * weights[weightOffset + first + i] + nextShare * weights[weightOffset + second + i];
                    gradient[first + i] = delta * argument[i];
                    gradient[second + i] = nextDelta * argument[i];
                }
                gradient[hiddenBiases + unit] = delta;
                gradient[hiddenBiases + next] = nextDelta;
            }
        }
    }
}

package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Vectors;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.training.internal.parameters.Layers;

/**
 * One mode's outputs as a function of a regression table's row z, which begins with 1: linear z + out h(hidden z).
 *
 * @param linear {@code [output][regressor]}
 * @param hidden {@code [unit][regressor]}
 * @param out {@code [output][unit]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
record LagMap(double[][] linear, double[][] hidden, double[][] out) {
    static LagMap affine(double[][] linear) {
        return new LagMap(linear, new double[0][], new double[linear.length][0]);
    }

    /** Reads a network of at most one hidden layer. The rows are over its arguments, after the constant. */
    static LagMap of(Network network) {
        double[][] linear = Layers.affineRows(network);
        Arrays.stream(linear).forEach(row -> ArrayUtils.shift(row, 1));
        double[] weights = network.weights();
        return Layers.named(network, "hidden0")
                .map(first -> {
                    DenseBlock last = Layers.named(network, "out").orElseThrow();
                    return new LagMap(
                            linear,
                            IntStream.range(0, first.units())
                                    .mapToObj(unit ->
                                            ArrayUtils.addFirst(row(weights, first, unit), weights[first.bias(unit)]))
                                    .toArray(double[][]::new),
                            IntStream.range(0, last.units())
                                    .mapToObj(o -> row(weights, last, o))
                                    .toArray(double[][]::new));
                })
                .orElseGet(() -> affine(linear));
    }

    private static double[] row(double[] weights, DenseBlock layer, int unit) {
        return Arrays.copyOfRange(weights, layer.weight(0, unit), layer.weight(0, unit + 1));
    }

    /** The reverse of {@link #of}, for a network of these sizes. */
    double[] weights(Network shape) {
        double[][] rows = Vectors.copy(linear);
        Arrays.stream(rows).forEach(row -> ArrayUtils.shift(row, -1));
        double[] weights = Layers.affineWeights(shape, rows);
        Layers.named(shape, "hidden0").ifPresent(first -> {
            DenseBlock last = Layers.named(shape, "out").orElseThrow();
            for (int unit = 0; unit < hidden.length; unit++) {
                System.arraycopy(hidden[unit], 1, weights, first.weight(0, unit), first.inputs());
                weights[first.bias(unit)] = hidden[unit][0];
            }
            for (int o = 0; o < out.length; o++) {
                System.arraycopy(out[o], 0, weights, last.weight(0, o), hidden.length);
            }
        });
        return weights;
    }

    /** The same function of other regressors, given what becomes of a row of coefficients. */
    LagMap over(UnaryOperator<double[]> change) {
        return new LagMap(
                Arrays.stream(linear).map(change).toArray(double[][]::new),
                Arrays.stream(hidden).map(change).toArray(double[][]::new),
                out);
    }

    /** The same with each output multiplied by a factor. */
    LagMap times(double[] factors) {
        double[][] scaledLinear = new double[linear.length][];
        double[][] scaledOut = new double[linear.length][];
        Arrays.setAll(scaledLinear, o -> MathArrays.scale(factors[o], linear[o]));
        Arrays.setAll(scaledOut, o -> MathArrays.scale(factors[o], out[o]));
        return new LagMap(scaledLinear, hidden, scaledOut);
    }

    /** The same function, with further units that no output reads yet. */
    LagMap with(double[][] units) {
        return new LagMap(
                linear,
                ArrayUtils.addAll(hidden, units),
                Arrays.stream(out)
                        .map(row -> Arrays.copyOf(row, row.length + units.length))
                        .toArray(double[][]::new));
    }
}

package org.switchid.training.internal.parameters;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Vectors;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Structure;

/** Finds the layers of a network that an {@link org.switchid.network.Architecture} made. In any other it finds none. */
public final class Layers {
    private Layers() {}

    /** Gets the index of a weight, and the output that it feeds. */
    public interface Visitor {
        void visit(int unit, int weight);
    }

    public static Optional<DenseBlock> named(Network network, String name) {
        return Structure.of(network).denseBlocks().stream()
                .filter(block ->
                        Structure.of(network).isLayered() && block.name().equals(name))
                .findFirst();
    }

    /** The layer that maps the input straight to the output, if there is one. */
    public static Optional<DenseBlock> linear(Network network) {
        return named(network, "out")
                .flatMap(last ->
                        named(network, Structure.of(network).denseBlocks().size() == 1 ? "out" : "linear"));
    }

    /** Weights with which the network is this affine map, whose rows are over the input and a constant 1. */
    public static double[] affineWeights(Network shape, double[][] rows) {
        DenseBlock linear = linear(shape).orElseThrow();
        DenseBlock last = named(shape, "out").orElseThrow();
        double[] weights = new double[shape.weightCount()];
        for (int unit = 0; unit < rows.length; unit++) {
            System.arraycopy(rows[unit], 0, weights, linear.weight(0, unit), linear.inputs());
            weights[last.bias(unit)] = rows[unit][linear.inputs()];
        }
        return weights;
    }

    /** The rows of a network's linear path, over the input and a constant 1. */
    public static double[][] affineRows(Network network) {
        DenseBlock block = linear(network).orElseThrow();
        double[] weights = network.weights();
        double[][] rows = new double[block.units()][block.inputs() + 1];
        for (int unit = 0; unit < rows.length; unit++) {
            System.arraycopy(weights, block.weight(0, unit), rows[unit], 0, block.inputs());
            rows[unit][block.inputs()] =
                    weights[named(network, "out").orElseThrow().bias(unit)];
        }
        return rows;
    }

    /** The layers that read the network's input. */
    public static List<DenseBlock> first(Network network) {
        return Stream.concat(named(network, "hidden0").stream(), linear(network).stream())
                .toList();
    }

    /** The layers that write the network's output. */
    static List<DenseBlock> last(Network network) {
        return Stream.of("out", "linear")
                .flatMap(name -> named(network, name).stream())
                .toList();
    }

    /** Visits every weight and bias of the layers that write the network's output. */
    public static void forEachLastWeight(Network network, Visitor visitor) {
        for (DenseBlock block : last(network)) {
            for (int unit = 0; unit < block.units(); unit++) {
                for (int input = 0; input < block.inputs(); input++) {
                    visitor.visit(unit, block.weight(input, unit));
                }
                if (block.hasBias()) {
                    visitor.visit(unit, block.bias(unit));
                }
            }
        }
    }

    /**
     * The network with its first outputs made this affine map of its first states, the input and a constant 1.
     *
     * @param states that the map reads
     * @param allStates that the network reads
     */
    static Network holding(Network network, double[][] rows, int states, int allStates) {
        DenseBlock linear = linear(network).orElseThrow();
        double[] weights = network.weights();
        forEachLastWeight(network, (unit, weight) -> weights[weight] = unit < rows.length ? 0 : weights[weight]);
        for (int unit = 0; unit < rows.length; unit++) {
            System.arraycopy(rows[unit], 0, weights, linear.weight(0, unit), states);
            System.arraycopy(rows[unit], states, weights, linear.weight(allStates, unit), linear.inputs() - allStates);
            weights[named(network, "out").orElseThrow().bias(unit)] = rows[unit][rows[unit].length - 1];
        }
        return network.withWeights(weights);
    }

    /**
     * A network of another shape, with this one's weights wherever both have a place for them. The others stay the shape's.
     *
     * @param place for each of the network's arguments the shape's, or -1
     */
    public static Network copied(Network network, Network shape, IntUnaryOperator place) {
        double[] old = network.weights();
        double[] weights = shape.weights();
        for (DenseBlock from : Structure.of(network).denseBlocks()) {
            DenseBlock to = named(shape, from.name()).orElseThrow();
            boolean first = first(network).contains(from);
            for (int unit = 0; unit < Math.min(from.units(), to.units()); unit++) {
                for (int input = 0; input < from.inputs(); input++) {
                    int target = first ? place.applyAsInt(input) : input;
                    if (target >= 0) {
                        weights[to.weight(target, unit)] = old[from.weight(input, unit)];
                    }
                }
                if (from.hasBias()) {
                    weights[to.bias(unit)] = old[from.bias(unit)];
                }
            }
        }
        return shape.withWeights(weights);
    }

    /** The sizes of the hidden layers. */
    public static List<Integer> hiddenSizes(Network network) {
        return IntStream.iterate(0, layer -> named(network, "hidden" + layer).isPresent(), layer -> layer + 1)
                .mapToObj(
                        layer -> named(network, "hidden" + layer).orElseThrow().units())
                .toList();
    }

    /** A network of a shape that differs in its outputs alone. Output k is {@code slopes[k] × old output sources[k] + intercepts[k]}. */
    public static Network withOutputs(
            Network network, Network shape, int[] sources, double[] slopes, double[] intercepts) {
        double[][] mix = new double[sources.length][network.outputSize() + 1];
        for (int k = 0; k < mix.length; k++) {
            mix[k][sources[k]] = slopes[k];
            mix[k][network.outputSize()] = intercepts[k];
        }
        return mixed(network, shape, mix);
    }

    /** The same where each output is an affine map of the old ones, whose rows are over those and a constant 1. */
    public static Network mixed(Network network, Network shape, double[][] mix) {
        double[] old = network.weights();
        double[] weights = new double[shape.weightCount()];
        for (DenseBlock to : Structure.of(shape).denseBlocks()) {
            DenseBlock from = named(network, to.name()).orElseThrow();
            boolean last = last(shape).contains(to);
            for (int unit = 0; unit < to.units(); unit++) {
                for (int source = 0; source < from.units(); source++) {
                    double share = last ? mix[unit][source] : source == unit ? 1 : 0;
                    for (int input = 0; share != 0 && input < to.inputs(); input++) {
                        weights[to.weight(input, unit)] += share * old[from.weight(input, source)];
                    }
                    if (to.hasBias()) {
                        weights[to.bias(unit)] += share * old[from.bias(source)];
                    }
                }
                if (last && to.hasBias()) {
                    weights[to.bias(unit)] += mix[unit][from.units()];
                }
            }
        }
        return shape.withWeights(weights);
    }

    /** The same network, in which output k is the old output {@code order[k]}. */
    public static Network reordered(Network network, int[] order) {
        return withOutputs(network, network, order, Vectors.filled(order.length, 1), new double[order.length]);
    }
}

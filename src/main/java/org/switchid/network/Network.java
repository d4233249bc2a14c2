package org.switchid.network;

import java.util.List;
import java.util.OptionalInt;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.learning.config.IUpdater;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Structure;
import org.switchid.network.internal.dl4j.Workspaces;

/**
 * A feed-forward DL4J graph with its weights, as an immutable value. The graph has one input and one output; its weights
 * are the graph's flat parameter vector. Each {@code of} holds the graph against DL4J's own output and finite differences
 * of it, and throws a {@link org.switchid.data.BadInputException} that names the layer if they differ.
 */
public final class Network extends Structure.Holder {
    private final double[] weights;

    private Network(Structure structure, double[] weights) {
        super(structure);
        this.weights = Checks.finite("the network's weights", weights, structure.weightCount());
    }

    /** A copy of an initialised graph as it is now. Later changes to the graph do not reach the network. */
    public static Network of(ComputationGraph graph) {
        Checks.require(graph.getVertices() != null, "the graph has no weights yet: call its init first");
        double[] weights = graph.params() == null
                ? new double[0]
                : Workspaces.outside(() ->
                        graph.params().castTo(DataType.DOUBLE).dup().data().asDouble());
        return of(graph.getConfiguration(), weights);
    }

    /** The graph of this configuration with these weights, in the order of DL4J's flat parameter vector. */
    public static Network of(ComputationGraphConfiguration configuration, double[] weights) {
        return new Network(Structure.read(configuration, OptionalInt.of(weights.length)), weights);
    }

    /** The graph of this configuration with all weights 0, which a trainer replaces by random ones. */
    public static Network of(ComputationGraphConfiguration configuration) {
        Structure structure = Structure.read(configuration, OptionalInt.empty());
        return new Network(structure, new double[structure.weightCount()]);
    }

    /** The same graph with other weights. */
    public Network withWeights(double[] weights) {
        return new Network(Structure.of(this), weights);
    }

    /**
     * The same network for a wider input. A graph whose input only subsets read does not tell its width, and is taken to
     * end with the last value that they read.
     */
    public Network withInputSize(int size) {
        return new Network(Structure.of(this).withInputSize(size), weights);
    }

    /** Where the weight from an input to a unit of a dense layer lies among the {@link #weights}. The input -1 stands for the unit's bias. */
    public int indexOf(String layer, int input, int unit) {
        List<DenseBlock> blocks = Structure.of(this).denseBlocks();
        DenseBlock block = blocks.stream()
                .filter(one -> one.name().equals(layer))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the graph has no dense layer '" + layer + "', but "
                        + blocks.stream().map(DenseBlock::name).toList()));
        Checks.inRange("the unit of layer '" + layer + "'", unit, 0, block.units() - 1);
        Checks.inRange("the input of layer '" + layer + "'", input, block.hasBias() ? -1 : 0, block.inputs() - 1);
        return input < 0 ? block.bias(unit) : block.weight(input, unit);
    }

    /** The same network, in which every kind of training keeps one weight within these bounds, and which has moved it there. Equal bounds fix it. */
    public Network withBounds(int index, double least, double most) {
        Structure bounded = Structure.of(this).withBounds(index, least, most);
        double[] moved = weights();
        moved[index] = Math.max(least, Math.min(most, moved[index]));
        return new Network(bounded, moved);
    }

    /** A new DL4J graph of doubles, on a flat vector of its own that holds these weights. The library's own have no loss. */
    public ComputationGraph toGraph() {
        return Structure.of(this).graph(weights);
    }

    /**
     * The same as a graph that DL4J can {@code fit}: every layer has this updater, and unless the graph has a loss it ends
     * in the mean squared error. {@code withWeights(graph.params().toDoubleVector())} brings back what it learned.
     */
    public ComputationGraph toTrainableGraph(IUpdater updater) {
        return Structure.of(this).trainableGraph(weights, updater);
    }

    /** A copy of the weights, in the order of DL4J's flat parameter vector. */
    public double[] weights() {
        return weights.clone();
    }

    /** The number of weights. */
    public int weightCount() {
        return weights.length;
    }

    /** The width of the input. */
    public int inputSize() {
        return Structure.of(this).inputSize();
    }

    /** The width of the output. */
    public int outputSize() {
        return Structure.of(this).outputSize();
    }

    /** Whether the graph runs on the fast path. If not, every evaluation goes through DL4J. */
    public boolean isCompiled() {
        return Structure.of(this).isCompiled();
    }

    /** The output for one input. */
    public double[] apply(double[] input) {
        return Structure.of(this)
                .map(weights, 0)
                .evaluate(Checks.finite("the input", input, inputSize()), new double[0]);
    }

    @Override
    public String toString() {
        return "Network: " + inputSize() + " -> " + outputSize() + ", " + Phrases.count(weightCount(), "weight")
                + (isCompiled() ? ", compiled" : ", run by DL4J");
    }
}

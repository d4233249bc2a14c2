package org.switchid.network;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.api.buffer.DataType;
import org.switchid.data.internal.Checks;
import org.switchid.network.internal.Structure;

/**
 * A feed-forward DL4J graph with its weights, as an immutable value. The graph has one input and one output; its weights
 * are the graph's flat parameter vector.
 */
public final class Network extends Structure.Holder {
    private final double[] weights;

    private Network(Structure structure, double[] weights) {
        super(structure);
        this.weights = Checks.finite("the network's weights", weights, structure.weightCount());
    }

    /** A copy of an initialised graph as it is now. Later changes to the graph do not reach the network. */
    public static Network of(ComputationGraph graph) {
        return of(
                graph.getConfiguration(),
                graph.params().castTo(DataType.DOUBLE).dup().data().asDouble());
    }

    /** The graph of this configuration with these weights, in the order of DL4J's flat parameter vector. */
    public static Network of(ComputationGraphConfiguration configuration, double[] weights) {
        return new Network(new Structure(configuration), weights);
    }

    /** The graph of this configuration with all weights 0, which a trainer replaces by random ones. */
    public static Network of(ComputationGraphConfiguration configuration) {
        Structure structure = new Structure(configuration);
        return new Network(structure, new double[structure.weightCount()]);
    }

    /** The same graph with other weights. */
    public Network withWeights(double[] weights) {
        return new Network(Structure.of(this), weights);
    }

    /** A new DL4J graph of doubles, on a flat vector of its own that holds these weights. */
    public ComputationGraph toGraph() {
        return Structure.of(this).graph(weights);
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
}

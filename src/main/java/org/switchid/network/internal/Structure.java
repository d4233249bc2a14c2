package org.switchid.network.internal;

import java.util.List;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** A graph without its weights: a private copy of the configuration, and its compiled form if it has one. */
public final class Structure {
    private final ComputationGraphConfiguration configuration;
    private final ComputationGraphConfiguration plain;
    private final GraphLayout layout;
    private final @Nullable Program program;
    private final int outputSize;
    private final boolean layered;

    /** Lets the library reach a network's structure without a public method on the network. */
    public abstract static class Holder {
        private final Structure structure;

        /** Holds the structure. */
        protected Holder(Structure structure) {
            this.structure = structure;
        }
    }

    /** Reads the configuration and compiles it if it can. */
    public Structure(ComputationGraphConfiguration original) {
        configuration = original.clone();
        configuration.setDataType(DataType.DOUBLE);
        plain = PlainGraph.of(configuration);
        layout = new GraphLayout(plain);
        layered = layout.isLayered();
        program = GraphCompiler.compile(layout).orElse(null);
        outputSize = program != null
                ? program.output().size()
                : (int) graph(new double[weightCount()])
                        .outputSingle(Nd4j.zeros(DataType.DOUBLE, 1, inputSize()))
                        .length();
    }

    /** The structure of a network. */
    public static Structure of(Holder network) {
        return network.structure;
    }

    /** The width of the input. */
    public int inputSize() {
        return layout.inputSize();
    }

    /** The width of the output. */
    public int outputSize() {
        return outputSize;
    }

    /** The number of weights. */
    public int weightCount() {
        return layout.weightCount();
    }

    /** Whether the graph runs on the fast path. */
    public boolean isCompiled() {
        return program != null;
    }

    /** The dense layers, in the order of their weights. */
    public List<DenseBlock> denseBlocks() {
        return layout.denseBlocks();
    }

    /** Whether the layers' names mean what they do in an {@link org.switchid.network.Architecture}. */
    public boolean isLayered() {
        return layered;
    }

    /** Whether the other is known to compute the same function of the same weights. */
    public boolean isLike(Structure other) {
        return this == other || (program != null && program.equals(other.program));
    }

    /** The configuration as DL4J writes it. */
    public synchronized String json() {
        return configuration.toJson();
    }

    /** An evaluator that reads the weights live, from {@code offset} on. */
    public DifferentiableMap map(double[] weights, int offset) {
        return program != null ? new CompiledMap(program, weights, offset) : new GraphMap(this, weights, offset);
    }

    /** A new DL4J graph on a copy of the weights. */
    public ComputationGraph graph(double[] weights) {
        return graph(configuration, weights);
    }

    /** A new {@link PlainGraph} with all weights 0. */
    ComputationGraph plainGraph() {
        return graph(plain, new double[weightCount()]);
    }

    /** Given weights, DL4J leaves ND4J's seed alone. */
    private synchronized ComputationGraph graph(ComputationGraphConfiguration source, double[] weights) {
        ComputationGraph graph = new ComputationGraph(source.clone());
        graph.init(Nd4j.createFromArray(weights).reshape(1, weights.length), false);
        return graph;
    }
}

package org.switchid.network.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.IUpdater;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.network.WeightBounds;
import org.switchid.network.internal.dl4j.Configurations;
import org.switchid.network.internal.dl4j.Constraints;
import org.switchid.network.internal.dl4j.DenseGraphJson;
import org.switchid.network.internal.dl4j.LosslessGraph;
import org.switchid.network.internal.dl4j.PlainGraph;
import org.switchid.network.internal.dl4j.Trusted;
import org.switchid.network.internal.dl4j.Workspaces;

/** A graph without its weights: a private copy of the configuration, and its compiled form if it has one. */
public final class Structure {
    private final ComputationGraphConfiguration configuration;
    private final GraphLayout layout;
    private final @Nullable Program program;
    private final List<String> slowVertices;
    private final int outputSize;
    private final boolean layered;
    private final boolean dense;
    private final Constraints constraints;

    /** Lets the library reach a network's structure without a public method on the network. */
    public abstract static class Holder {
        private final Structure structure;

        /** Holds the structure. */
        protected Holder(Structure structure) {
            this.structure = structure;
        }
    }

    /** The number of weights is checked first, because a file may claim more than the memory holds. */
    private Structure(ComputationGraphConfiguration original, OptionalInt weights, boolean dense) {
        this.dense = dense;
        configuration = Configurations.copy(original);
        configuration.setDataType(DataType.DOUBLE);
        layout = new GraphLayout(PlainGraph.of(configuration));
        weights.ifPresent(given -> Checks.require(
                given == layout.weightCount(),
                "the graph has %d weights, but %d are given",
                layout.weightCount(),
                given));
        layered = layout.isLayered();
        constraints = Constraints.of(configuration, layout.denseBlocks());
        GraphCompiler.Result compiled = GraphCompiler.compile(layout);
        program = compiled.program().orElse(null);
        slowVertices = compiled.slowVertices();
        outputSize = program != null ? program.output().size() : inDl4j(this::measureOutput);
    }

    /** Reads a configuration, compiles it if it can, and probes it unless it is {@link Trusted}. */
    public static Structure read(ComputationGraphConfiguration configuration, OptionalInt weights) {
        if (configuration instanceof Trusted trusted) {
            return new Structure(trusted.content(), weights, trusted.isDense());
        }
        return inDl4j(() -> {
            Structure structure = new Structure(configuration, weights, false);
            new GraphProbe(structure).check(configuration);
            return structure;
        });
    }

    private static <T> T inDl4j(Supplier<T> work) {
        try {
            return Workspaces.withNoneOpen(work);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new BadInputException("DL4J cannot run the graph on a row of values: " + e.getMessage(), e);
        }
    }

    private int measureOutput() {
        return (int) graph(new double[weightCount()])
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

    /** Whether the graph would take a wider input too, as when only subsets read it. */
    public boolean isInputOpen() {
        return layout.isInputOpen();
    }

    /** The same graph for an input of this width. */
    public synchronized Structure withInputSize(int size) {
        if (size == inputSize()) {
            return this;
        }
        Checks.require(
                isInputOpen() && size > inputSize(),
                "the graph takes %s%d values, not %d",
                isInputOpen() ? "at least " : "",
                inputSize(),
                size);
        return read(Configurations.widened(configuration, size), OptionalInt.empty());
    }

    /** The same graph with bounds on the weight at this index. */
    public synchronized Structure withBounds(int weight, double least, double most) {
        Checks.inRange("the weight's index", weight, 0, weightCount() - 1);
        DenseBlock block = denseBlocks().stream()
                .filter(one -> one.offset() <= weight && weight < one.end())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "weight " + weight + " lies in no dense layer, and only those take bounds"));
        return new Structure(
                Constraints.with(configuration, block.name(), new WeightBounds(weight - block.offset(), least, most)),
                OptionalInt.empty(),
                false);
    }

    public Constraints constraints() {
        return constraints;
    }

    /** The weights as DL4J's constraints leave them. */
    public double[] constrained(double[] weights) {
        return Workspaces.outside(() -> {
            ComputationGraph graph = graph(weights);
            graph.applyConstraints(0, 0);
            return graph.params().toDoubleVector();
        });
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

    /** The compiled form, if the graph has one. */
    public Optional<Program> program() {
        return Optional.ofNullable(program);
    }

    /** The vertices that keep the graph off the fast path, each with its name and kind. */
    public List<String> slowVertices() {
        return slowVertices;
    }

    List<String> overwritingLayers() {
        return layout.overwritingLayers();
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

    synchronized ComputationGraphConfiguration configuration() {
        return Configurations.copy(configuration);
    }

    /** The configuration as DL4J writes it. */
    public synchronized String json() {
        return dense ? DenseGraphJson.of(configuration) : configuration.toJson();
    }

    /** An evaluator that reads the weights live, from {@code offset} on. */
    public DifferentiableMap map(double[] weights, int offset) {
        if (program == null) {
            return new GraphMap(this, weights, offset);
        }
        Optional<DifferentiableMap> shallow = layered ? ShallowMap.of(program, weights, offset) : Optional.empty();
        return shallow.isPresent() ? shallow.get() : new CompiledMap(program, weights, offset);
    }

    /** A new DL4J graph on a copy of the weights. */
    public ComputationGraph graph(double[] weights) {
        return graph(Configurations::copy, weights);
    }

    /** The same with a loss and an updater. */
    public ComputationGraph trainableGraph(double[] weights, IUpdater updater) {
        return graph(source -> Configurations.trainable(source, updater), weights);
    }

    /** A new {@link PlainGraph} with all weights 0. */
    ComputationGraph plainGraph() {
        return graph(PlainGraph::withExactSlopes, new double[weightCount()]);
    }

    /** Given weights, DL4J leaves ND4J's seed alone. */
    synchronized ComputationGraph graph(UnaryOperator<ComputationGraphConfiguration> copier, double[] weights) {
        return Workspaces.outside(() -> {
            ComputationGraphConfiguration copy = copier.apply(configuration);
            ComputationGraph graph =
                    Configurations.hasLoss(copy) ? new ComputationGraph(copy) : new LosslessGraph(copy);
            graph.init(weights.length > 0 ? GraphMap.row(weights) : null, false);
            return graph;
        });
    }
}

package org.switchid.network.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.graph.util.GraphIndices;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;

/** A graph's vertices in the order in which DL4J runs them and lays out their weights. */
final class GraphLayout {
    /** A vertex, the names that feed it, and the index of its first weight. */
    record Node(String name, GraphVertex vertex, List<String> sources, int offset) {
        Optional<Layer> layer() {
            return vertex instanceof LayerVertex layer
                    ? Optional.of(layer.getLayerConf().getLayer())
                    : Optional.empty();
        }

        Optional<DenseBlock> dense() {
            return layer().orElse(null) instanceof DenseLayer dense && !dense.hasLayerNorm()
                    ? Optional.of(
                            new DenseBlock(name, offset, (int) dense.getNIn(), (int) dense.getNOut(), dense.hasBias()))
                    : Optional.empty();
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final String input;
    private final String output;
    private final int weightCount;
    private final int inputSize;

    GraphLayout(ComputationGraphConfiguration configuration) {
        Checks.require(
                configuration.getNetworkInputs().size() == 1
                        && configuration.getNetworkOutputs().size() == 1,
                "a graph needs one input and one output, but this one has the inputs %s and the outputs %s",
                configuration.getNetworkInputs(),
                configuration.getNetworkOutputs());
        input = configuration.getNetworkInputs().get(0);
        output = configuration.getNetworkOutputs().get(0);
        GraphIndices indices = new ComputationGraph(configuration).calculateIndices();
        int offset = 0;
        for (int index : indices.getTopologicalSortOrder()) {
            String name = Objects.requireNonNull(indices.getIdxToName().get(index));
            GraphVertex vertex = configuration.getVertices().get(name);
            if (vertex != null) {
                nodes.add(new Node(
                        name,
                        vertex,
                        Objects.requireNonNull(configuration.getVertexInputs().get(name)),
                        offset));
                offset = Math.toIntExact(offset + vertex.numParams(true));
            }
        }
        weightCount = offset;
        inputSize = findInputSize();
    }

    private int findInputSize() {
        for (Node node : nodes) {
            if (node.sources().equals(List.of(input))
                    && node.layer().orElse(null) instanceof FeedForwardLayer layer
                    && layer.getNIn() > 0) {
                return (int) layer.getNIn();
            }
        }
        throw new BadInputException("the graph's input width is unknown: feed a layer with nIn set from its input");
    }

    List<Node> nodes() {
        return nodes;
    }

    String input() {
        return input;
    }

    String output() {
        return output;
    }

    int inputSize() {
        return inputSize;
    }

    int weightCount() {
        return weightCount;
    }

    /** Whether the graph is laid out as an architecture's: a chain of hidden layers to a linear "out", and perhaps a linear path. */
    boolean isLayered() {
        int hidden = (int)
                nodes.stream().filter(node -> node.name().startsWith("hidden")).count();
        Map<String, List<String>> expected = new HashMap<>();
        for (int layer = 0; layer <= hidden; layer++) {
            expected.put(
                    layer < hidden ? "hidden" + layer : "out", List.of(layer == 0 ? input : "hidden" + (layer - 1)));
        }
        if (output.equals("sum")) {
            expected.putAll(Map.of("linear", List.of(input), "sum", List.of("out", "linear")));
        }
        return nodes.size() == expected.size()
                && nodes.stream()
                        .allMatch(node -> node.sources().equals(expected.get(node.name())) && suitsItsName(node));
    }

    private static boolean suitsItsName(Node node) {
        if (node.name().equals("sum")) {
            return node.vertex() instanceof ElementWiseVertex sum && sum.getOp() == ElementWiseVertex.Op.Add;
        }
        return node.dense()
                        .filter(block -> block.hasBias() != node.name().equals("linear"))
                        .isPresent()
                && (node.name().startsWith("hidden")
                        || ((DenseLayer) node.layer().orElseThrow()).getActivationFn() instanceof ActivationIdentity);
    }

    List<DenseBlock> denseBlocks() {
        return nodes.stream().flatMap(node -> node.dense().stream()).toList();
    }
}

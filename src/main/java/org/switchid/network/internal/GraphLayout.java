package org.switchid.network.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.switchid.data.internal.Checks;
import org.switchid.network.internal.dl4j.Configurations;
import org.switchid.network.internal.dl4j.InputWidth;

/** A graph's vertices in the order in which DL4J runs them and lays out their weights. */
final class GraphLayout {
    /** A vertex, the names that feed it, and the index of its first weight. */
    record Node(String name, GraphVertex vertex, List<String> sources, int offset) {
        Optional<Layer> layer() {
            return vertex instanceof LayerVertex layer
                    ? Optional.of(layer.getLayerConf().getLayer())
                    : Optional.empty();
        }

        /** The activation that the layer applies. A dropout layer has one, and ignores it. */
        Optional<IActivation> activation() {
            Layer layer = layer().orElse(null);
            if (layer instanceof ActivationLayer plain) {
                return Optional.of(plain.getActivationFn());
            }
            return layer instanceof BaseLayer base && !(layer instanceof DropoutLayer)
                    ? Optional.ofNullable(base.getActivationFn())
                    : Optional.empty();
        }

        /** The name, with whatever may keep the vertex from compiling. */
        String describe() {
            if (!(vertex instanceof LayerVertex holder)) {
                return "vertex '" + name + "' (" + vertex.getClass().getSimpleName() + ")";
            }
            Layer layer = holder.getLayerConf().getLayer();
            StringJoiner parts = new StringJoiner(", ", "layer '" + name + "' (", ")");
            parts.add(layer.getClass().getSimpleName());
            activation().ifPresent(function -> parts.add(function.getClass().getSimpleName()));
            if (layer instanceof DenseLayer dense && dense.hasLayerNorm()) {
                parts.add("layer normalisation");
            }
            if (holder.getPreProcessor() != null) {
                parts.add(holder.getPreProcessor().getClass().getSimpleName());
            }
            return parts.toString();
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
    private final InputWidth inputWidth;

    GraphLayout(ComputationGraphConfiguration configuration) {
        List<String> order = Configurations.order(configuration);
        input = order.get(0);
        output = configuration.getNetworkOutputs().get(0);
        inputWidth = new InputWidth(configuration, order);
        int offset = 0;
        for (String name : order.subList(1, order.size())) {
            GraphVertex vertex =
                    Objects.requireNonNull(configuration.getVertices().get(name));
            Node node = new Node(name, vertex, Configurations.sources(configuration, name), offset);
            check(node);
            nodes.add(node);
            offset = Math.toIntExact(offset + vertex.numParams(true));
        }
        weightCount = offset;
    }

    private static void check(Node node) {
        int most = node.vertex() instanceof ElementWiseVertex join && join.getOp() == ElementWiseVertex.Op.Subtract
                ? 2
                : node.vertex().maxVertexInputs();
        Checks.require(
                node.sources().size() <= most,
                "vertex '%s' has %d sources, and takes at most %d",
                node.name(),
                node.sources().size(),
                most);
        if (node.layer().orElse(null) instanceof DenseLayer dense) {
            Checks.require(dense.getNIn() > 0 && dense.getNOut() > 0, "layer '%s' needs nIn and nOut", node.name());
            InputWidth.requireSmall(dense.getNIn());
            Checks.require(dense.getActivationFn() != null, "layer '%s' needs an activation", node.name());
        }
    }

    /** The activation layers whose input another vertex reads too. */
    List<String> overwritingLayers() {
        return nodes.stream()
                .filter(node -> node.layer().orElse(null) instanceof ActivationLayer)
                .filter(node -> nodes.stream()
                        .anyMatch(other -> !other.name().equals(node.name())
                                && other.sources().containsAll(node.sources())))
                .map(Node::describe)
                .toList();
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
        return inputWidth.size();
    }

    boolean isInputOpen() {
        return inputWidth.isOpen();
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

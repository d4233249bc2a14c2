package org.switchid.network.internal.dl4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.BaseOutputLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.samediff.SameDiffOutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.graph.util.GraphIndices;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.learning.config.IUpdater;
import org.nd4j.linalg.lossfunctions.impl.LossMSE;
import org.switchid.data.internal.Checks;

/** Copies of a graph's configuration that keep the order of its vertices, which is the order of its weights. */
public final class Configurations {
    private Configurations() {}

    /** A copy. DL4J's own drops a stored order. */
    public static ComputationGraphConfiguration copy(ComputationGraphConfiguration original) {
        return inOrder(original.clone(), order(original));
    }

    /** The names of the input and then the vertices, as DL4J runs them. */
    public static List<String> order(ComputationGraphConfiguration configuration) {
        Checks.require(
                configuration.getNetworkInputs().size() == 1
                        && configuration.getNetworkOutputs().size() == 1,
                "a graph needs one input and one output, but this one has the inputs %s and the outputs %s",
                configuration.getNetworkInputs(),
                configuration.getNetworkOutputs());
        requireKnownSources(configuration);
        List<String> order =
                configuration.getTopologicalOrder() != null && configuration.getTopologicalOrderStr() != null
                        ? configuration.getTopologicalOrderStr()
                        : derivedOrder(configuration);
        Checks.require(runs(configuration, order), "the graph's stored order %s does not suit its vertices", order);
        return List.copyOf(order);
    }

    /** DL4J prints before it fails on a source that does not exist. */
    private static void requireKnownSources(ComputationGraphConfiguration configuration) {
        Set<String> known = new HashSet<>(configuration.getVertices().keySet());
        String output = configuration.getNetworkOutputs().get(0);
        Checks.require(known.contains(output), "the graph's output '%s' is none of its vertices", output);
        known.addAll(configuration.getNetworkInputs());
        for (String name : configuration.getVertices().keySet()) {
            List<String> sources = configuration.getVertexInputs().get(name);
            Checks.require(
                    sources != null && !sources.isEmpty() && known.containsAll(sources),
                    "vertex '%s' has the sources %s, which the graph lacks",
                    name,
                    String.valueOf(sources));
        }
    }

    private static boolean runs(ComputationGraphConfiguration configuration, List<String> order) {
        if (order.size() != configuration.getVertices().size() + 1
                || !order.get(0).equals(configuration.getNetworkInputs().get(0))) {
            return false;
        }
        Set<String> done = new HashSet<>(order.subList(0, 1));
        for (String name : order.subList(1, order.size())) {
            if (!configuration.getVertices().containsKey(name)
                    || !done.containsAll(sources(configuration, name))
                    || !done.add(name)) {
                return false;
            }
        }
        return true;
    }

    /** On a clone, because DL4J stores the order that it derives. */
    private static List<String> derivedOrder(ComputationGraphConfiguration configuration) {
        GraphIndices indices = new ComputationGraph(configuration.clone()).calculateIndices();
        return Arrays.stream(indices.getTopologicalSortOrder())
                .mapToObj(indices.getIdxToName()::get)
                .toList();
    }

    /** Stores the order only if DL4J would derive another, so that equal graphs have equal JSON. */
    private static ComputationGraphConfiguration inOrder(ComputationGraphConfiguration target, List<String> order) {
        if (!order.equals(derivedOrder(target))) {
            Map<String, Integer> indices = new HashMap<>(Map.of(order.get(0), 0));
            target.getVertices().keySet().forEach(name -> indices.put(name, indices.size()));
            target.setTopologicalOrder(order.stream()
                    .mapToInt(name -> Objects.requireNonNull(indices.get(name)))
                    .toArray());
            target.setTopologicalOrderStr(new ArrayList<>(order));
        }
        return target;
    }

    /** The names that feed a vertex. */
    public static List<String> sources(ComputationGraphConfiguration configuration, String vertex) {
        return Objects.requireNonNull(configuration.getVertexInputs().get(vertex));
    }

    /** A copy whose input passes through a subset of this width. DL4J's configuration has no other place for a width. */
    public static ComputationGraphConfiguration widened(ComputationGraphConfiguration original, int width) {
        ComputationGraphConfiguration copy = original.clone();
        String input = copy.getNetworkInputs().get(0);
        String name = unusedName(copy, "whole");
        copy.getVertexInputs()
                .values()
                .forEach(sources -> sources.replaceAll(source -> source.equals(input) ? name : source));
        add(copy, name, new SubsetVertex(0, width - 1), input);
        List<String> order = new ArrayList<>(order(original));
        order.add(1, name);
        return inOrder(copy, order);
    }

    /** A copy that learns by this updater, and ends in the mean squared error unless it has a loss. */
    public static ComputationGraphConfiguration trainable(ComputationGraphConfiguration original, IUpdater updater) {
        ComputationGraphConfiguration copy = original.clone();
        List<String> order = new ArrayList<>(order(original));
        if (!hasLoss(copy)) {
            order.add(addLoss(copy));
        }
        for (GraphVertex vertex : copy.getVertices().values()) {
            if (vertex instanceof LayerVertex holder && holder.getLayerConf().getLayer() instanceof BaseLayer layer) {
                layer.setIUpdater(updater.clone());
                layer.setBiasUpdater(null);
            }
        }
        return inOrder(copy, order);
    }

    /** Whether the graph ends in a loss. */
    public static boolean hasLoss(ComputationGraphConfiguration configuration) {
        if (configuration.getVertices().get(configuration.getNetworkOutputs().get(0)) instanceof LayerVertex last) {
            Layer layer = last.getLayerConf().getLayer();
            return layer instanceof BaseOutputLayer
                    || layer instanceof LossLayer
                    || layer instanceof SameDiffOutputLayer;
        }
        return false;
    }

    private static String addLoss(ComputationGraphConfiguration target) {
        String name = unusedName(target, "loss");
        NeuralNetConfiguration loss = new NeuralNetConfiguration.Builder()
                .seed(0)
                .dataType(target.getDataType())
                .layer(new LossLayer.Builder(new LossMSE())
                        .name(name)
                        .activation(new ActivationIdentity())
                        .build())
                .build();
        add(
                target,
                name,
                new LayerVertex(loss, null),
                target.getNetworkOutputs().get(0));
        target.getNetworkOutputs().set(0, name);
        return name;
    }

    private static void add(ComputationGraphConfiguration target, String name, GraphVertex vertex, String source) {
        target.getVertices().put(name, vertex);
        target.getVertexInputs().put(name, new ArrayList<>(List.of(source)));
    }

    private static String unusedName(ComputationGraphConfiguration configuration, String wish) {
        return configuration.getVertices().containsKey(wish)
                        || configuration.getNetworkInputs().contains(wish)
                ? unusedName(configuration, wish + "_")
                : wish;
    }
}

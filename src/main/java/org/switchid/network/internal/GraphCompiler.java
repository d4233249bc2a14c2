package org.switchid.network.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.switchid.data.internal.Checks;
import org.switchid.network.internal.GraphLayout.Node;
import org.switchid.network.internal.Program.Span;
import org.switchid.network.internal.dl4j.InputWidth;

/** Turns a graph into a {@link Program}, vertex by vertex. */
final class GraphCompiler {
    private static final Set<Class<?>> LAYERS = Set.of(DenseLayer.class, ActivationLayer.class, DropoutLayer.class);
    private static final Set<Class<?>> VERTICES = Set.of(
            MergeVertex.class, SubsetVertex.class, ElementWiseVertex.class, ScaleVertex.class, ShiftVertex.class);

    private final List<Operation> operations = new ArrayList<>();
    private final Map<String, Span> spans = new HashMap<>();
    private int valueCount;

    /** The program, or else each vertex that has no compiled form, described for the user. */
    record Result(Optional<Program> program, List<String> slowVertices) {}

    private GraphCompiler() {}

    static Result compile(GraphLayout layout) {
        List<String> slow = layout.nodes().stream()
                .filter(node -> !isKnown(node))
                .map(Node::describe)
                .toList();
        return slow.isEmpty() ? new GraphCompiler().run(layout) : new Result(Optional.empty(), slow);
    }

    /** By the exact class, because a subclass may compute anything. */
    private static boolean isKnown(Node node) {
        if (node.vertex() instanceof LayerVertex holder) {
            Layer layer = holder.getLayerConf().getLayer();
            return holder.getPreProcessor() == null
                    && LAYERS.contains(layer.getClass())
                    && (!(layer instanceof DenseLayer) || node.dense().isPresent())
                    && activation(node).isPresent();
        }
        return VERTICES.contains(node.vertex().getClass());
    }

    private Result run(GraphLayout layout) {
        spans.put(layout.input(), allocate(layout.inputSize()));
        for (Node node : layout.nodes()) {
            Optional<Span> result = vertex(node);
            if (result.isEmpty()) {
                return new Result(Optional.empty(), List.of(node.describe()));
            }
            spans.put(node.name(), result.get());
        }
        Program program = new Program(
                List.copyOf(operations), layout.inputSize(), span(layout.output()), valueCount, layout.weightCount());
        return new Result(Optional.of(program), List.of());
    }

    private Optional<Span> vertex(Node node) {
        List<Span> sources = node.sources().stream().map(this::span).toList();
        Span first = sources.get(0);
        GraphVertex vertex = node.vertex();
        if (vertex instanceof LayerVertex) {
            return activation(node).map(activation -> layer(node, activation, first));
        } else if (vertex instanceof MergeVertex) {
            return Optional.of(merge(sources));
        } else if (vertex instanceof SubsetVertex subset) {
            Checks.require(
                    0 <= subset.getFrom() && subset.getFrom() <= subset.getTo() && subset.getTo() < first.size(),
                    "vertex '%s' takes entries %d to %d of %d",
                    node.name(),
                    subset.getFrom(),
                    subset.getTo(),
                    first.size());
            return Optional.of(new Span(first.start() + subset.getFrom(), subset.getTo() - subset.getFrom() + 1));
        } else if (vertex instanceof ElementWiseVertex elementWise) {
            // DL4J broadcasts unequal widths, which the compiled form does not.
            return sources.stream().allMatch(source -> source.size() == first.size())
                    ? Optional.of(elementWise(elementWise.getOp(), sources))
                    : Optional.empty();
        } else if (vertex instanceof ScaleVertex scale) {
            return Optional.of(pointwise(Nonlinearity.IDENTITY, scale.getScaleFactor(), 0, first));
        } else if (vertex instanceof ShiftVertex shift) {
            return Optional.of(pointwise(Nonlinearity.IDENTITY, 1, shift.getShiftFactor(), first));
        }
        return Optional.empty();
    }

    private Span layer(Node node, Nonlinearity activation, Span source) {
        return node.dense()
                .map(block -> dense(block, activation, source))
                .orElseGet(() -> pointwise(activation, 1, 0, source));
    }

    private static Optional<Nonlinearity> activation(Node node) {
        return node.activation().map(Nonlinearity::of).orElse(Optional.of(Nonlinearity.IDENTITY));
    }

    private Span dense(DenseBlock block, Nonlinearity activation, Span source) {
        Checks.require(
                block.inputs() == source.size(),
                "layer '%s' expects %d inputs, but gets %d",
                block.name(),
                block.inputs(),
                source.size());
        Span target = allocate(block.units());
        operations.add(new Operation.Dense(block, activation, source.start(), target.start()));
        return target;
    }

    private Span pointwise(Nonlinearity activation, double scale, double shift, Span source) {
        Checks.require(Double.isFinite(scale + shift), "a vertex scales by %s and shifts by %s", scale, shift);
        Span target = allocate(source.size());
        operations.add(new Operation.Pointwise(activation, scale, shift, source, target.start()));
        return target;
    }

    private Span merge(List<Span> sources) {
        int start = valueCount;
        sources.forEach(source -> pointwise(Nonlinearity.IDENTITY, 1, 0, source));
        return new Span(start, valueCount - start);
    }

    private Span elementWise(ElementWiseVertex.Op op, List<Span> sources) {
        Span result = sources.get(0);
        for (Span next : sources.subList(1, sources.size())) {
            Span target = allocate(result.size());
            operations.add(
                    switch (op) {
                        case Add, Average -> new Operation.Sum(result.start(), 1, next.start(), target);
                        case Subtract -> new Operation.Sum(result.start(), -1, next.start(), target);
                        case Product -> new Operation.Product(result.start(), next.start(), target);
                        case Max -> new Operation.Maximum(result.start(), next.start(), target);
                    });
            result = target;
        }
        return op == ElementWiseVertex.Op.Average
                ? pointwise(Nonlinearity.IDENTITY, 1.0 / sources.size(), 0, result)
                : result;
    }

    private Span allocate(int size) {
        Span span = new Span(valueCount, size);
        valueCount += size;
        InputWidth.requireSmall(valueCount);
        return span;
    }

    private Span span(String name) {
        return Objects.requireNonNull(spans.get(name), name);
    }
}

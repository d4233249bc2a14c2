package org.switchid.network.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.nd4j.linalg.activations.IActivation;
import org.switchid.data.internal.Checks;
import org.switchid.network.Activation;
import org.switchid.network.internal.GraphLayout.Node;
import org.switchid.network.internal.Program.Span;

/** Turns a graph into a {@link Program}, vertex by vertex. */
final class GraphCompiler {
    private final List<Operation> operations = new ArrayList<>();
    private final Map<String, Span> spans = new HashMap<>();
    private int valueCount;

    private GraphCompiler() {}

    /** The program, or nothing if a vertex has no compiled form. */
    static Optional<Program> compile(GraphLayout layout) {
        GraphCompiler compiler = new GraphCompiler();
        compiler.spans.put(layout.input(), compiler.allocate(layout.inputSize()));
        for (Node node : layout.nodes()) {
            Optional<Span> result = compiler.vertex(node);
            if (result.isEmpty()) {
                return Optional.empty();
            }
            compiler.spans.put(node.name(), result.get());
        }
        return Optional.of(new Program(
                List.copyOf(compiler.operations),
                layout.inputSize(),
                compiler.span(layout.output()),
                compiler.valueCount,
                layout.weightCount()));
    }

    private Optional<Span> vertex(Node node) {
        List<Span> sources = node.sources().stream().map(this::span).toList();
        Span first = sources.get(0);
        GraphVertex vertex = node.vertex();
        if (vertex instanceof LayerVertex layer && layer.getPreProcessor() == null) {
            return layer(node, layer.getLayerConf().getLayer(), first);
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
            return Optional.of(pointwise(Activation.IDENTITY, scale.getScaleFactor(), 0, first));
        } else if (vertex instanceof ShiftVertex shift) {
            return Optional.of(pointwise(Activation.IDENTITY, 1, shift.getShiftFactor(), first));
        }
        return Optional.empty();
    }

    private Optional<Span> layer(Node node, Layer layer, Span source) {
        if (layer instanceof ActivationLayer plain) {
            return activation(plain.getActivationFn()).map(activation -> pointwise(activation, 1, 0, source));
        }
        return node.dense()
                .flatMap(block -> activation(((BaseLayer) layer).getActivationFn())
                        .map(activation -> dense(block, activation, source)));
    }

    private static Optional<Activation> activation(IActivation function) {
        return Arrays.stream(Activation.values())
                .filter(known -> known.toDl4j().equals(function))
                .findFirst();
    }

    private Span dense(DenseBlock block, Activation activation, Span source) {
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

    private Span pointwise(Activation activation, double scale, double shift, Span source) {
        Span target = allocate(source.size());
        operations.add(new Operation.Pointwise(activation, scale, shift, source, target.start()));
        return target;
    }

    private Span merge(List<Span> sources) {
        int start = valueCount;
        sources.forEach(source -> pointwise(Activation.IDENTITY, 1, 0, source));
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
                ? pointwise(Activation.IDENTITY, 1.0 / sources.size(), 0, result)
                : result;
    }

    private Span allocate(int size) {
        Span span = new Span(valueCount, size);
        valueCount += size;
        return span;
    }

    private Span span(String name) {
        return Objects.requireNonNull(spans.get(name), name);
    }
}

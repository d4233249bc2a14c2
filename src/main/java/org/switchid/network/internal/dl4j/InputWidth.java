package org.switchid.network.internal.dl4j;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.L2NormalizeVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;

/** The width n of a graph's input, which DL4J does not record. It follows from what the vertices downstream expect. */
public final class InputWidth {
    /** The most values that a graph's vertices may hold together. */
    private static final int MOST_VALUES = 1 << 22;

    /** A vertex's width, copies × n + rest. */
    private record Width(long copies, long rest) {
        Width plus(Width other) {
            return new Width(copies + other.copies, rest + other.rest);
        }

        /** The least n that gives at least this width. */
        long solve(long width) {
            return Math.floorDiv(width - rest + copies - 1, copies);
        }
    }

    private final Map<String, Width> widths = new HashMap<>();
    private long byLayer;
    private long byPartner;
    private long least = 1;

    /** Follows the vertices in this order, which begins with the input. */
    public InputWidth(ComputationGraphConfiguration configuration, List<String> order) {
        widths.put(order.get(0), new Width(1, 0));
        for (String name : order.subList(1, order.size())) {
            List<Width> sources = Configurations.sources(configuration, name).stream()
                    .map(source -> Objects.requireNonNull(widths.get(source)))
                    .toList();
            Width width = follow(configuration.getVertices().get(name), sources);
            widths.put(name, width);
            requireSmall(Math.max(width.copies, Math.abs(width.rest)));
        }
        requireSmall(size());
        long values = 0;
        for (Width width : widths.values()) {
            values += width.copies * size() + width.rest;
            requireSmall(values);
        }
    }

    /** Refuses a graph that holds this many values, if they are too many. */
    public static void requireSmall(long values) {
        Checks.require(values <= MOST_VALUES, "the graph holds more than the limit of %d values", MOST_VALUES);
    }

    /** The width, or if it is open the least that serves. */
    public int size() {
        return (int) Math.min(MOST_VALUES + 1L, byLayer > 0 ? byLayer : byPartner > 0 ? byPartner : least);
    }

    /** Whether no vertex fixes the width, as when only subsets read the input. */
    public boolean isOpen() {
        return byLayer <= 0 && byPartner <= 0;
    }

    private Width follow(@Nullable GraphVertex vertex, List<Width> sources) {
        Width first = sources.get(0);
        if (vertex instanceof LayerVertex holder) {
            return holder.getLayerConf().getLayer() instanceof FeedForwardLayer layer ? layer(layer, first) : first;
        } else if (vertex instanceof SubsetVertex subset) {
            least = first.copies > 0 ? Math.max(least, first.solve(subset.getTo() + 1L)) : least;
            return new Width(0, subset.getTo() + 1L - subset.getFrom());
        } else if (vertex instanceof ElementWiseVertex) {
            return elementWise(sources);
        } else if (vertex instanceof ScaleVertex
                || vertex instanceof ShiftVertex
                || vertex instanceof L2NormalizeVertex) {
            return first;
        }
        Width all = sources.stream().reduce(Width::plus).orElseThrow();
        // Any other vertex tells nothing of n.
        return vertex instanceof MergeVertex ? all : new Width(0, all.copies + all.rest);
    }

    private Width layer(FeedForwardLayer layer, Width source) {
        if (byLayer <= 0 && source.copies > 0 && layer.getNIn() > 0) {
            byLayer = source.solve(layer.getNIn());
        }
        return layer.getNOut() > 0 ? new Width(0, layer.getNOut()) : source;
    }

    /** A partner of width 1 may be broadcast, so the others stay free to meet a layer. */
    private Width elementWise(List<Width> sources) {
        long fixed = sources.stream()
                .filter(source -> source.copies == 0)
                .mapToLong(Width::rest)
                .max()
                .orElse(0);
        for (Width source : sources) {
            if (source.copies > 0) {
                byPartner = fixed > 1 ? source.solve(fixed) : byPartner;
                return source;
            }
        }
        return new Width(0, fixed);
    }
}

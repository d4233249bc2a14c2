package org.switchid.network.internal.dl4j;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.api.layers.LayerConstraint;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.constraint.NonNegativeConstraint;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.params.DefaultParamInitializer;
import org.switchid.data.internal.Checks;
import org.switchid.network.WeightBounds;
import org.switchid.network.internal.DenseBlock;

/**
 * What a graph's constraints ask of its flat weights.
 *
 * @param bounds by the weights' indices
 * @param others whether there are constraints that are no bounds, such as those on norms, which only DL4J can apply
 */
public record Constraints(SortedMap<Integer, Bounds> bounds, boolean others) {
    /** The interval in which one weight must lie. */
    public record Bounds(double least, double most) {
        public boolean isPoint() {
            return least == most;
        }

        public double nearest(double value) {
            return Math.max(least, Math.min(most, value));
        }

        private Bounds and(Bounds other) {
            Bounds both = new Bounds(Math.max(least, other.least), Math.min(most, other.most));
            Checks.require(
                    both.least <= both.most,
                    "a weight cannot lie both from %s to %s and from %s to %s",
                    least,
                    most,
                    other.least,
                    other.most);
            return both;
        }
    }

    /** Those of a graph with these dense layers. */
    public static Constraints of(ComputationGraphConfiguration configuration, List<DenseBlock> blocks) {
        SortedMap<Integer, Bounds> bounds = new TreeMap<>();
        boolean others = false;
        for (Map.Entry<String, GraphVertex> vertex : configuration.getVertices().entrySet()) {
            Optional<DenseBlock> block = blocks.stream()
                    .filter(one -> one.name().equals(vertex.getKey()))
                    .findFirst();
            for (LayerConstraint constraint : of(vertex.getValue())) {
                others |= block.isEmpty() || !addBounds(constraint, block.get(), bounds);
            }
        }
        return new Constraints(bounds, others);
    }

    private static List<LayerConstraint> of(GraphVertex vertex) {
        return vertex instanceof LayerVertex holder
                ? Objects.requireNonNullElse(holder.getLayerConf().getLayer().getConstraints(), List.of())
                : List.of();
    }

    /** Says whether the constraint was one of bounds. */
    private static boolean addBounds(LayerConstraint constraint, DenseBlock block, SortedMap<Integer, Bounds> bounds) {
        if (constraint instanceof WeightBounds one) {
            int index = Checks.inRange(
                    "the index of a bounded weight in layer '" + block.name() + "'",
                    one.getIndex(),
                    0,
                    block.end() - block.offset() - 1);
            bounds.merge(block.offset() + index, new Bounds(one.getLeast(), one.getMost()), Bounds::and);
            return true;
        }
        if (constraint.getClass() != NonNegativeConstraint.class) {
            return false;
        }
        IntStream.range(block.offset(), block.end())
                .filter(weight -> constraint
                        .getParams()
                        .contains(
                                weight < block.bias(0)
                                        ? DefaultParamInitializer.WEIGHT_KEY
                                        : DefaultParamInitializer.BIAS_KEY))
                .forEach(weight -> bounds.merge(weight, new Bounds(0, Double.POSITIVE_INFINITY), Bounds::and));
        return true;
    }

    /** A copy of the graph in which a layer has these bounds, in place of any that the same weight had. */
    public static ComputationGraphConfiguration with(
            ComputationGraphConfiguration original, String layer, WeightBounds bounds) {
        ComputationGraphConfiguration copy = Configurations.copy(original);
        LayerVertex vertex =
                (LayerVertex) Objects.requireNonNull(copy.getVertices().get(layer));
        List<LayerConstraint> all = new ArrayList<>(of(vertex));
        all.removeIf(old -> old instanceof WeightBounds one && one.getIndex() == bounds.getIndex());
        all.add(bounds);
        vertex.getLayerConf().getLayer().setConstraints(all);
        return copy;
    }
}

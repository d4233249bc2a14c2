package org.switchid.network;

import java.util.Set;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.api.layers.LayerConstraint;
import org.nd4j.shade.jackson.annotation.JsonIgnore;
import org.nd4j.shade.jackson.annotation.JsonProperty;
import org.switchid.data.internal.Checks;

/**
 * A DL4J constraint that keeps one weight of a layer within bounds. {@link Network#withBounds} adds one, and DL4J's own training honours it too.
 * Model files hold this class's full name, so it never moves.
 */
public final class WeightBounds implements LayerConstraint {
    private static final long serialVersionUID = 1;

    private final int index;
    private final double least;
    private final double most;

    /** Bounds, which may be equal or infinite, for the weight at this index of the layer's flat parameters. */
    public WeightBounds(
            @JsonProperty("index") int index, @JsonProperty("least") double least, @JsonProperty("most") double most) {
        Checks.require(
                least <= most && least < Double.POSITIVE_INFINITY && most > Double.NEGATIVE_INFINITY,
                "no weight lies from %s to %s",
                least,
                most);
        this.index = index;
        this.least = least;
        this.most = most;
    }

    /** The weight's index in its layer's flat parameters. */
    public int getIndex() {
        return index;
    }

    /** The lower bound. */
    public double getLeast() {
        return least;
    }

    /** The upper bound. */
    public double getMost() {
        return most;
    }

    @Override
    public void applyConstraint(Layer layer, int iteration, int epoch) {
        layer.params()
                .putScalar(index, Math.max(least, Math.min(most, layer.params().getDouble(index))));
    }

    /** Does nothing: the index tells the weight. */
    @Override
    public void setParams(Set<String> params) {}

    @Override
    @JsonIgnore
    public Set<String> getParams() {
        return Set.of();
    }

    @Override
    public WeightBounds clone() {
        return new WeightBounds(index, least, most);
    }
}

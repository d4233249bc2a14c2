package org.switchid.network.internal;

/**
 * Where a dense layer's weights lie in its graph's flat vector: unit by unit, and then the biases.
 *
 * @param name the layer's name in the graph
 * @param offset of the first weight
 * @param inputs the layer's input width
 * @param units the layer's output width
 * @param hasBias whether biases follow the weights
 */
public record DenseBlock(String name, int offset, int inputs, int units, boolean hasBias) {
    /** The index of the weight from an input to a unit. */
    public int weight(int input, int unit) {
        return offset + unit * inputs + input;
    }

    /** The index of a unit's bias. */
    public int bias(int unit) {
        return offset + units * inputs + unit;
    }

    /** The index after its last weight or bias. */
    public int end() {
        return bias(hasBias ? units : 0);
    }
}

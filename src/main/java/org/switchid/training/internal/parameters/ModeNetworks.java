package org.switchid.training.internal.parameters;

import org.switchid.network.Network;
import org.switchid.network.internal.Structure;

/**
 * A mode's two networks before training. One whose weights are all 0 gets random ones in each start.
 *
 * @param state from the state and the inputs to the next state
 * @param output from the state and the inputs to the outputs
 */
public record ModeNetworks(Network state, Network output) {
    /** The same on so many arguments, if a graph reads only the first of them and so cannot tell how many there are. */
    public ModeNetworks taking(int arguments) {
        return new ModeNetworks(widened(state, arguments), widened(output, arguments));
    }

    private static Network widened(Network network, int arguments) {
        return Structure.of(network).isInputOpen() && network.inputSize() < arguments
                ? network.withInputSize(arguments)
                : network;
    }

    /** Whether the other has the same graphs, whatever the weights. */
    boolean isLike(ModeNetworks other) {
        return Structure.of(state).isLike(Structure.of(other.state))
                && Structure.of(output).isLike(Structure.of(other.output));
    }
}

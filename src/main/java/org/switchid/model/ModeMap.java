package org.switchid.model;

import java.util.function.BinaryOperator;
import org.switchid.data.BadInputException;
import org.switchid.network.Network;

/** One of a mode's two maps of (state, input): to the next state, or to the output. It works in the model's scaled units. */
public sealed interface ModeMap {
    /** A network whose input is the state followed by the input. */
    static ModeMap of(Network network) {
        return new Neural(network);
    }

    /** A thread-safe Java function of (state, input). A model that has one cannot be trained or saved. */
    static ModeMap of(BinaryOperator<double[]> function) {
        return new Custom(function);
    }

    /** The network, if this map is one. */
    Network network();

    /**
     * A map that is a network.
     *
     * @param network takes the state followed by the input
     */
    record Neural(Network network) implements ModeMap {}

    /**
     * A map that is a Java function.
     *
     * @param function takes the state and the input
     */
    record Custom(BinaryOperator<double[]> function) implements ModeMap {
        @Override
        public Network network() {
            throw new BadInputException("this map is a Java function, which has no network to train, save or show");
        }

        @Override
        public String toString() {
            return "a Java function";
        }
    }
}

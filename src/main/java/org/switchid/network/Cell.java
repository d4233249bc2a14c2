package org.switchid.network;

import java.util.List;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.switchid.data.internal.Checks;

/** What kind of network a state map is. All run on the fast path. */
public enum Cell {
    /** The dense network of the {@link Architecture}. */
    DENSE,
    /** A gated recurrent unit, whose hidden vector is the state. */
    GRU,
    /** A long short-term memory. The first half of the state is its hidden vector, and the second its cell. */
    LSTM;

    /** A map from the state and the inputs to the next state, with all weights 0. Only a dense one reads the architecture. */
    public Network network(Architecture architecture, int states, int inputs) {
        return switch (this) {
            case DENSE -> architecture.network(states + inputs, states);
            case GRU -> Graphs.finish(gru(states, inputs), false);
            case LSTM -> {
                Checks.require(
                        states % 2 == 0, "an LSTM cell needs an even number of states, but states is %d", states);
                yield Graphs.finish(lstm(states / 2, inputs), false);
            }
        };
    }

    /** x' = x + z (tanh(W [r x; u]) - x), with the gates z and r. */
    private static ComputationGraphConfiguration.GraphBuilder gru(int states, int inputs) {
        int width = states + inputs;
        ComputationGraphConfiguration.GraphBuilder graph = Graphs.begin()
                .addLayer(
                        "update",
                        Graphs.dense(width, states, Activation.SIGMOID).build(),
                        "in")
                .addLayer(
                        "reset", Graphs.dense(width, states, Activation.SIGMOID).build(), "in")
                .addVertex("state", new SubsetVertex(0, states - 1), "in")
                .addVertex("seen", of(ElementWiseVertex.Op.Product), "reset", "state");
        String source = "seen";
        if (inputs > 0) {
            source = "both";
            graph.addVertex("inputs", new SubsetVertex(states, width - 1), "in")
                    .addVertex(source, new MergeVertex(), "seen", "inputs");
        }
        return graph.addLayer(
                        "candidate",
                        Graphs.dense(width, states, Activation.TANH).build(),
                        source)
                .addVertex("distance", of(ElementWiseVertex.Op.Subtract), "candidate", "state")
                .addVertex("move", of(ElementWiseVertex.Op.Product), "update", "distance")
                .addVertex("next", of(ElementWiseVertex.Op.Add), "state", "move")
                .setOutputs("next");
    }

    /** c' = f c + i g and h' = o tanh(c'). The gates see c too, as peepholes do. */
    private static ComputationGraphConfiguration.GraphBuilder lstm(int units, int inputs) {
        ComputationGraphConfiguration.GraphBuilder graph = Graphs.begin();
        for (String gate : List.of("forget", "admit", "emit", "candidate")) {
            graph.addLayer(
                    gate,
                    Graphs.dense(
                                    2 * units + inputs,
                                    units,
                                    gate.equals("candidate") ? Activation.TANH : Activation.SIGMOID)
                            .build(),
                    "in");
        }
        return graph.addVertex("cell", new SubsetVertex(units, 2 * units - 1), "in")
                .addVertex("kept", of(ElementWiseVertex.Op.Product), "forget", "cell")
                .addVertex("added", of(ElementWiseVertex.Op.Product), "admit", "candidate")
                .addVertex("nextCell", of(ElementWiseVertex.Op.Add), "kept", "added")
                // In use, DL4J's activation layer overwrites its input, so it gets a copy.
                .addVertex("copy", new ScaleVertex(1), "nextCell")
                .addLayer(
                        "squashed",
                        new ActivationLayer.Builder()
                                .activation(Activation.TANH.toDl4j())
                                .build(),
                        "copy")
                .addVertex("nextHidden", of(ElementWiseVertex.Op.Product), "emit", "squashed")
                .addVertex("next", new MergeVertex(), "nextHidden", "nextCell")
                .setOutputs("next");
    }

    private static ElementWiseVertex of(ElementWiseVertex.Op op) {
        return new ElementWiseVertex(op);
    }
}

package org.switchid.network;

import java.util.List;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.switchid.data.internal.Checks;

/**
 * The recipe for a dense network. Its graph has the input "in", the layers "hidden0", "hidden1", ... and "out", and with
 * a linear path also the layer "linear" and the vertex "sum".
 *
 * @param hidden the hidden layers' sizes; none gives an affine map
 * @param activation of the hidden layers; the last layer is linear
 * @param linearPath whether a linear map of the input is added to the output
 */
public record Architecture(List<Integer> hidden, Activation activation, boolean linearPath) {
    /** Checks the sizes. */
    public Architecture {
        hidden = List.copyOf(hidden);
        Checks.inRange("the number of hidden layers", hidden.size(), 0, 32);
        hidden.forEach(size -> Checks.inRange("each hidden size", size, 1, 4096));
    }

    /** The number of weights of a network with these widths. */
    public long weightCount(int inputs, int outputs) {
        long count = linearPath && !hidden.isEmpty() ? (long) inputs * outputs : 0;
        long width = inputs;
        for (int size : hidden) {
            count += (width + 1) * size;
            width = size;
        }
        return count + (width + 1) * outputs;
    }

    /** A network with these widths and all weights 0. */
    public Network network(int inputs, int outputs) {
        ComputationGraphConfiguration.GraphBuilder graph = Graphs.begin();
        String last = "in";
        int width = inputs;
        for (int layer = 0; layer < hidden.size(); layer++) {
            graph.addLayer(
                    "hidden" + layer,
                    Graphs.dense(width, hidden.get(layer), activation).build(),
                    last);
            last = "hidden" + layer;
            width = hidden.get(layer);
        }
        graph.addLayer("out", Graphs.dense(width, outputs, Activation.IDENTITY).build(), last)
                .setOutputs("out");
        if (linearPath && !hidden.isEmpty()) {
            graph.addLayer(
                            "linear",
                            Graphs.dense(inputs, outputs, Activation.IDENTITY)
                                    .hasBias(false)
                                    .build(),
                            "in")
                    .addVertex("sum", new ElementWiseVertex(ElementWiseVertex.Op.Add), "out", "linear")
                    .setOutputs("sum");
        }
        return Graphs.finish(graph, true);
    }
}

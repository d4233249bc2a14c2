package org.switchid.network;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.learning.config.NoOp;
import org.switchid.network.internal.dl4j.Trusted;

/** What the library's own graphs have in common. */
final class Graphs {
    private Graphs() {}

    /** A graph of doubles with the input "in". */
    static ComputationGraphConfiguration.GraphBuilder begin() {
        return new NeuralNetConfiguration.Builder()
                .dataType(DataType.DOUBLE)
                .weightInit(WeightInit.ZERO)
                .updater(new NoOp())
                .trainingWorkspaceMode(WorkspaceMode.NONE)
                .inferenceWorkspaceMode(WorkspaceMode.NONE)
                .graphBuilder()
                .addInputs("in");
    }

    static DenseLayer.Builder dense(int inputs, int outputs, Activation activation) {
        return new DenseLayer.Builder().nIn(inputs).nOut(outputs).activation(activation.toDl4j());
    }

    /** The network, with all weights 0. It is dense if it is an architecture's. */
    static Network finish(ComputationGraphConfiguration.GraphBuilder graph, boolean dense) {
        ComputationGraphConfiguration configuration = graph.build();
        // The builder's default seed is the time, which would make equal models differ.
        configuration.getDefaultConfiguration().setSeed(0);
        return Network.of(new Trusted(configuration, dense));
    }
}

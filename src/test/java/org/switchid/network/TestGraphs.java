package org.switchid.network;

import java.util.Random;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.factory.Nd4j;

/** Hand-made DL4J graphs, of DL4J's default type, with the input "in" and the output "out". */
final class TestGraphs {
    private TestGraphs() {}

    static GraphBuilder graph() {
        return new NeuralNetConfiguration.Builder()
                .seed(1)
                .graphBuilder()
                .addInputs("in")
                .setOutputs("out");
    }

    static DenseLayer.Builder dense(int inputs, int outputs, IActivation activation) {
        return new DenseLayer.Builder().nIn(inputs).nOut(outputs).activation(activation);
    }

    static DenseLayer dense(int inputs, int outputs, Activation activation) {
        return dense(inputs, outputs, activation.toDl4j()).build();
    }

    static Network network(GraphBuilder builder) {
        ComputationGraph graph = new ComputationGraph(builder.build());
        graph.init();
        return withRandomWeights(Network.of(graph));
    }

    static Network withRandomWeights(Network network) {
        return network.withWeights(
                new Random(7).doubles(network.weightCount(), -0.8, 1).toArray());
    }

    static double[] output(ComputationGraph graph, double[] input) {
        return graph.outputSingle(Nd4j.createFromArray(new double[][] {input})).toDoubleVector();
    }
}

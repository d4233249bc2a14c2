package org.switchid.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.switchid.SwitchId;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.ActivationPower;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.Goal;

/**
 * A grey box of two tanks, one above the other, which drain by Torricelli's law. A pump fills the upper one, and the lower one's level is measured.
 * In the second mode the upper tank is full, and a part of what spills falls into the lower one. Levels are in volts, as the sensor reads them.
 */
public final class CascadedTanks {
    private static final double FULL = 10;

    /** What the layer "flows" reads. */
    private static final int UPPER = 0;

    private static final int LOWER = 1;
    private static final int PUMP = 2;
    private static final int ROOT_OF_UPPER = 3;
    private static final int ROOT_OF_LOWER = 4;
    private static final int CONSTANT = -1;

    private CascadedTanks() {}

    /** Takes a training file and a test file, each with the columns u and y. */
    public static void main(String[] files) {
        Fit fit = fit(SwitchId.read(Path.of(files[0]), List.of("u"), List.of("y")), 1);
        Network flows = fit.model().modes().get(0).stateNetwork();
        int outlet = flows.indexOf("flows", ROOT_OF_LOWER, LOWER);
        System.out.printf(
                "The lower outlet passes %.4f +/- %.4f in a row%n",
                -flows.weights()[outlet], fit.standardErrors(flows)[outlet]);
        System.out.println(Evaluation.of(
                fit.model(), Dataset.of(SwitchId.read(Path.of(files[1]), List.of("u"), List.of("y"))), 50));
    }

    public static Fit fit(Recording data, long seed) {
        return new EmTrainer(SwitchId.settings()
                        .modes(2)
                        .goal(Goal.SIMULATION)
                        .seed(seed)
                        .build())
                .startingFrom(guess(data.columns()))
                .fit(data);
    }

    /** Every weight is fixed but those that are named here. */
    public static SwitchingModel guess(Columns columns) {
        Network draining = free(fixed(levels()), "flows", ROOT_OF_LOWER, LOWER, -0.15);
        Network filling = free(draining, "flows", PUMP, UPPER, 0.13);
        filling = free(filling, "flows", ROOT_OF_UPPER, UPPER, -0.15);
        filling = free(filling, "flows", ROOT_OF_UPPER, LOWER, 0.15);
        // No outlet lies at its sensor's zero. A constant and a straight term beside each root allow for that.
        for (int[] term :
                new int[][] {{CONSTANT, UPPER}, {UPPER, UPPER}, {CONSTANT, LOWER}, {UPPER, LOWER}, {LOWER, LOWER}}) {
            filling = free(filling, "flows", term[0], term[1], 0);
        }
        Network spilling = fix(draining, "flows", CONSTANT, UPPER, FULL);
        spilling = free(spilling, "flows", PUMP, LOWER, 0.05);
        spilling = free(spilling, "flows", CONSTANT, LOWER, 0.3);
        Network sensor = fix(fixed(affine(1)), "out", LOWER, 0, 1);
        // The tank spills where it is full, and the pump brings more than the outlet takes.
        Network gate = fix(fixed(affine(2)), "out", UPPER, 1, 20);
        gate = free(gate, "out", PUMP, 1, 3);
        gate = fix(gate, "out", CONSTANT, 1, -20 * FULL - 10);
        return SwitchingModel.builder(columns)
                .modes(Stream.of(filling, spilling)
                        .map(levels -> Mode.of(ModeMap.of(levels), ModeMap.of(sensor))
                                .withNoise(new double[] {1e-3, 1e-3}, new double[] {0.1}))
                        .toList())
                .modeNames(List.of("filling", "spilling"))
                .transitions(Transitions.blended(2, ModeMap.of(gate)))
                .initialState(new InitialState(new double[] {5, 5}, new double[][] {{4, 0}, {0, 4}}))
                .build();
    }

    /** The next levels are min(FULL, levels + flows), where the flows are linear in the levels, the pump and the levels' roots. */
    private static Network levels() {
        return Network.of(new NeuralNetConfiguration.Builder()
                .graphBuilder()
                .addInputs("in")
                .addVertex("levels", new SubsetVertex(UPPER, LOWER), "in")
                .addVertex("copy", new ScaleVertex(1), "levels")
                .addLayer(
                        "roots",
                        new ActivationLayer.Builder()
                                .activation(new ActivationPower(0.5))
                                .build(),
                        "copy")
                .addVertex("all", new SubsetVertex(UPPER, PUMP), "in")
                .addLayer(
                        "flows",
                        new DenseLayer.Builder()
                                .nIn(5)
                                .nOut(2)
                                .activation(new ActivationIdentity())
                                .build(),
                        "all",
                        "roots")
                .addVertex("sum", new ElementWiseVertex(ElementWiseVertex.Op.Add), "levels", "flows")
                .addVertex("overRim", new ShiftVertex(-FULL), "sum")
                .addLayer(
                        "spilt",
                        new ActivationLayer.Builder()
                                .activation(new ActivationReLU())
                                .build(),
                        "overRim")
                .addVertex("next", new ElementWiseVertex(ElementWiseVertex.Op.Subtract), "sum", "spilt")
                .setOutputs("next")
                .build());
    }

    private static Network affine(int outputs) {
        return new Architecture(List.of(), Activation.IDENTITY, false).network(3, outputs);
    }

    private static Network fixed(Network network) {
        Network result = network;
        for (int index = 0; index < network.weightCount(); index++) {
            result = result.withBounds(index, 0, 0);
        }
        return result;
    }

    private static Network fix(Network network, String layer, int input, int unit, double value) {
        return network.withBounds(network.indexOf(layer, input, unit), value, value);
    }

    /** A weight begins at its guess, and keeps that sign. */
    private static Network free(Network network, String layer, int input, int unit, double guess) {
        return fix(network, layer, input, unit, guess)
                .withBounds(
                        network.indexOf(layer, input, unit),
                        guess > 0 ? 0 : Double.NEGATIVE_INFINITY,
                        guess < 0 ? 0 : Double.POSITIVE_INFINITY);
    }
}

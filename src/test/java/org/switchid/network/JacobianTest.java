package org.switchid.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.switchid.network.TestGraphs.dense;
import static org.switchid.network.TestGraphs.graph;
import static org.switchid.network.TestGraphs.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.conf.weightnoise.DropConnect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationGELU;
import org.nd4j.linalg.activations.impl.ActivationHardTanH;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSELU;
import org.nd4j.linalg.activations.impl.ActivationSoftPlus;
import org.nd4j.linalg.activations.impl.ActivationSoftSign;
import org.nd4j.linalg.activations.impl.ActivationSwish;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.GraphMap;
import org.switchid.network.internal.Structure;

class JacobianTest {
    private static final int OFFSET = 5;
    private static final double STEP = 1e-6;

    static Stream<Architecture> architectures() {
        return Arrays.stream(Activation.values())
                .flatMap(activation -> Stream.of(List.<Integer>of(), List.of(5), List.of(4, 6))
                        .flatMap(hidden ->
                                Stream.of(false, true).map(linear -> new Architecture(hidden, activation, linear))));
    }

    @ParameterizedTest
    @MethodSource("architectures")
    void everyArchitectureCompilesExactly(Architecture architecture) {
        assertExact(TestGraphs.withRandomWeights(architecture.network(3, 2)), true);
    }

    @ParameterizedTest
    @EnumSource(ElementWiseVertex.Op.class)
    void everyVertexCompilesExactly(ElementWiseVertex.Op op) {
        String[] operands = op == ElementWiseVertex.Op.Subtract
                ? new String[] {"subset", "shift"}
                : new String[] {"subset", "shift", "in"};
        assertExact(
                network(graph().addLayer("a", dense(3, 4, Activation.TANH), "in")
                        .addLayer("b", dense(3, 3, Activation.ARCTAN), "in")
                        .addVertex("subset", new SubsetVertex(1, 3), "a")
                        .addVertex("scale", new ScaleVertex(-1.5), "b")
                        .addVertex("shift", new ShiftVertex(0.3), "scale")
                        .addVertex("joined", new ElementWiseVertex(op), operands)
                        .addLayer("bent", new ActivationLayer(Activation.SIGMOID.toDl4j()), "joined")
                        .addVertex("merge", new MergeVertex(), "bent", "in", "a")
                        .addLayer("out", dense(10, 2, Activation.IDENTITY), "merge")),
                true);
    }

    @Test
    void anUnknownActivationRunsThroughDl4j() {
        assertExact(network(hidden(false).addLayer("out", dense(4, 2, Activation.TANH), "hidden")), false);
    }

    @Test
    void layerNormalisationRunsThroughDl4j() {
        assertExact(
                network(graph().addLayer(
                                "hidden",
                                dense(3, 4, Activation.TANH.toDl4j())
                                        .hasLayerNorm(true)
                                        .build(),
                                "in")
                        .addLayer("out", dense(4, 2, Activation.IDENTITY), "hidden")),
                false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOutputLayerCountsAsADenseOne(boolean compiled) {
        OutputLayer last = new OutputLayer.Builder(LossFunction.MSE)
                .nIn(4)
                .nOut(2)
                .activation(Activation.TANH.toDl4j())
                .build();
        assertExact(network(hidden(compiled).addLayer("out", last, "hidden")), compiled);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLossLayerCountsAsItsActivation(boolean compiled) {
        LossLayer last = new LossLayer.Builder(LossFunction.MSE)
                .activation(Activation.TANH.toDl4j())
                .build();
        assertExact(network(hidden(compiled).addLayer("out", last, "hidden")), compiled);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void dropoutAndWeightNoisePlayNoPart(boolean compiled) {
        assertExact(
                network(hidden(compiled)
                        .addLayer(
                                "out",
                                dense(4, 2, Activation.TANH.toDl4j())
                                        .dropOut(0.5)
                                        .weightNoise(new DropConnect(0.5))
                                        .build(),
                                "hidden")),
                compiled);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDropoutLayerPlaysNoPart(boolean compiled) {
        assertExact(
                network(hidden(compiled)
                        .addLayer("drop", new DropoutLayer.Builder(0.5).build(), "hidden")
                        .addLayer("out", dense(4, 2, Activation.TANH), "drop")),
                compiled);
    }

    static Stream<IActivation> activations() {
        return Stream.of(
                new ActivationLReLU(0.3),
                new ActivationReLU(null, null, 0.2),
                new ActivationELU(0.3),
                new ActivationSELU(),
                new ActivationGELU(false),
                new ActivationGELU(true),
                new ActivationSwish(),
                new ActivationSoftPlus(),
                new ActivationSoftSign());
    }

    /** ND4J's own slopes round some of their constants. */
    @ParameterizedTest
    @MethodSource("activations")
    void theCommonActivationsCompileWithTheirParameters(IActivation activation) {
        Network network =
                network(graph().addLayer("hidden", dense(3, 8, activation).build(), "in")
                        .addLayer("last", dense(8, 2, Activation.IDENTITY), "hidden")
                        .addLayer("out", new ActivationLayer(activation), "last"));
        assertExact(network, true, 1e-4);
        assertThat(network.apply(new double[] {1e4, -1e4, 1e4})).doesNotContain(Double.NaN, Double.POSITIVE_INFINITY);
    }

    @Test
    void anEluKeepsItsParameterOnTheSlowPath() {
        assertExact(
                network(hidden(false)
                        .addLayer("out", dense(4, 9, new ActivationELU(0.3)).build(), "hidden")),
                false);
    }

    static Stream<Layer> layersWithoutAJacobian() {
        return Stream.of(
                new BatchNormalization.Builder().nIn(4).nOut(4).build(), new FrozenLayer(dense(4, 4, Activation.TANH)));
    }

    @ParameterizedTest
    @MethodSource("layersWithoutAJacobian")
    void aLayerWhoseBackwardPassIsNotItsJacobianIsRefused(Layer layer) {
        GraphBuilder graph =
                hidden(true).addLayer("odd", layer, "hidden").addLayer("out", dense(4, 2, Activation.IDENTITY), "odd");
        assertThatThrownBy(() -> assertExact(network(graph), false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'odd'");
    }

    private static GraphBuilder hidden(boolean compiled) {
        return graph().addLayer(
                        "hidden",
                        dense(3, 4, compiled ? Activation.TANH.toDl4j() : new ActivationHardTanH())
                                .build(),
                        "in");
    }

    /** Two points on the same evaluators, with the weights changed in between, so that nothing stale can pass. */
    private static void assertExact(Network network, boolean compiled) {
        assertExact(network, compiled, 1e-12);
    }

    private static void assertExact(Network network, boolean compiled, double dl4jTolerance) {
        assertThat(network.isCompiled()).isEqualTo(compiled);
        double[] weights = new double[OFFSET + network.weightCount() + 1];
        System.arraycopy(network.weights(), 0, weights, OFFSET, network.weightCount());
        DifferentiableMap map = Structure.of(network).map(weights, OFFSET);
        DifferentiableMap dl4j = new GraphMap(Structure.of(network), weights, OFFSET);
        for (double[] point : new double[][] {{0.3, -0.7, 1.1}, {-1.2, 0.4, 0.2}}) {
            Vectors.scale(weights, 0.9);
            double[][] byArgument = differences(map, point, point, 0, point.length);
            double[][] byWeight = differences(map, point, weights, OFFSET, network.weightCount());
            double[] output = TestGraphs.output(
                    network.withWeights(Arrays.copyOfRange(weights, OFFSET, weights.length - 1))
                            .toGraph(),
                    point);
            for (DifferentiableMap each : List.of(map, dl4j)) {
                assertThat(evaluate(each, point)).containsExactly(output, within(1e-12));
                each.differentiate(true);
            }
            assertClose(map.byArgument, byArgument, 1e-7);
            assertClose(map.byWeight(), byWeight, 1e-7);
            assertClose(map.byArgument, dl4j.byArgument, dl4jTolerance);
            assertClose(map.byWeight(), dl4j.byWeight(), dl4jTolerance);
        }
    }

    private static double[][] differences(
            DifferentiableMap map, double[] point, double[] varied, int first, int count) {
        double[][] jacobian = new double[map.value.length][count];
        for (int i = 0; i < count; i++) {
            double centre = varied[first + i];
            varied[first + i] = centre + STEP;
            double[] above = evaluate(map, point);
            varied[first + i] = centre - STEP;
            double[] below = evaluate(map, point);
            varied[first + i] = centre;
            for (int output = 0; output < above.length; output++) {
                jacobian[output][i] = (above[output] - below[output]) / (2 * STEP);
            }
        }
        return jacobian;
    }

    private static double[] evaluate(DifferentiableMap map, double[] point) {
        return map.evaluate(Arrays.copyOf(point, 2), new double[] {point[2]}).clone();
    }

    private static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual[row]).as("output %d", row).containsExactly(expected[row], within(tolerance));
        }
    }
}

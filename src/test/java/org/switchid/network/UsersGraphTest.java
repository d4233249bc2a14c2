package org.switchid.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.switchid.network.TestGraphs.dense;
import static org.switchid.network.TestGraphs.graph;
import static org.switchid.network.TestGraphs.network;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.L2NormalizeVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.recurrent.Bidirectional;
import org.deeplearning4j.nn.conf.layers.recurrent.LastTimeStep;
import org.deeplearning4j.nn.conf.layers.recurrent.SimpleRnn;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.modelfile.Archive;
import org.switchid.io.internal.modelfile.NetworkFile;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

class UsersGraphTest {
    private static final double[] INPUT = {0.1, -0.7, 1.3};

    /** An activation whose backward pass is not its slope. */
    static final class WrongSlope extends ActivationTanH {
        private static final long serialVersionUID = 1;

        @Override
        public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
            return new Pair<>(epsilon, null);
        }
    }

    private static ComputationGraph initialised(ComputationGraphConfiguration configuration) {
        ComputationGraph graph = new ComputationGraph(configuration);
        graph.init();
        return graph;
    }

    private static ComputationGraph residual(WorkspaceMode mode) {
        ComputationGraphConfiguration configuration = graph().addLayer("a", dense(3, 2, Activation.IDENTITY), "in")
                .addLayer("bent", new ActivationLayer(new ActivationTanH()), "a")
                .addVertex("out", new ElementWiseVertex(ElementWiseVertex.Op.Add), "a", "bent")
                .build();
        configuration.setInferenceWorkspaceMode(mode);
        return initialised(configuration);
    }

    /** The network is the graph, also after a trip through its file, and so is what DL4J restores from that. */
    private static void assertSame(Network network, ComputationGraph graph) throws IOException {
        double[] expected = TestGraphs.output(graph, INPUT);
        byte[] file = NetworkFile.write(network);
        assertThat(List.of(
                        network.apply(INPUT),
                        TestGraphs.output(network.toGraph(), INPUT),
                        TestGraphs.output(network.toTrainableGraph(new Adam()), INPUT),
                        NetworkFile.read(Archive.unpack(file, Archive.MOST_BYTES))
                                .apply(INPUT),
                        TestGraphs.output(
                                ModelSerializer.restoreComputationGraph(new ByteArrayInputStream(file), false), INPUT)))
                .allSatisfy(output -> assertThat(output).containsExactly(expected, within(1e-5)));
    }

    @Test
    void aResidualThatDl4jOverwritesIsRefusedByName() throws IOException {
        assertThatThrownBy(() -> Network.of(residual(WorkspaceMode.NONE)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'bent'", "WorkspaceMode.ENABLED");
        ComputationGraph sound = residual(WorkspaceMode.ENABLED);
        assertSame(Network.of(sound), sound);
    }

    @Test
    void anActivationThatOverwritesTheGraphsInputIsRefusedUntilItGetsACopy() {
        GraphBuilder direct = graph().addLayer("bent", new ActivationLayer(new ActivationTanH()), "in")
                .addLayer("out", dense(6, 2, Activation.TANH), "bent", "in");
        assertThatThrownBy(() -> network(direct)).hasMessageContainingAll("'bent'", "ScaleVertex(1)");
        GraphBuilder copied = graph().addVertex("copy", new ScaleVertex(1), "in")
                .addLayer("bent", new ActivationLayer(new ActivationTanH()), "copy")
                .addLayer("out", dense(6, 2, Activation.TANH), "bent", "in");
        assertThat(network(copied).isCompiled()).isTrue();
    }

    @Test
    void aStoredOrderIsKept() throws IOException {
        ComputationGraphConfiguration configuration = graph().addLayer("a", dense(3, 2, Activation.TANH), "in")
                .addLayer("b", dense(3, 2, Activation.SIGMOID), "in")
                .addVertex("out", new ElementWiseVertex(ElementWiseVertex.Op.Subtract), "a", "b")
                .build();
        configuration.setTopologicalOrder(new int[] {0, 2, 1, 3});
        configuration.setTopologicalOrderStr(List.of("in", "b", "a", "out"));
        ComputationGraph graph = initialised(configuration);
        assertSame(Network.of(graph), graph);
    }

    @Test
    void aBackwardPassThatIsNoJacobianIsRefusedByName() {
        assertThatThrownBy(() -> network(
                        graph().addLayer("out", dense(3, 2, new WrongSlope()).build(), "in")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("finite differences", "'out'", "WrongSlope");
    }

    @ParameterizedTest
    @MethodSource("org.switchid.network.JacobianTest#activations")
    void aCompiledActivationIsSavedWithItsParameters(IActivation activation) throws IOException {
        ComputationGraph graph =
                initialised(graph().addLayer("hidden", dense(3, 8, activation).build(), "in")
                        .addLayer("drop", new DropoutLayer.Builder(0.5).build(), "hidden")
                        .addLayer("out", dense(8, 2, Activation.IDENTITY), "drop")
                        .build());
        assertSame(Network.of(graph), graph);
    }

    static Stream<GraphBuilder> graphsWithNoLayerOnTheirInput() {
        return Stream.of(
                graph().addVertex("scale", new ScaleVertex(2), "in")
                        .addLayer("out", dense(3, 2, Activation.TANH), "scale"),
                graph().addVertex("unit", new L2NormalizeVertex(), "in")
                        .addLayer("out", dense(3, 2, Activation.TANH), "unit"),
                graph().addVertex("first", new SubsetVertex(0, 0), "in")
                        .addVertex("shift", new ShiftVertex(1), "in")
                        .addVertex("all", new MergeVertex(), "first", "shift", "in")
                        .addLayer("out", dense(7, 2, Activation.TANH), "all"),
                graph().addVertex("state", new SubsetVertex(0, 1), "in")
                        .addVertex("input", new SubsetVertex(2, 2), "in")
                        .addLayer("a", dense(2, 2, Activation.TANH), "state")
                        .addLayer("b", dense(1, 2, Activation.TANH), "input")
                        .addVertex("out", new ElementWiseVertex(ElementWiseVertex.Op.Add), "a", "b"));
    }

    @ParameterizedTest
    @MethodSource("graphsWithNoLayerOnTheirInput")
    void theInputsWidthFollowsFromTheVerticesDownstream(GraphBuilder builder) throws IOException {
        ComputationGraph graph = initialised(builder.build());
        assertSame(Network.of(graph), graph);
    }

    @Test
    void aGraphThatReadsPartOfItsInputTrainsAndIsSavedOnceWidened(@TempDir Path folder) {
        Network state = network(graph().addLayer("out", dense(3, 2, Activation.TANH), "in"));
        Network firstState = Network.of(initialised(
                graph().addVertex("out", new SubsetVertex(0, 0), "in").build()));
        Recording data = PaperPlants.twoMode().record(60, 1);
        EmTrainer trainer = new EmTrainer(
                TrainingSettings.builder().restarts(1).iterations(2).build());
        assertThatThrownBy(() -> state.withInputSize(4)).hasMessageContaining("takes 3 values, not 4");

        Path file = folder.resolve("model.zip");
        ModelFile.save(trainer.withNetworks(state, firstState).fit(data).model(), file);
        assertThat(ModelFile.load(file).modes().get(0).outputNetwork().apply(INPUT))
                .containsExactly(INPUT[0]);
    }

    static Stream<Layer> recurrentLayers() {
        return Stream.of(
                new LSTM.Builder().nIn(3).nOut(2).build(),
                new SimpleRnn.Builder().nIn(3).nOut(2).build(),
                new Bidirectional(new LSTM.Builder().nIn(3).nOut(2).build()),
                new LastTimeStep(new LSTM.Builder().nIn(3).nOut(2).build()));
    }

    @ParameterizedTest
    @MethodSource("recurrentLayers")
    void aRecurrentLayerIsPointedToTheCell(Layer layer) {
        assertThatThrownBy(() -> network(graph().addLayer("out", layer, "in")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'out'", "set cell to");
    }

    @ParameterizedTest
    @EnumSource
    void dl4jTrainsTheTrainableGraphAndItsWeightsComeBack(Cell cell) {
        Network network =
                TestGraphs.withRandomWeights(cell.network(new Architecture(List.of(4), Activation.ARCTAN, true), 2, 1));
        double[] target = {0.2, 0.4};
        DataSet data = new DataSet(
                Nd4j.createFromArray(new double[][] {INPUT}), Nd4j.createFromArray(new double[][] {target}));
        assertThatThrownBy(() -> network.toGraph().fit(data)).hasMessageContaining("toTrainableGraph");

        ComputationGraph graph = network.toTrainableGraph(new Adam(0.02));
        double before = graph.score(data);
        for (int step = 0; step < 30; step++) {
            graph.fit(data);
        }
        assertThat(graph.score(data)).isLessThan(before / 2);
        assertThat(List.of(network.withWeights(graph.params().toDoubleVector()), Network.of(graph)))
                .allSatisfy(back ->
                        assertThat(back.apply(INPUT)).containsExactly(TestGraphs.output(graph, INPUT), within(1e-12)));
    }
}

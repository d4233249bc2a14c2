package org.switchid.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;
import org.switchid.network.ActivationArctan;
import org.switchid.network.ActivationExp;
import org.switchid.network.ActivationPower;
import org.switchid.network.Architecture;
import org.switchid.network.Network;

class SameDiffStepTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    private static INDArray row(double... values) {
        return Nd4j.createFromArray(new double[][] {values});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0.1.0/markov", "0.1.0/blended", "0.1.0/lstm", "0.1.0/own-graph", "0.2.0/delayed", "0.3.0/narx"})
    void theExportedGraphRunsAsSimulateDoes(String name, @TempDir Path folder) throws IOException {
        SwitchingModel model = ModelFile.load(RELEASED.resolve(name + ".zip"));
        SameDiff graph = SameDiff.fromFlatFile(Export.write(model, Export.Target.SAMEDIFF, folder)
                .files()
                .get(0)
                .toFile());
        boolean blended = model.transitions().isBlended();
        int[] modes = IntStream.range(0, 12)
                .map(t ->
                        blended ? Recording.UNKNOWN_MODE : t / 4 % model.modes().size())
                .toArray();
        Recording data = RecordingReader.of(model.columns())
                .read(RELEASED.resolve(name).resolveSibling("data.csv"))
                .slice(0, modes.length)
                .withModes(modes);
        Trajectory expected = Inference.of(model).simulateAlongModes(data, 0);
        INDArray state = graph.getArrForVarName("x0");
        for (int t = 0; t < modes.length; t++) {
            Map<String, INDArray> given = new HashMap<>(Map.of("x", state, "u", row(data.inputs(t))));
            given.put(
                    "mode",
                    blended
                            ? graph.outputSingle(given, "gate")
                            : row(Vectors.diagonal(Vectors.filled(model.modes().size(), 1))[modes[t]]));
            Map<String, INDArray> results = graph.output(given, "y", "x_next");
            assertThat(results.get("y").getDouble(0)).isCloseTo(expected.output(t, 0), within(1e-9));
            state = results.get("x_next");
        }
    }

    static Stream<IActivation> activations() {
        return Stream.concat(
                Stream.of(
                        new ActivationArctan(),
                        new ActivationExp(),
                        new ActivationPower(0.5),
                        new ActivationPower(1.7),
                        new ActivationPower(3),
                        new ActivationPower(-1)),
                Stream.of(
                                "TANH",
                                "SIGMOID",
                                "RELU",
                                "LEAKYRELU",
                                "ELU",
                                "SELU",
                                "GELU",
                                "SWISH",
                                "SOFTPLUS",
                                "SOFTSIGN")
                        .map(name -> Activation.valueOf(name).getActivationFunction()));
    }

    @ParameterizedTest
    @MethodSource("activations")
    void valuesAndGradientsOfABatchAreThoseOfTheNetworks(IActivation activation) {
        Network shape = Network.of(new NeuralNetConfiguration.Builder()
                .graphBuilder()
                .addInputs("in")
                .addLayer(
                        "bend",
                        new DenseLayer.Builder()
                                .nIn(3)
                                .nOut(4)
                                .activation(activation)
                                .build(),
                        "in")
                .addVertex("left", new SubsetVertex(0, 1), "bend")
                .addVertex("right", new SubsetVertex(2, 3), "bend")
                .addVertex("out", new ElementWiseVertex(ElementWiseVertex.Op.Max), "left", "right")
                .setOutputs("out")
                .build());
        Network network = shape.withWeights(
                new Random(3).doubles(shape.weightCount(), -1, 1).toArray());
        SwitchingModel model = SwitchingModel.builder(Columns.numbered(1, 2))
                .modes(List.of(Mode.of(ModeMap.of(network), ModeMap.of(network))
                        .withNoise(new double[2], new double[] {1, 1})))
                .build();
        SameDiff graph = SameDiffStep.graph(model);
        graph.getVariable("y").add(graph.getVariable("x_next")).sum().markAsLoss();
        graph.createGradFunction("x", "u");
        double[][] points = {{0.3, -0.8, 0.5}, {-1.1, 0.4, -0.7}};
        INDArray all = Nd4j.createFromArray(points);
        Map<String, INDArray> given = Map.of(
                "x",
                all.getColumns(0, 1),
                "u",
                all.getColumns(2).reshape(2, 1),
                "mode",
                Nd4j.ones(DataType.DOUBLE, 2, 1));
        double[][] values = graph.outputSingle(given, "x_next").toDoubleMatrix();
        Map<String, INDArray> gradients = graph.calculateGradients(given, "x", "u");
        for (int p = 0; p < points.length; p++) {
            assertThat(values[p]).containsExactly(network.apply(points[p]), within(1e-9));
            for (int i = 0; i < 3; i++) {
                double[] above = points[p].clone();
                double[] below = points[p].clone();
                above[i] += 1e-6;
                below[i] -= 1e-6;
                assertThat(gradients.get(i < 2 ? "x" : "u").getDouble(p, i % 2))
                        .isCloseTo(
                                (Vectors.sum(network.apply(above)) - Vectors.sum(network.apply(below))) / 1e-6,
                                within(1e-5));
            }
        }
    }

    @Test
    void aModelWithoutInputsNeedsNoneAndSeasonsAreRefused() throws IOException {
        Network half = new Architecture(List.of(), org.switchid.network.Activation.TANH, false)
                .network(1, 1)
                .withWeights(new double[] {0.5, 0});
        SwitchingModel model = SwitchingModel.builder(Columns.numbered(0, 1))
                .modes(List.of(Mode.of(ModeMap.of(half), ModeMap.of(half)).withNoise(new double[1], new double[] {1})))
                .build();
        SameDiff graph = SameDiff.fromFlatBuffers(SameDiffStep.graph(model).asFlatBuffers(false));
        assertThat(graph.outputSingle(Map.of("x", row(3), "mode", row(1)), "y").getDouble(0))
                .isEqualTo(1.5);
        assertThatThrownBy(() -> SameDiffStep.graph(model.toBuilder()
                        .seasons(List.of(new Season(24, 0, new double[][] {{1, -1}})))
                        .build()))
                .hasMessageContaining("seasons");
    }
}

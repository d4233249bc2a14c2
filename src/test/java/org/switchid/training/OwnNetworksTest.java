package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.LossFunctions;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Cell;
import org.switchid.network.Network;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.PaperPlants;

@Slow
class OwnNetworksTest {
    private static final Recording LABELLED = PaperPlants.twoMode().record(400, 1);
    private static final Recording FRESH = PaperPlants.twoMode().record(400, 2);

    private static TrainingSettings.Builder small() {
        return TrainingSettings.builder()
                .states(2)
                .hidden(3)
                .restarts(2)
                .iterations(5)
                .epochs(2);
    }

    /** Its names are those of the library's own graphs, with other meanings. */
    private static ComputationGraphConfiguration graph(
            int inputs, int hidden, int outputs, org.nd4j.linalg.activations.Activation activation) {
        return new NeuralNetConfiguration.Builder()
                .seed(1)
                .graphBuilder()
                .addInputs("in")
                .addLayer(
                        "linear",
                        new DenseLayer.Builder()
                                .nIn(inputs)
                                .nOut(hidden)
                                .activation(activation)
                                .build(),
                        "in")
                .addLayer(
                        "out",
                        new OutputLayer.Builder(LossFunctions.LossFunction.MSE)
                                .nIn(hidden)
                                .nOut(outputs)
                                .activation(org.nd4j.linalg.activations.Activation.IDENTITY)
                                .build(),
                        "linear")
                .setOutputs("out")
                .build();
    }

    private static Network tanh(int hidden, int outputs) {
        return Network.of(graph(3, hidden, outputs, org.nd4j.linalg.activations.Activation.TANH));
    }

    private static double bfr(SwitchingModel model) {
        return Scores.of(Inference.of(model).simulateAlongModes(FRESH, 20), FRESH)
                .bfr();
    }

    @ParameterizedTest
    @EnumSource
    void eachModeKeepsItsOwnGraphsAndLearns(Goal goal) {
        Fit fit = new EmTrainer(small().goal(goal).iterations(8).build())
                .withNetworks(0, tanh(5, 2), tanh(4, 1))
                .fit(LABELLED);
        assertThat(fit.model().modes().get(0).stateNetwork().weightCount())
                .isEqualTo(tanh(5, 2).weightCount());
        assertThat(fit.model().modes().get(1).stateNetwork().toGraph().getLayer("hidden0"))
                .isNotNull();
        assertThat(bfr(fit.model())).isGreaterThan(70);
    }

    @ParameterizedTest
    @EnumSource
    void oneGraphServesEveryMode(Goal goal) {
        Fit fit = new EmTrainer(small().goal(goal).build())
                .withNetworks(tanh(4, 2), tanh(4, 1))
                .fit(DrivenPlants.rectifier().record(300, 1).withoutModes());
        assertThat(fit.model().modes())
                .allSatisfy(
                        mode -> assertThat(mode.outputNetwork().weightCount()).isEqualTo(21));
        assertThat(SwitchId.evaluate(fit.model(), DrivenPlants.rectifier().record(300, 2))
                        .scores(Kind.PREDICTION)
                        .orElseThrow()
                        .bfr())
                .isGreaterThan(50);
    }

    @Test
    void aGraphThatDoesNotCompileLearnsWithOneWarning() {
        Recording data = Models.firstOrder(0.5, 40, 1);
        Fit fit = new EmTrainer(small().modes(1)
                        .restarts(1)
                        .iterations(3)
                        .outlierThreshold(0)
                        .build())
                .withNetworks(tanh(3, 2), Network.of(graph(3, 3, 1, org.nd4j.linalg.activations.Activation.HARDTANH)))
                .fit(data);
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("does not compile", "layer 'linear'", "HardTanH");
        assertThat(Scores.of(Inference.of(fit.model()).predict(data), data).bfr())
                .isGreaterThan(30);
    }

    @Test
    void graphsTellTheNumberOfStatesUnlessItIsSet() {
        Fit fit = new EmTrainer(
                        TrainingSettings.builder().restarts(1).iterations(2).build())
                .withNetworks(tanh(3, 2), tanh(3, 1))
                .fit(LABELLED);
        assertThat(fit.model().states()).isEqualTo(2);
    }

    @Test
    void graphsOfTheWrongWidthAreRefusedWithTheWidths() {
        assertThatThrownBy(() -> new EmTrainer(small().build())
                        .withNetworks(tanh(3, 1), tanh(3, 1))
                        .fit(LABELLED))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("from 3 values to 2 and to 1");
    }

    @ParameterizedTest
    @EnumSource(names = {"GRU", "LSTM"})
    void aGatedCellLearnsOnTheFastPathAsDl4jComputesIt(Cell cell) {
        SwitchingModel model = new EmTrainer(
                        small().states(4).cell(cell).iterations(10).build())
                .fit(LABELLED)
                .model();
        Network state = model.modes().get(0).stateNetwork();
        double[] point = {0.1, -0.2, 0.3, 0.4, -0.5};
        assertThat(state.isCompiled()).isTrue();
        assertThat(state.toGraph()
                        .outputSingle(Nd4j.createFromArray(new double[][] {point}))
                        .toDoubleVector())
                .containsExactly(state.apply(point), within(1e-12));
        assertThat(bfr(model)).isGreaterThan(85);
    }

    @Test
    void theEkfTrainsAnOrdinaryRegressionGraphInPlace() {
        ComputationGraph graph = new ComputationGraph(graph(2, 8, 1, org.nd4j.linalg.activations.Activation.TANH));
        graph.init();
        Random random = new Random(1);
        double[][] features = Stream.generate(() -> random.doubles(2, -1, 1).toArray())
                .limit(400)
                .toArray(double[][]::new);
        double[][] labels = Arrays.stream(features)
                .map(x -> new double[] {Math.sin(2 * x[0]) * x[1]})
                .toArray(double[][]::new);
        DataSet all = new DataSet(
                Nd4j.createFromArray(features).castTo(DataType.FLOAT),
                Nd4j.createFromArray(labels).castTo(DataType.FLOAT));
        EkfRegression trainer = new EkfRegression(graph);
        for (int epoch = 0; epoch < 5; epoch++) {
            trainer.epoch(all.getRange(0, 300));
        }
        assertThat(graph.score((DataSet) all.getRange(300, 400))).isLessThan(0.005);
    }
}

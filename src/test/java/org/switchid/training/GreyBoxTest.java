package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deeplearning4j.nn.api.layers.LayerConstraint;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.constraint.MaxNormConstraint;
import org.deeplearning4j.nn.conf.constraint.NonNegativeConstraint;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Sgd;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.examples.CascadedTanks;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.ModelFile;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.ActivationPower;
import org.switchid.network.Architecture;
import org.switchid.network.Network;

class GreyBoxTest {
    private static final Columns COLUMNS = Columns.numbered(1, 1);

    /** x' = x + a u + b root(x), and y = x. */
    private static SwitchingModel tank(double unit, double variance) {
        Network level = Network.of(new NeuralNetConfiguration.Builder()
                .graphBuilder()
                .addInputs("in")
                .addVertex("x", new SubsetVertex(0, 0), "in")
                .addVertex("u", new SubsetVertex(1, 1), "in")
                .addVertex("copy", new ScaleVertex(1), "x")
                .addLayer(
                        "root",
                        new ActivationLayer.Builder()
                                .activation(new ActivationPower(0.5))
                                .build(),
                        "copy")
                .addLayer(
                        "flow",
                        new DenseLayer.Builder()
                                .nIn(2)
                                .nOut(1)
                                .hasBias(false)
                                .activation(new ActivationIdentity())
                                .build(),
                        "u",
                        "root")
                .addVertex("next", new ElementWiseVertex(ElementWiseVertex.Op.Add), "x", "flow")
                .setOutputs("next")
                .build());
        Network sensor = new Architecture(List.of(), Activation.IDENTITY, false)
                .network(2, 1)
                .withBounds(0, 1, 1)
                .withBounds(1, 0, 0)
                .withBounds(2, 0, 0);
        return SwitchingModel.builder(COLUMNS)
                .modes(List.of(Mode.of(
                                ModeMap.of(level.withWeights(new double[] {0.5 * unit, -0.1 * Math.sqrt(unit)})),
                                ModeMap.of(sensor))
                        .withNoise(new double[] {1e-3 * unit * unit}, new double[] {unit * unit})))
                .initialState(new InitialState(new double[] {4 * unit}, new double[][] {{variance * unit * unit}}))
                .build();
    }

    private static Recording record(long seed, double unit, double processNoise) {
        Random random = new Random(seed);
        double[][] inputs = new double[400][1];
        double[][] outputs = new double[400][1];
        double level = 4;
        for (int t = 0; t < inputs.length; t++) {
            inputs[t][0] = t % 25 == 0 ? random.nextDouble(0.7, 2) : inputs[t - 1][0];
            outputs[t][0] = unit * (level + 0.05 * random.nextGaussian());
            level += 0.3 * inputs[t][0] - 0.2 * Math.sqrt(level) + processNoise * random.nextGaussian();
        }
        return Recording.of(COLUMNS, inputs, outputs);
    }

    private static Fit fit(SwitchingModel guess, Recording data, Goal goal, boolean keep) {
        return new EmTrainer(TrainingSettings.builder()
                        .modes(1)
                        .goal(goal)
                        .restarts(1)
                        .keepInitialState(keep)
                        .build())
                .startingFrom(guess)
                .fit(data);
    }

    @ParameterizedTest
    @CsvSource({
        "SIMULATION, 0, 1",
        "PREDICTION, 0.03, 1",
        "SIMULATION, 0.01, 1",
        "SIMULATION, 0, 1e4",
        "PREDICTION, 0.03, 1e-3"
    })
    @Slow
    void theTrueWeightsLieWithinThreeStandardErrorsThatAreNoWiderThanNeeded(
            Goal goal, double processNoise, double unit) {
        double[] misses = LongStream.range(0, 20)
                .mapToDouble(seed -> {
                    Fit fit = fit(tank(unit, 1), record(seed, unit, processNoise), goal, false);
                    Network level = fit.model().modes().get(0).stateNetwork();
                    double[] errors = fit.standardErrors(level);
                    return Math.max(
                            Math.abs(level.weights()[0] - 0.3 * unit) / errors[0],
                            Math.abs(level.weights()[1] + 0.2 * Math.sqrt(unit)) / errors[1]);
                })
                .sorted()
                .toArray();
        assertThat(misses[18]).isLessThan(3);
        assertThat(misses[10]).isGreaterThan(0.3);
    }

    @Test
    void aKnownFirstStateAndFixedWeightsStayAlsoInTheFile() {
        Fit fit = fit(tank(1, 0), record(1, 1, 0), Goal.SIMULATION, true);
        Network sensor = fit.model().modes().get(0).outputNetwork();
        assertThat(sensor.weights()).containsExactly(1, 0, 0);
        assertThat(fit.standardErrors(sensor)).containsOnly(0);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ModelFile.save(fit.model(), bytes);
        SwitchingModel loaded = ModelFile.load(new ByteArrayInputStream(bytes.toByteArray()));
        SwitchingModel again = new EmTrainer(TrainingSettings.of(loaded).build())
                .startingFrom(loaded)
                .fit(record(2, 1, 0))
                .model();
        assertThat(again.initialState().mean()).containsExactly(4);
        assertThat(again.initialState().covariance()[0]).containsExactly(0);
        assertThat(again.modes().get(0).outputNetwork().weights()).containsExactly(1, 0, 0);
    }

    @Test
    void whatIsNoGreyBoxSaysSo() {
        Fit plain = SwitchId.fit(TrainingSettings.builder().modes(1).hidden().build(), record(1, 1, 0));
        assertThatThrownBy(
                        () -> plain.standardErrors(plain.model().modes().get(0).stateNetwork()))
                .hasMessageContaining("only a grey box");
        assertThatThrownBy(() -> SwitchId.fit(
                        TrainingSettings.builder().keepInitialState(true).build(), record(1, 1, 0)))
                .hasMessageContaining("startingFrom");
    }

    private static Network constrained(LayerConstraint constraint) {
        return Network.of(new NeuralNetConfiguration.Builder()
                .graphBuilder()
                .addInputs("in")
                .addLayer(
                        "out",
                        new DenseLayer.Builder()
                                .nIn(2)
                                .nOut(1)
                                .activation(new ActivationIdentity())
                                .constrainWeights(constraint)
                                .build(),
                        "in")
                .setOutputs("out")
                .build());
    }

    @ParameterizedTest
    @EnumSource(Goal.class)
    void theEkfHonoursDl4jsConstraintsAndStillLearns(Goal goal) {
        Recording data = Models.firstOrder(-0.6, 200, 1);
        Network state = constrained(new MaxNormConstraint(0.9, 0)).withBounds(2, 0.25, 0.25);
        SwitchingModel model = new EmTrainer(TrainingSettings.builder()
                        .modes(1)
                        .goal(goal)
                        .restarts(2)
                        .iterations(5)
                        .build())
                .withNetworks(state, constrained(new NonNegativeConstraint()))
                .fit(data)
                .model();
        double[] weights = model.modes().get(0).stateNetwork().weights();
        assertThat(Math.hypot(weights[0], weights[1])).isLessThan(0.9001);
        assertThat(weights[2]).isEqualTo(0.25);
        assertThat(Arrays.stream(model.modes().get(0).outputNetwork().weights(), 0, 2)
                        .min()
                        .orElseThrow())
                .isNotNegative();
        assertThat(Scores.of(Inference.of(model).simulate(data, 5), data).bfr()).isGreaterThan(70);
    }

    @Test
    void dl4jsOwnTrainingKeepsTheBounds() {
        ComputationGraph graph =
                constrained(new NonNegativeConstraint()).withBounds(1, 0, 0.1).toTrainableGraph(new Sgd(0.5));
        graph.fit(new DataSet(
                Nd4j.createFromArray(new double[][] {{1, 1}}), Nd4j.createFromArray(new double[][] {{5}})));
        assertThat(graph.params().toDoubleVector()).containsExactly(new double[] {5, 0.1, 5}, within(1e-12));
    }

    @Test
    @Slow
    void theExampleRecoversSimulatedTanksThatSpill() {
        SwitchingModel truth = CascadedTanks.guess(COLUMNS);
        double[][] pump = IntStream.range(0, 300)
                .mapToObj(t -> new double[] {3 + 2.5 * Math.sin(t / 25.0)})
                .toArray(double[][]::new);
        Trajectory run = Inference.of(truth).simulate(Recording.of(COLUMNS, pump, pump), 0);
        assertThat(run.modes()).contains(0, 1);
        Random random = new Random(1);
        Recording data = Recording.of(
                COLUMNS,
                pump,
                Arrays.stream(run.outputColumn(0))
                        .mapToObj(y -> new double[] {0.9 * y + 0.02 * random.nextGaussian()})
                        .toArray(double[][]::new));
        assertThat(Scores.of(Inference.of(CascadedTanks.fit(data, 1).model()).simulate(data, 20), data)
                        .bfr())
                .isGreaterThan(93);
    }
}

package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.api.Model;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.constraint.NonNegativeConstraint;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.optimize.api.BaseTrainingListener;
import org.deeplearning4j.optimize.listeners.PerformanceListener;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.impl.LossMSE;
import org.switchid.network.internal.dl4j.IgnoredSettings;

class EkfRegressionTest {
    /** y = a - b. */
    private static DataSet data() {
        return new DataSet(
                Nd4j.createFromArray(new float[][] {{1, 0}, {0, 1}, {1, 1}, {-1, 0.5f}}),
                Nd4j.createFromArray(new float[][] {{1}, {-1}, {0}, {-1.5f}}));
    }

    private static ComputationGraph graph(NeuralNetConfiguration.Builder settings) {
        OutputLayer layer = new OutputLayer.Builder(new LossMSE())
                .nIn(2)
                .nOut(1)
                .activation(new ActivationIdentity())
                .build();
        ComputationGraph graph = new ComputationGraph(settings.seed(1)
                .graphBuilder()
                .addInputs("in")
                .addLayer("out", layer, "in")
                .setOutputs("out")
                .build());
        graph.init();
        return graph;
    }

    @Test
    void listenersHearEachEpochWithItsScore() {
        ComputationGraph graph = graph(new NeuralNetConfiguration.Builder());
        List<String> heard = new ArrayList<>();
        graph.setListeners(new PerformanceListener(1), new BaseTrainingListener() {
            @Override
            public void onEpochStart(Model model) {
                heard.add("start");
            }

            @Override
            public void iterationDone(Model model, int iteration, int epoch) {
                heard.add(iteration + " of " + epoch);
                assertThat(model.score()).isCloseTo(graph.score(data()), withinPercentage(1));
            }

            @Override
            public void onEpochEnd(Model model) {
                heard.add("end");
            }
        });
        EkfRegression trainer = new EkfRegression(graph);
        trainer.epoch(data());
        trainer.epoch(data());
        assertThat(heard).containsExactly("start", "0 of 0", "end", "start", "1 of 1", "end");
    }

    @Test
    void constraintsHoldAfterEachEpoch() {
        ComputationGraph graph =
                graph(new NeuralNetConfiguration.Builder().constrainWeights(new NonNegativeConstraint()));
        EkfRegression trainer = new EkfRegression(graph);
        for (int epoch = 0; epoch < 2; epoch++) {
            trainer.epoch(data());
            assertThat(graph.params().getDouble(0)).isPositive();
            assertThat(graph.params().getDouble(1)).isZero();
        }
    }

    @Test
    void weightsSetBetweenEpochsAreTheNewStart() {
        ComputationGraph graph = graph(new NeuralNetConfiguration.Builder());
        EkfRegression trainer = new EkfRegression(graph);
        trainer.epoch(data());
        graph.params().assign(3);
        ComputationGraph twin = graph.clone();
        trainer.epoch(data());
        new EkfRegression(twin).epoch(data());
        assertThat(graph.params().toDoubleVector()).isEqualTo(twin.params().toDoubleVector());
    }

    @Test
    void whatTheEkfIgnoresIsNamed() {
        assertThat(IgnoredSettings.of(graph(new NeuralNetConfiguration.Builder())))
                .isEmpty();
        assertThat(IgnoredSettings.of(
                        graph(new NeuralNetConfiguration.Builder().l2(0.1).dropOut(0.5))))
                .containsExactly("the EKF ignores the dropout and regularisation of layer 'out'");
    }
}

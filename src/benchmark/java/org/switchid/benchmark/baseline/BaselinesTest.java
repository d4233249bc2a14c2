package org.switchid.benchmark.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.training.EkfOptimizer;
import org.switchid.training.TrainingSettings;

class BaselinesTest {
    private static final double STEP = 1e-6;
    private final Recording data = PaperPlants.twoMode().record(200, 1);

    @Test
    void theGradientThroughTimeEqualsFiniteDifferencesAcrossASwitch() {
        Recording switching = data.withModes(
                IntStream.range(0, data.rows()).map(t -> t / 5 % 2).toArray());
        SwitchingModel start = EkfOptimizer.untrained(TrainingSettings.builder().build(), Dataset.of(data))
                .model();
        AdamThroughTime adam = new AdamThroughTime(new AdamThroughTime.Settings(1, 20, 0.01), start, switching, 1);
        double[] weights = adam.parameters.weights;
        double[] gradient = new double[weights.length];
        adam.forward(0);
        adam.backward(gradient);

        for (int i = 0; i < weights.length; i++) {
            weights[i] += STEP;
            double above = adam.forward(0);
            weights[i] -= 2 * STEP;
            double below = adam.forward(0);
            weights[i] += STEP;
            assertThat(gradient[i]).isNotZero().isCloseTo((above - below) / (2 * STEP), within(1e-6));
        }
    }

    @Test
    void theGrusGradientEqualsFiniteDifferences() {
        Gru gru = new Gru(2, 3, new Random(1));
        Slices.Batch batch = new Slices(Dataset.of(data), true, 1).draw(4, 6);
        List<INDArray> gradients = gru.gradients(batch, 2);
        DoubleSupplier loss = () -> Arrays.stream(gru.outputs(batch.features())
                        .sub(batch.targets().reshape(-1, 1))
                        .toDoubleVector())
                .skip(2 * 4)
                .map(error -> error * error)
                .average()
                .orElseThrow();

        for (int part = 0; part < gradients.size(); part++) {
            INDArray weights = gru.weights().get(part);
            double[] gradient = gradients.get(part).dup('c').data().asDouble();
            for (int i = 0; i < weights.length(); i++) {
                double weight = weights.getDouble(i);
                weights.putScalar(i, weight + STEP);
                double above = loss.getAsDouble();
                weights.putScalar(i, weight - STEP);
                double below = loss.getAsDouble();
                weights.putScalar(i, weight);
                assertThat(gradient[i]).isNotZero().isCloseTo((above - below) / (2 * STEP), within(1e-7));
            }
        }
    }

    @Test
    void theChainAgreesWithEnumeration() {
        Random random = new Random(1);
        double[][] costs = Stream.generate(() -> random.doubles(2, 0, 4).toArray())
                .limit(10)
                .toArray(double[][]::new);
        TwoModeChain chain = new TwoModeChain(1);
        ToDoubleFunction<int[]> cost = path -> IntStream.range(0, path.length)
                .mapToDouble(t -> costs[t][path[t]] + (t > 0 && path[t] != path[t - 1] ? chain.penalty() : 0))
                .sum();
        List<int[]> paths = IntStream.range(0, 1 << costs.length)
                .mapToObj(bits -> IntStream.range(0, costs.length)
                        .map(t -> (bits >> t) & 1)
                        .toArray())
                .toList();
        double stay = 1 / (1 + Math.exp(-chain.penalty()));
        double density = paths.stream()
                        .mapToDouble(path -> Math.exp(-cost.applyAsDouble(path)))
                        .sum()
                * Math.pow(stay, costs.length - 1)
                / 2;

        assertThat(chain.cheapestPath(costs)).isEqualTo(Collections.min(paths, Comparator.comparingDouble(cost)));
        assertThat(Arrays.stream(chain.forecast(costs).logDensities).sum()).isCloseTo(Math.log(density), within(1e-10));
    }

    @Test
    void theKernelModelFindsBothLawsOfAnAlmostNoiselessPlant() {
        Plant plant = PaperPlants.linearAndNonlinear(1e-6);
        Recording fresh = plant.record(300, 2);
        double[] fitted =
                KernelTuning.fit(plant.record(500, 1).withoutModes(), 1).fitted(fresh);

        assertThat(IntStream.range(1, fresh.rows())
                        .mapToDouble(t -> Math.abs(fitted[t] - fresh.output(t, 0)))
                        .average()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    @Test
    void theLstmsFreeRunEqualsDl4jsOutput() {
        AdamLstm lstm = new AdamLstm(new AdamLstm.Settings(4, 8, 12, 0.05), Dataset.of(data), 1);
        lstm.advance();
        INDArray features = Nd4j.createFromArray(lstm.slices.features(data)).reshape(data.rows(), 1, 2);
        double[] expected =
                lstm.network.output(AdamLstm.timeLast(features)).ravel().toDoubleVector();

        assertThat(lstm.simulate(data)).containsExactly(lstm.slices.inUserUnits(expected), within(1e-4));
    }
}

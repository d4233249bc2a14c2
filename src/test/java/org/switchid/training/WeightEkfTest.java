package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.parameters.ParameterizedModel;

class WeightEkfTest {
    /** Two inputs and two outputs, of which none, one or both are missing in a row. The modes recur. */
    private static final Recording GAPPY = Models.withGaps(
                    ExamplePlants.vessel().record(45, 1), 0.3)
            .withModes(IntStream.range(0, 45).map(t -> t / 7 % 2).toArray());

    private static final SwitchingModel MODEL = untrained(GAPPY);
    private static final Series SCALED = Series.of(GAPPY, MODEL.scaling());

    static Stream<EkfSettings> settings() {
        return Stream.of(Covariance.PER_MODE, Covariance.JOINT)
                .flatMap(covariance -> Stream.of(
                        new EkfSettings(1e-3, 3e-2, 0.1, 0, 0, covariance),
                        new EkfSettings(1e-3, 3e-2, 0.1, 1e-3, 0, covariance),
                        new EkfSettings(0, 3e-2, 0.1, 1e-3, 5, covariance)));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyStepMatchesTheDenseFilter(EkfSettings settings) {
        ParameterizedModel parameters = new ParameterizedModel(MODEL, Sharing.NONE);
        WeightEkf fast = parameters.ekf(settings);
        DenseEkf dense = new DenseEkf(MODEL, settings);
        for (int t = 0; t < SCALED.rows(); t++) {
            fast.step(SCALED.known[t], SCALED.inputs[t], SCALED.outputs[t]);
            dense.step(SCALED.known[t], SCALED.inputs[t], SCALED.outputs[t]);
            assertClose(fast.state.mean, dense.state());
            assertClose(fast.stateCovariance(), dense.stateCovariance());
            assertClose(parameters.weights, dense.weights());
        }
        fast.regularise();
        dense.regularise();
        assertClose(parameters.weights, dense.weights());
        assertClose(fast.weightCovariance(0), dense.weightCovariance(0));
        assertClose(fast.weightCovariance(1), dense.weightCovariance(1));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "JOINT"})
    void theOptimizerMatchesTheDenseFilterOverRecordingsAndEpochs(Covariance covariance) {
        EkfSettings settings = new EkfSettings(1e-3, 3e-2, 0.1, 1e-4, 5, covariance);
        Dataset data = Dataset.of(GAPPY.slice(0, 17), GAPPY.slice(17, 30));
        EkfOptimizer optimizer = new EkfOptimizer(MODEL, settings);
        DenseEkf dense = new DenseEkf(MODEL, settings);
        for (int epoch = 0; epoch < 2; epoch++) {
            optimizer.epoch(data);
            for (Recording recording : data.recordings()) {
                Series series = Series.of(recording, MODEL.scaling());
                dense.restart();
                for (int t = 0; t < series.rows(); t++) {
                    dense.step(series.known[t], series.inputs[t], series.outputs[t]);
                }
            }
            dense.regularise();
            assertClose(Models.weights(optimizer.model()), dense.weights());
        }
    }

    @Test
    void aLargeModelIsDecoupledByItselfAndLearns() {
        Recording data = Models.firstOrder(0.8, 300, 1);
        TrainingSettings settings =
                TrainingSettings.builder().modes(1).states(1).hidden(32, 32).build();
        EkfOptimizer optimizer = EkfOptimizer.untrained(settings, Dataset.of(data));

        WeightEkf ekf = new ParameterizedModel(optimizer.model(), Sharing.NONE).ekf(settings.ekf());
        ekf.run(Series.of(data, optimizer.model().scaling()).along(new int[300]), () -> {});
        assertThat(Arrays.stream(ekf.weightCovariance(0)[0])
                        .filter(entry -> entry != 0)
                        .count())
                .isBetween(100L, 256L);
        for (int epoch = 0; epoch < 3; epoch++) {
            optimizer.epoch(Dataset.of(data));
        }
        Recording fresh = Models.firstOrder(0.8, 300, 2);
        assertThat(Scores.of(Inference.of(optimizer.model()).simulate(fresh, 10), fresh)
                        .bfr())
                .isGreaterThan(80);
    }

    @Test
    void theOptimizerRefusesRowsWithoutAMode() {
        EkfOptimizer optimizer = new EkfOptimizer(MODEL, EkfSettings.defaults());
        assertThatThrownBy(() -> optimizer.epoch(Dataset.of(GAPPY.withoutModes().named("blind"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("every row's mode", "blind");
    }

    @ParameterizedTest
    @EnumSource(Covariance.class)
    void aStepAllocatesNothing(Covariance covariance) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        WeightEkf ekf =
                new ParameterizedModel(MODEL, Sharing.NONE).ekf(new EkfSettings(1e-3, 3e-2, 0.1, 1e-8, 0, covariance));
        long least = Long.MAX_VALUE;
        // The first pass creates the Jacobians, and the JIT may allocate in any one pass.
        for (int pass = 0; pass < 5; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int t = 0; t < SCALED.rows(); t++) {
                ekf.step(SCALED.known[t], SCALED.inputs[t], SCALED.outputs[t]);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(threads.isThreadAllocatedMemoryEnabled()).isTrue();
        assertThat(least).isZero();
    }

    @ParameterizedTest
    @EnumSource(Covariance.class)
    void theCovarianceStaysSymmetricAndPositiveOnLongNoiseFreeData(Covariance covariance) {
        WeightEkf ekf =
                new ParameterizedModel(MODEL, Sharing.NONE).ekf(new EkfSettings(1e-10, 1e-6, 0.1, 0, 0, covariance));
        Random random = new Random(1);
        double[] state = new double[2];
        for (int t = 0; t < 100_000; t++) {
            int mode = t / 50 % 2;
            double[] input = {random.nextGaussian(), random.nextGaussian()};
            ekf.step(mode, input, state);
            state = new double[] {
                (0.8 - 0.4 * mode) * state[0] + 0.5 * input[0], 0.5 * Math.tanh(state[0]) + 0.5 * input[1]
            };
        }
        for (double[][] matrix : List.of(ekf.stateCovariance(), ekf.weightCovariance(0), ekf.weightCovariance(1))) {
            assertThat(matrix)
                    .isDeepEqualTo(new SimpleMatrix(matrix).transpose().toArray2());
            assertThat(MatrixFeatures_DDRM.isPositiveDefinite(new DMatrixRMaj(matrix)))
                    .as("positive definite")
                    .isTrue();
        }
    }

    private static SwitchingModel untrained(Recording recording) {
        TrainingSettings settings = TrainingSettings.builder()
                .states(2)
                .hidden(2)
                .start(Start.RANDOM)
                .build();
        return EkfOptimizer.untrained(settings, Dataset.of(recording)).model();
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual).containsExactly(expected, within(1e-7));
    }

    private static void assertClose(double[][] actual, double[][] expected) {
        assertClose(new DMatrixRMaj(actual).getData(), new DMatrixRMaj(expected).getData());
    }
}

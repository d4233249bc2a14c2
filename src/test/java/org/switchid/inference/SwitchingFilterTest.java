package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Slow;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.inference.LinearSystem.Matrices;
import org.switchid.io.ModelFile;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;

class SwitchingFilterTest {
    private static final LinearSystem SYSTEM = LinearSystem.random(new double[][] {{1}}, new double[] {1}, true, 3);
    private static final Matrices MODE = SYSTEM.modes().get(0);
    private static final Recording DATA = LinearSystem.recording(24, 4);

    private final Inference inference = Inference.of(SYSTEM.model());
    private final SwitchingFilter filter = inference.filter();

    /** The belief before a row, given the outputs of the first {@code seen} rows. */
    private static Kalman prior(int row, int seen) {
        Kalman belief = Kalman.start();
        for (int t = 0; t < row; t++) {
            belief = t < seen ? belief.observe(MODE, DATA.input(t, 0), DATA.outputs(t)) : belief;
            belief = belief.advance(MODE, DATA.input(t, 0));
        }
        return belief;
    }

    private static void assertPredicts(int row, int seen, IntToDoubleFunction mean, IntToDoubleFunction std) {
        Kalman prior = prior(row, seen);
        for (int o = 0; o < 2; o++) {
            assertThat(mean.applyAsDouble(o))
                    .as("row %d", row)
                    .isCloseTo(prior.output(MODE, DATA.input(row, 0)).getEntry(o), within(1e-9));
            assertThat(std.applyAsDouble(o))
                    .as("row %d", row)
                    .isCloseTo(Math.sqrt(prior.outputCovariance(MODE).getEntry(o, o)), within(1e-9));
        }
    }

    private void assertFollowsKalman(int from, int to) {
        for (int t = from; t < to; t++) {
            filter.update(DATA.inputs(t), DATA.outputs(t));
            Kalman posterior = prior(t, t).observe(MODE, DATA.input(t, 0), DATA.outputs(t));
            assertPredicts(t, t, filter::output, filter::std);
            assertThat(filter.state()).containsExactly(posterior.mean().toArray(), within(1e-10));
            assertThat(filter.logLikelihood()).isCloseTo(posterior.logLikelihood(), within(1e-9));
        }
    }

    @Test
    void itIsTheKalmanFilterOnALinearModelAlsoAfterAReset() {
        assertFollowsKalman(0, DATA.rows());
        filter.reset();
        assertFollowsKalman(0, DATA.rows());
    }

    @Test
    void aRecordingsLikelihoodIsTheKalmanFilters() {
        assertThat(inference.logLikelihood(DATA))
                .isCloseTo(prior(DATA.rows(), DATA.rows()).logLikelihood(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10})
    void aForecastIsTheKalmanFiltersAndLeavesTheFilterWhereItWas(int seen) {
        assertFollowsKalman(0, seen);
        Trajectory forecast = filter.forecast(
                IntStream.range(seen, seen + 5).mapToObj(DATA::inputs).toArray(double[][]::new));
        IntStream.range(0, 5)
                .forEach(t -> assertPredicts(seen + t, seen, o -> forecast.output(t, o), o -> forecast.std(t, o)));
        assertFollowsKalman(seen, DATA.rows());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 23, 24, Integer.MAX_VALUE})
    void aPredictionAtAnyHorizonIsTheKalmanFilters(int horizon) {
        Trajectory predicted = inference.predict(DATA, horizon);
        IntStream.range(0, DATA.rows())
                .forEach(
                        t -> assertPredicts(t, t - horizon + 1, o -> predicted.output(t, o), o -> predicted.std(t, o)));
    }

    @Test
    void aSimulationIsTheKalmanFilterBlindAfterTheWarmup() {
        Trajectory simulated = inference.simulate(DATA, 7);
        IntStream.range(0, DATA.rows())
                .forEach(t -> assertPredicts(t, 7, o -> simulated.output(t, o), o -> simulated.std(t, o)));
    }

    @Test
    @Slow
    void aMillionStepsTakeNoMemoryOnOrOffTheHeap() {
        SwitchingFilter filter = Inference.of(ModelFile.load(Path.of("src/test/resources/released/0.1.0/markov.zip")))
                .filter();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] input = new double[1];
        double[] output = {1};
        long offHeap = Pointer.totalBytes();
        long onHeap = threads.getCurrentThreadAllocatedBytes();
        for (int t = 0; t < 1_000_000; t++) {
            input[0] = t % 7 - 2;
            filter.update(input, output);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - onHeap).isLessThan(100_000);
        assertThat(Pointer.totalBytes()).isLessThanOrEqualTo(offHeap);
        assertThat(filter.logLikelihood()).isFinite();
    }

    @Test
    void aRefusedRowLeavesTheFilterAsItWas() {
        assertFollowsKalman(0, 5);
        assertThatThrownBy(() -> filter.update(new double[] {Double.NaN})).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> filter.update(new double[1], new double[3])).isInstanceOf(BadInputException.class);
        assertFollowsKalman(5, 10);
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void anUpdateAllocatesNothing(Activation activation) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        assumeTrue(
                threads.isThreadAllocatedMemorySupported() && threads.isThreadAllocatedMemoryEnabled(),
                "this JVM does not count allocations");
        Network network = new Architecture(List.of(4), activation, true).network(3, 2);
        ModeMap map = ModeMap.of(network.withWeights(
                new Random(5).doubles(network.weightCount(), -0.3, 0.3).toArray()));
        Mode mode = Mode.of(map, map).withNoise(new double[] {0.1, 0.1}, new double[] {1, 1});
        SwitchingFilter driven = Inference.of(SwitchingModel.builder(DATA.columns())
                        .modes(List.of(mode, mode))
                        .transitions(Transitions.markov(new double[][] {{0.9, 0.1}, {0.2, 0.8}})
                                .drivenBy(map))
                        .build())
                .filter();
        double[] input = {0.4};
        double[][] outputs = {{0.1, 0.2}, {Double.NaN, -0.3}, {Double.NaN, Double.NaN}};
        // The least of several rounds, because loading and compiling a class allocates on this thread too.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int t = 0; t < 60; t++) {
                driven.update(input, outputs[t % 3]);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }
}

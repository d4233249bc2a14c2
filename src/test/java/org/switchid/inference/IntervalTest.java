package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.Plant;

class IntervalTest {
    private static final Columns COLUMNS = Columns.numbered(0, 1);
    private static final ModeMap STATE = ModeMap.of((x, u) -> x);

    private static Mode level(double mean, double variance) {
        return Mode.of(STATE, ModeMap.of((x, u) -> new double[] {mean}))
                .withNoise(new double[1], new double[] {variance});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.95, 0.99, 0.999_999})
    void anIntervalLeavesEqualTailsOfTheMixture(double probability) {
        SwitchingModel model = SwitchingModel.builder(COLUMNS)
                .modes(List.of(level(0, 1), level(5, 9)))
                .transitions(Transitions.markov(new double[][] {{0.98, 0.02}, {0.98, 0.02}}))
                .scaling(new Scaling(List.of(), List.of(new Scale(100, 10))))
                .build();
        DoubleUnaryOperator below = y -> 0.98 * new NormalDistribution(100, 1).cumulativeProbability(y)
                + 0.02 * new NormalDistribution(150, 3).cumulativeProbability(y);

        Trajectory next = Inference.of(model).filter().forecast(new double[0]);
        Interval interval = next.interval(0, 0, probability);

        double tail = (1 - probability) / 2;
        assertThat(below.applyAsDouble(interval.lower())).isCloseTo(tail, withinPercentage(1e-3));
        assertThat(1 - below.applyAsDouble(interval.upper())).isCloseTo(tail, withinPercentage(1e-3));
        assertThat(next.output(0, 0)).isCloseTo(101, within(1e-10));
        assertThat(next.std(0, 0)).isCloseTo(Math.sqrt(0.98 + 0.02 * 9 + 0.98 * 0.02 * 50 * 50), within(1e-10));
    }

    @Test
    void intervalsWidenInAGapAndNarrowAfterIt() {
        SwitchingModel randomWalk = SwitchingModel.builder(COLUMNS)
                .modes(List.of(Mode.of(STATE, STATE).withNoise(new double[] {0.1}, new double[] {0.01})))
                .build();
        double[] outputs = new double[30];
        Arrays.fill(outputs, 10, 20, Double.NaN);
        Trajectory predicted = Inference.of(randomWalk)
                .predict(Recording.ofColumns(COLUMNS, new double[0][], new double[][] {outputs}));
        double[] widths = IntStream.range(0, 30)
                .mapToObj(t -> predicted.interval(t, 0, 0.95))
                .mapToDouble(range -> range.upper() - range.lower())
                .toArray();

        assertThat(Arrays.copyOfRange(widths, 10, 21)).isSorted().doesNotHaveDuplicates();
        assertThat(widths[29]).isCloseTo(widths[9], within(1e-6));
    }

    @Test
    void theTruePlantsIntervalsHoldTheStatedShareOfItsOutputs() {
        Plant plant = ExamplePlants.restless();
        Recording data = plant.record(3000, 2);
        Trajectory predicted = Inference.of(plant.truth()).predict(data);
        long inside = IntStream.range(0, data.rows())
                .filter(t -> predicted.interval(t, 0, 0.9).contains(data.output(t, 0)))
                .count();
        assertThat((double) inside / data.rows()).isCloseTo(0.9, within(0.02));
    }
}

package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Recording;
import org.switchid.plants.ExamplePlants;

class CausalityTest {
    private static final int CHANGED_FROM = 30;
    private static final Recording DATA = ExamplePlants.restless().record(60, 1);
    private static final Recording CHANGED = changed();
    private static final Inference INFERENCE =
            Inference.of(ExamplePlants.restless().truth());

    private static Recording changed() {
        double[] outputs = DATA.outputColumn(0);
        Arrays.fill(outputs, CHANGED_FROM, outputs.length, 0.7);
        return Recording.ofColumns(DATA.columns(), new double[][] {DATA.inputColumn(0)}, new double[][] {outputs})
                .withModes(DATA.modes());
    }

    /** The first row in which two runs' outputs or their spreads differ, or -1. */
    private static int firstDifference(Function<Recording, Trajectory> run, Recording other) {
        Trajectory first = run.apply(DATA);
        Trajectory second = run.apply(other);
        return IntStream.range(0, DATA.rows())
                .filter(t -> first.output(t, 0) != second.output(t, 0) || first.std(t, 0) != second.std(t, 0))
                .findFirst()
                .orElse(-1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 6})
    void anOutputFirstReachesThePredictionOneHorizonLater(int horizon) {
        assertThat(firstDifference(data -> INFERENCE.predict(data, horizon), CHANGED))
                .isEqualTo(CHANGED_FROM + horizon);
    }

    @Test
    void aSimulationReadsTheOutputsOfItsWarmupOnly() {
        assertThat(firstDifference(data -> INFERENCE.simulate(data, CHANGED_FROM), CHANGED))
                .isEqualTo(-1);
        assertThat(firstDifference(data -> INFERENCE.simulateAlongModes(data, CHANGED_FROM), CHANGED))
                .isEqualTo(-1);
        assertThat(firstDifference(data -> INFERENCE.simulate(data, CHANGED_FROM + 1), CHANGED))
                .isEqualTo(CHANGED_FROM + 1);
    }

    @Test
    void knownModesReachOnlyTheSimulationAlongThem() {
        Recording blind = DATA.withoutModes();
        assertThat(firstDifference(INFERENCE::segment, blind)).isEqualTo(-1);
        assertThat(firstDifference(INFERENCE::predict, blind)).isEqualTo(-1);
        assertThat(firstDifference(data -> INFERENCE.simulate(data, 5), blind)).isEqualTo(-1);
        assertThat(INFERENCE.simulateAlongModes(DATA, 5).modes()).isEqualTo(DATA.modes());
    }
}

package org.switchid.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EkfStepTest {
    private static final int STEPS = 100;

    @Test
    void bothStepsGiveTheSameWeights() {
        EkfStep compiled = new EkfStep();
        EkfStep dl4j = new EkfStep();
        compiled.prepare();
        dl4j.prepare();
        double[] before = compiled.parameters.weights.clone();
        for (int step = 0; step < STEPS; step++) {
            compiled.compiled();
            dl4j.dl4j();
        }
        assertThat(dl4j.rival.weights()).containsExactly(compiled.parameters.weights, within(1e-9));
        assertThat(IntStream.range(0, before.length))
                .as("every weight of both modes has moved")
                .allMatch(i -> compiled.parameters.weights[i] != before[i]);
    }
}

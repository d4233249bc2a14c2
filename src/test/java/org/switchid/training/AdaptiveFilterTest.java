package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;
import org.switchid.inference.Linearisation;
import org.switchid.model.SwitchingModel;

class AdaptiveFilterTest {
    @Test
    void itFollowsAnAgeingCellFarBetterThanTheFrozenModel() {
        AgeingTrial trial = new AgeingTrial(
                TrainingSettings.builder()
                        .seed(11)
                        .states(2)
                        .hidden(4)
                        .restarts(2)
                        .iterations(8),
                2000,
                12_000);
        assertThat(trial.adapting(5000)[2]).isLessThan(0.5 * trial.frozen()[2]);
    }

    @Test
    void aShortMemoryFollowsAChangeSoonerAndTheAdaptedModelKnowsIt() {
        Recording before = Models.firstOrder(0.8, 400, 1);
        SwitchingModel model = new EmTrainer(TrainingSettings.builder()
                        .modes(1)
                        .states(1)
                        .hidden()
                        .restarts(2)
                        .build())
                .fit(before)
                .model();
        Recording after = Models.firstOrder(0.6, 400, 2);
        DoubleUnaryOperator pole = memory -> {
            AdaptiveFilter filter = new AdaptiveFilter(model, before, memory);
            Stream.of(Models.firstOrder(0.8, 3000, 3), after)
                    .forEach(run ->
                            IntStream.range(0, run.rows()).forEach(t -> filter.update(run.inputs(t), run.outputs(t))));
            return Linearisation.atRest(filter.model(), 0, new double[1])
                    .poles()
                    .get(0)
                    .real();
        };
        assertThat(pole.applyAsDouble(100)).isCloseTo(0.6, within(0.02));
        assertThat(pole.applyAsDouble(Double.POSITIVE_INFINITY)).isGreaterThan(0.7);
    }
}

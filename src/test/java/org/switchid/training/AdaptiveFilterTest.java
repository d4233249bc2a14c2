package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.Linearisation;
import org.switchid.inference.OnlineFilter;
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

    /** Two modes that differ in their state maps alone, so that each switch shows a row late. The gain falls by this share. */
    private static Recording lateSwitches(int rows, double drift, long seed) {
        Random random = new Random(seed);
        double[] inputs = random.doubles(rows, -1, 1).toArray();
        double[] outputs = new double[rows];
        int[] modes = new int[rows];
        double state = 0;
        for (int t = 0; t < rows; t++) {
            modes[t] = t > 0 && random.nextDouble() > 0.04 ? modes[t - 1] : random.nextInt(2);
            outputs[t] = state + 0.02 * random.nextGaussian();
            state = (modes[t] == 0 ? 0.8 : -0.4) * state + (1 - drift * t / rows) * inputs[t];
        }
        return Recording.ofColumns(Columns.numbered(1, 1), new double[][] {inputs}, new double[][] {outputs})
                .withModes(modes);
    }

    private static double error(OnlineFilter filter, Recording rows) {
        double squares = 0;
        for (int t = 0; t < rows.rows(); t++) {
            filter.update(rows.inputs(t), rows.outputs(t));
            squares += Math.pow(filter.output(0) - rows.output(t, 0), 2);
        }
        return Math.sqrt(squares / rows.rows());
    }

    @Test
    void whereSwitchesShowLateItDoesNoHarmAndStillFollowsADrift() {
        SwitchingModel model = new EmTrainer(
                        TrainingSettings.builder().restarts(2).build())
                .fit(lateSwitches(600, 0, 1))
                .model();
        for (double memory : new double[] {100, 2000}) {
            DoubleUnaryOperator ratio = drift -> error(new AdaptiveFilter(model, memory), lateSwitches(3000, drift, 2))
                    / error(Inference.of(model).filter(), lateSwitches(3000, drift, 2));
            assertThat(ratio.applyAsDouble(0)).isLessThan(1.05);
            assertThat(ratio.applyAsDouble(0.5)).isLessThan(0.8);
        }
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

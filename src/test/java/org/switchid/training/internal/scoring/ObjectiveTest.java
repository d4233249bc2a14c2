package org.switchid.training.internal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Columns;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.InitialState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.sampling.Split;

/** On the model y = u + noise of variance 1, whose errors are known without any filter. */
class ObjectiveTest {
    private static final double PEAK = -0.5 * Math.log(2 * Math.PI);

    private static Dynamics model(double gain) {
        return Dynamics.of(SwitchingModel.builder(Columns.numbered(1, 1))
                .modes(List.of(new Affine(new double[][] {{0, 0, 0}}, new double[][] {{0, gain, 0}})
                        .toMode()
                        .withNoise(new double[] {1e-9}, new double[] {1})))
                .initialState(InitialState.exactly(0))
                .outlierThreshold(0)
                .build());
    }

    /** 1,000 rows with these errors, of which the last 200 are held out. */
    private static Split split(double gain, IntToDoubleFunction errors) {
        double[][] inputs = new Random(1)
                .doubles(1000, -1, 1)
                .mapToObj(u -> new double[] {u})
                .toArray(double[][]::new);
        double[][] outputs = IntStream.range(0, 1000)
                .mapToObj(t -> new double[] {gain * inputs[t][0] + errors.applyAsDouble(t)})
                .toArray(double[][]::new);
        return Split.of(List.of(new Series(inputs, outputs, new int[1000])), 0.2, 1, 0);
    }

    private static double score(Goal goal, IntToDoubleFunction errors) {
        return Objective.of(goal, split(1, errors)).score(model(1)).mean();
    }

    @Test
    void aPredictionIsScoredByTheDensityOfTheHeldOutRowsAlone() {
        assertThat(score(Goal.PREDICTION, t -> t < 800 ? 3 : 1)).isCloseTo(PEAK - 0.5, within(1e-9));
    }

    @Test
    void oneWildRowCannotDecideAFit() {
        assertThat(score(Goal.PREDICTION, t -> t == 900 ? 30 : 0))
                .isEqualTo(score(Goal.PREDICTION, t -> t == 900 ? 10 : 0))
                .isLessThan(score(Goal.PREDICTION, t -> t == 900 ? 3 : 0));
    }

    @Test
    void aFreeRunMixesTheHeldOutAndTheTrainingErrors() {
        for (Goal goal : List.of(Goal.SIMULATION, Goal.SENSOR)) {
            assertThat(score(goal, t -> t < 800 ? 0.1 : 0.2))
                    .isCloseTo(-0.5 * Math.log(0.368 * 0.01 + 0.632 * 0.04), within(0.01));
            assertThat(Objective.heldOutOnly(goal, split(1, t -> t < 800 ? 0.1 : 0.2))
                            .score(model(1))
                            .mean())
                    .isCloseTo(-Math.log(0.2), within(0.01));
        }
    }

    @Test
    void aSimulationThatRunsAwayOnLargerInputsCountsAsErringTwiceAsMuch() {
        assertThat(Objective.of(Goal.SIMULATION, split(30, t -> 0.1))
                        .score(model(30))
                        .mean())
                .isCloseTo(-Math.log(0.2), within(1e-6));
    }

    @Test
    void aModelThatDivergesFails() {
        assertThat(Objective.of(Goal.SIMULATION, split(1, t -> 0.1))
                        .score(model(1e6))
                        .isFinite())
                .isFalse();
    }

    @Test
    void onlyTrainingRowsNeedAnAllowanceForWeights() {
        Split split = split(1, t -> 0);
        assertThat(Objective.allowance(Goal.PREDICTION, split)).isZero();
        assertThat(Objective.allowance(Goal.PREDICTION, Split.none(split.all())))
                .isEqualTo(1e-3);
    }
}

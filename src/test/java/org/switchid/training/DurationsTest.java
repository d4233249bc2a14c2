package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.SwitchId;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.decoding.BeamDecoder;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.plants.OperatedPlants;

class DurationsTest {
    private static final Recording TIMER = OperatedPlants.timer(1, 1, 2, 1500).withoutModes();

    private static TrainingSettings.Builder levels() {
        return TrainingSettings.builder().hidden().states(1).modesBy(ModesBy.LEVEL);
    }

    @Test
    void aTimerIsFoundUnaskedAndForecastsUseIt() {
        Recording test = OperatedPlants.timer(1, 2, 2, 1000);
        SwitchingModel aged = SwitchId.fit(levels().build(), TIMER).model();
        SwitchingModel chain =
                SwitchId.fit(levels().durations(false).build(), TIMER).model();
        assertThat(Scores.of(List.of(Inference.of(aged).predict(test, 30)), List.of(test), 100)
                        .outputs()
                        .get(0)
                        .rmse())
                .isLessThan(18);
        assertThat(Scores.of(Inference.of(chain).predict(test, 30), test)
                        .outputs()
                        .get(0)
                        .rmse())
                .isGreaterThan(40);
        assertThat(Description.of(aged).summary()).contains("usually lasts from");
    }

    @Test
    void aStayThatIsCutShortOrOverrunsIsStillFollowed() {
        Recording other = OperatedPlants.timer(2, 1, 2, 300);
        Recording stuck = Recording.of(
                new double[0][],
                IntStream.range(0, 900).mapToObj(t -> other.outputs(t / 3)).toArray(double[][]::new));
        Inference inference = Inference.of(SwitchId.fit(levels().build(), TIMER).model());
        assertThat(ModeAgreement.of(
                                IntStream.range(0, 900)
                                        .map(t -> other.mode(t / 3))
                                        .toArray(),
                                inference.segment(stuck).modes())
                        .accuracy())
                .isEqualTo(1);
    }

    @Test
    void staysOfAnyLengthGetNoneUnlessAsked() {
        Recording random = OperatedPlants.fleet(1, 1, 1).get(0);
        assertThat(SwitchId.fit(levels().build(), random.withoutModes())
                        .model()
                        .transitions()
                        .endChances())
                .isEmpty();
        assertThat(SwitchId.fit(levels().durations(true).build(), TIMER.slice(0, 200))
                        .warnings())
                .anyMatch(warning -> warning.contains("has no effect"));
    }

    @Test
    void theFilterAndTheBeamEqualAChainWithAStateForEachAge() {
        double[][] chances = {{0.1, 0.6, 0.3}, {0.8, 0.2}};
        SwitchingModel aged = model(
                new double[] {0, 1},
                Transitions.markov(new double[][] {{0.5, 0.5}, {0.5, 0.5}}).withEndChances(chances));
        double[] first = {1, 0.9, 0.9 * 0.4 / 0.3, 1, 0.2 / 0.2};
        Arrays.setAll(first, i -> first[i] / 2 / (i < 3 ? 3.1 : 2));
        SwitchingModel unrolled = model(
                new double[] {0, 0, 0, 1, 1},
                Transitions.markov(new double[][] {
                            {0, 0.9, 0, 0.1, 0},
                            {0, 0, 0.4, 0.6, 0},
                            {0, 0, 0.7, 0.3, 0},
                            {0.8, 0, 0, 0, 0.2},
                            {0.2, 0, 0, 0, 0.8}
                        })
                        .startingFrom(first));
        Recording rows = Recording.ofColumns(aged.columns(), new double[0][], new double[][] {
            new SplittableRandom(1).doubles(40).toArray()
        });
        double expected = Inference.of(unrolled).logLikelihood(rows);
        assertThat(Inference.of(aged).logLikelihood(rows)).isCloseTo(expected, within(1e-9));
        assertThat(Vectors.sum(new BeamDecoder(Dynamics.of(aged)).logDensities(Series.of(rows, aged.scaling()))))
                .isCloseTo(expected, within(1e-6));
    }

    private static SwitchingModel model(double[] levels, Transitions transitions) {
        return SwitchingModel.builder(Columns.numbered(0, 1))
                .modes(Arrays.stream(levels)
                        .mapToObj(level -> Mode.of(
                                        ModeMap.of((state, input) -> new double[1]),
                                        ModeMap.of((state, input) -> new double[] {level}))
                                .withNoise(new double[1], new double[] {0.2}))
                        .toList())
                .transitions(transitions)
                .build();
    }
}

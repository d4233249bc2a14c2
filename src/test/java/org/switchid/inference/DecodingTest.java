package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.data.Recording;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

class DecodingTest {
    private static final int ROWS = 6;
    private static final double[][] OPEN = {{0.6, 0.3, 0.1}, {0.2, 0.5, 0.3}, {0.25, 0.15, 0.6}};
    private static final double[][] CYCLE = {{0.6, 0.4, 0}, {0, 0.5, 0.5}, {0.3, 0, 0.7}};

    record Case(long seed, boolean zeros, boolean driven) {
        LinearSystem system(boolean stateSeen) {
            return LinearSystem.random(
                    zeros ? CYCLE : OPEN,
                    zeros ? new double[] {0, 1, 0} : new double[] {0.2, 0.3, 0.5},
                    stateSeen,
                    seed);
        }

        RealMatrix gate(boolean stateSeen) {
            return LinearSystem.randomMap(3, driven ? 2 : 0, stateSeen, new Random(-seed));
        }

        Inference inference(boolean stateSeen, int window) {
            SwitchingModel model = system(stateSeen).model();
            Transitions transitions =
                    driven ? model.transitions().drivenBy(LinearSystem.affine(gate(stateSeen))) : model.transitions();
            return Inference.of(
                    model.toBuilder().transitions(transitions).window(window).build());
        }

        Recording recording(int rows) {
            return LinearSystem.recording(rows, 1000 * seed);
        }

        Enumeration enumerate(boolean stateSeen, int rows) {
            return new Enumeration(system(stateSeen), gate(stateSeen), recording(rows));
        }
    }

    static Stream<Case> cases() {
        return IntStream.range(0, 12).mapToObj(i -> new Case(i + 1, i % 2 == 1, i % 4 >= 2));
    }

    static Stream<Case> casesWithZeros() {
        return cases().filter(Case::zeros);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aWindowOfFullLengthFindsTheLikeliestSequence(Case given) {
        int[] best = given.enumerate(true, ROWS).best();
        assertThat(given.inference(true, ROWS)
                        .segment(given.recording(ROWS), Decoder.WINDOW)
                        .modes())
                .isEqualTo(best);
        assertThat(given.inference(true, ROWS + 1)
                        .segment(given.recording(ROWS), Decoder.WINDOW)
                        .modes())
                .isEqualTo(best);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aShortWindowKeepsTheFirstModeOfItsLikeliestSequence(Case given) {
        List<Enumeration> upTo = IntStream.rangeClosed(1, ROWS)
                .mapToObj(rows -> given.enumerate(true, rows))
                .toList();
        for (int window = 1; window <= 3; window++) {
            List<Integer> path = new ArrayList<>();
            for (int t = 0; t < ROWS; t++) {
                path.add(
                        upTo.get(Math.min(t + window, ROWS) - 1).bestAfter(path).get(t));
            }
            assertThat(given.inference(true, window)
                            .segment(given.recording(ROWS), Decoder.WINDOW)
                            .modes())
                    .containsExactly(path.toArray(Integer[]::new));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void viterbiAndTheSmootherAreExactWhereTheStateIsNotSeen(Case given) {
        Enumeration all = given.enumerate(false, ROWS);
        Inference inference = given.inference(false, 1);
        Recording recording = given.recording(ROWS);
        Trajectory smoothed = inference.segment(recording, Decoder.SMOOTHER);

        assertThat(inference.segment(recording, Decoder.VITERBI).modes()).isEqualTo(all.best());
        assertThat(inference.logLikelihood(recording)).isCloseTo(Math.log(all.likelihood()), within(1e-10));
        for (int t = 0; t < ROWS; t++) {
            for (int mode = 0; mode < 3; mode++) {
                assertThat(smoothed.probability(t, mode)).isCloseTo(all.probability(t, mode), within(1e-10));
                assertThat(all.probability(t, smoothed.mode(t))).isGreaterThanOrEqualTo(all.probability(t, mode));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theFilterIsExactForTwoRowsEvenWhereTheStateIsSeen(Case given) {
        Enumeration all = given.enumerate(true, 2);
        Inference inference = given.inference(true, 1);
        Trajectory filtered = inference.predict(given.recording(2));

        assertThat(inference.logLikelihood(given.recording(2))).isCloseTo(Math.log(all.likelihood()), within(1e-10));
        for (int mode = 0; mode < 3; mode++) {
            assertThat(filtered.probability(1, mode)).isCloseTo(all.probability(1, mode), within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("casesWithZeros")
    void structuralZerosGiveNoForbiddenSwitchAndNoNaN(Case given) {
        for (Decoder decoder : List.of(Decoder.WINDOW, Decoder.VITERBI)) {
            Trajectory decoded = given.inference(true, 3).segment(given.recording(200), decoder);
            assertThat(decoded.modes()).startsWith(1).contains(0, 2);
            for (int t = 1; t < decoded.rows(); t++) {
                assertThat(CYCLE[decoded.mode(t - 1)][decoded.mode(t)]).isPositive();
                assertThat(decoded.probability(t, 0) + decoded.probability(t, 1) + decoded.probability(t, 2))
                        .isCloseTo(1, within(1e-12));
                assertThat(decoded.output(t, 0) + decoded.std(t, 0) + decoded.state(t)[0])
                        .isFinite();
            }
        }
    }
}

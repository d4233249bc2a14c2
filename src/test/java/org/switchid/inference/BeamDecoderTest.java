package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Recording;
import org.switchid.inference.DecodingTest.Case;
import org.switchid.inference.internal.StudentT;
import org.switchid.model.SwitchingModel;

class BeamDecoderTest {
    private static final int ROWS = 6;

    static Stream<Case> cases() {
        return DecodingTest.cases();
    }

    private static double largestError(Trajectory decoded, ToDoubleBiFunction<Integer, Integer> truth) {
        double largest = 0;
        for (int t = 0; t < decoded.rows(); t++) {
            for (int mode = 0; mode < decoded.modeCount(); mode++) {
                largest = Math.max(largest, Math.abs(decoded.probability(t, mode) - truth.applyAsDouble(t, mode)));
            }
        }
        return largest;
    }

    private static double errorAgainstEnumeration(Case given, boolean stateSeen, int rows) {
        return largestError(
                given.inference(stateSeen, 1).segment(given.recording(rows), Decoder.BEAM),
                given.enumerate(stateSeen, rows)::probability);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theBeamIsExactWhereTheStateIsNotSeen(Case given) {
        assertThat(errorAgainstEnumeration(given, false, ROWS)).isLessThan(1e-7);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theBeamIsExactForTwoRowsEvenWhereTheStateIsSeen(Case given) {
        assertThat(errorAgainstEnumeration(given, true, 2)).isLessThan(1e-7);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void pruningCostsLittleWhereTheStateIsSeen(Case given) {
        assertThat(errorAgainstEnumeration(given, true, ROWS)).isLessThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, Double.POSITIVE_INFINITY})
    void theBeamEqualsTheSmootherOverSeveralWindowsOfAStaticModel(double degreesOfFreedom) {
        Case given = new Case(1, false, false);
        SwitchingModel model = given.system(false).model().toBuilder()
                .degreesOfFreedom(degreesOfFreedom)
                .build();
        Recording recording = given.recording(1700);
        Trajectory smoothed = Inference.of(model).segment(recording, Decoder.SMOOTHER);
        assertThat(largestError(Inference.of(model).segment(recording, Decoder.BEAM), smoothed::probability))
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theModeOfARowHasTheLargestProbability(Case given) {
        Inference inference = given.inference(true, 3);
        Recording recording = given.recording(100);
        for (Trajectory decoded : List.of(
                inference.segment(recording),
                inference.segment(recording, Decoder.BEAM),
                inference.segment(recording, Decoder.SMOOTHER))) {
            for (int t = 0; t < decoded.rows(); t++) {
                double[] row = probabilities(decoded, t);
                assertThat(row[decoded.mode(t)]).isEqualTo(StatUtils.max(row));
                assertThat(StatUtils.sum(row)).isCloseTo(1, within(1e-9));
            }
        }
    }

    private static double[] probabilities(Trajectory decoded, int row) {
        return IntStream.range(0, decoded.modeCount())
                .mapToDouble(mode -> decoded.probability(row, mode))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 5, 40})
    void studentsTIsTheTextbookOneScaledToAVarianceOfOne(double freedom) {
        TDistribution textbook = new TDistribution(freedom);
        double stretch = Math.sqrt(freedom / (freedom - 2));
        StudentT tails = new StudentT(freedom, 1);
        for (double value : new double[] {-30, -1.5, 0, 0.2, 4}) {
            assertThat(tails.logDensity(1, value * value))
                    .isCloseTo(textbook.logDensity(stretch * value) + Math.log(stretch), within(1e-10));
            assertThat(tails.below(3 * value, 9))
                    .isCloseTo(textbook.cumulativeProbability(stretch * value), within(1e-10));
        }
    }

    @Test
    void twoValuesTogetherHaveTheClosedFormDensity() {
        // With n degrees of freedom it is n / (2 pi (n - 2)) × (1 + squares / (n - 2))^-(n / 2 + 1).
        assertThat(new StudentT(6, 2).logDensity(2, 4)).isCloseTo(Math.log(6 / (8 * Math.PI) / 16), within(1e-12));
        assertThat(new StudentT(Double.POSITIVE_INFINITY, 2).logDensity(2, 4))
                .isCloseTo(-2 - Math.log(2 * Math.PI), within(1e-12));
    }
}

package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.switchid.data.BadInputException;

class ModeAgreementTest {
    private static final int MODES = 5;

    @Property(seed = "1", tries = 300)
    void accuracyIsTheBestOverAllPermutations(
            @ForAll @Size(min = 1, max = 80) List<@IntRange(max = MODES * MODES - 1) Integer> pairs) {
        int[] truth = pairs.stream().mapToInt(pair -> pair / MODES).toArray();
        int[] estimated = pairs.stream().mapToInt(pair -> pair % MODES).toArray();
        long best = permutations(List.of())
                .mapToLong(order -> matches(Arrays.stream(truth).map(order::get).toArray(), estimated))
                .max()
                .orElseThrow();

        ModeAgreement agreement = ModeAgreement.of(truth, estimated);

        assertThat(agreement.accuracy()).isEqualTo((double) best / truth.length);
        assertThat(matches(agreement.toEstimatedNumbering(truth), estimated)).isEqualTo(best);
    }

    private static long matches(int[] first, int[] second) {
        return IntStream.range(0, first.length)
                .filter(t -> first[t] == second[t])
                .count();
    }

    private static Stream<List<Integer>> permutations(List<Integer> start) {
        return start.size() == MODES
                ? Stream.of(start)
                : IntStream.range(0, MODES)
                        .boxed()
                        .filter(mode -> !start.contains(mode))
                        .flatMap(mode -> permutations(
                                Stream.concat(start.stream(), Stream.of(mode)).toList()));
    }

    @Test
    void rowsWithAnUnknownModeAreLeftOut() {
        ModeAgreement agreement = ModeAgreement.of(new int[] {0, 0, 0, 1, 1, -1, 1}, new int[] {1, 1, 1, 0, 1, 0, -1});
        assertThat(agreement.rows()).isEqualTo(5);
        assertThat(agreement.accuracy()).isEqualTo(0.8);
        assertThat(agreement.accuracyAsNumbered()).isEqualTo(0.2);
        assertThat(agreement.baseline()).isEqualTo(0.6);
        assertThat(agreement.toEstimatedNumbering(new int[] {0, -1, 1})).containsExactly(1, -1, 0);
    }

    @Test
    void pathsOfUnequalLengthsAreRefused() {
        assertThatThrownBy(() -> ModeAgreement.of(new int[2], new int[3]))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("2 true modes and 3");
    }
}

package org.switchid.training.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.sampling.Split;

class SplitTest {
    private static List<Series> recordings(int... rows) {
        return Arrays.stream(rows)
                .mapToObj(count -> RandomModels.series(RandomModels.noise(count, new Random(count))))
                .toList();
    }

    @Test
    void ofFewRecordingsEachGivesItsTailUnlessThatIsTooShort() {
        List<Series> data = recordings(200, 100, 20);
        Split split = Split.of(data, 0.2);
        assertThat(split.training()).extracting(Series::rows).containsExactly(160, 80, 20);
        assertThat(split.heldOut()).extracting(Series::rows).containsExactly(40, 20);
        assertThat(split.heldOut().get(0).outputs[0]).isEqualTo(data.get(0).outputs[160]);
        assertThat(split.unlabelled().hasRowsLeft()).isTrue();
    }

    @Test
    void ofManyRecordingsTheLastAreHeldOutWhole() {
        List<Series> data = recordings(100, 100, 100, 100, 50, 50);
        Split split = Split.of(data, 0.2);
        assertThat(split.training()).isEqualTo(data.subList(0, 4));
        assertThat(split.heldOut()).isEqualTo(data.subList(4, 6));
    }

    @Test
    void aLastRecordingThatHoldsMostRowsGivesOnlyItsTail() {
        assertThat(Split.of(recordings(20, 20, 20, 500), 0.2).heldOut())
                .extracting(Series::rows)
                .containsExactly(100);
    }

    @Test
    void theTailIsAShareOfTheMeasuredRows() {
        Split split = Split.of(List.of(recordings(500).get(0).blindFrom(200)), 0.2);
        assertThat(split.training()).extracting(Series::rows).containsExactly(160);
        assertThat(Split.measuredRows(split.heldOut())).isEqualTo(40);
    }

    @Test
    void tooFewRowsToJudgeByAreNotHeldOut() {
        Split split = Split.of(recordings(100), 0.2);
        assertThat(split.heldOut()).isEmpty();
        assertThat(split.training()).extracting(Series::rows).containsExactly(100);
    }
}

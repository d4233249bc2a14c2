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

    private static List<Series> judges(Split split) {
        return split.heldOut().stream().map(stretch -> stretch.after(0)).toList();
    }

    @Test
    void spreadStretchesEndEqualPartsAndFollowALeadIn() {
        List<Series> data = recordings(800);
        Split split = Split.of(data, 0.2, 4, 0);
        assertThat(split.training()).extracting(Series::rows).containsExactly(160, 160, 160, 160);
        assertThat(judges(split)).extracting(Series::rows).containsExactly(40, 40, 40, 40);
        assertThat(judges(split).get(1).outputs[0]).isEqualTo(data.get(0).outputs[360]);
        assertThat(split.heldOut().get(1).series().outputs[0]).isEqualTo(data.get(0).outputs[360 - Split.WARMUP]);
    }

    @Test
    void theFoldsHoldEachRowOutOnce() {
        List<Series> data = recordings(500, 300);
        int[] times = new int[800];
        for (int fold = 0; fold < 4; fold++) {
            boolean[] held = Split.of(data, 0.25, 2, fold).mask();
            Arrays.setAll(times, t -> times[t] + (held[t] ? 1 : 0));
        }
        assertThat(times).containsOnly(1);
    }

    @Test
    void aModeThatOnlyTheTailShowsStaysInTraining() {
        int[] modes = new int[500];
        Arrays.fill(modes, 470, 500, 1);
        Split split = Split.of(List.of(recordings(500).get(0).along(modes)), 0.2, 1, 0);
        assertThat(split.training()).extracting(Series::rows).containsExactly(400, 30);
    }

    @Test
    void ofFewRecordingsEachGivesItsTailUnlessThatIsTooShort() {
        List<Series> data = recordings(200, 100, 20);
        Split split = Split.of(data, 0.2, 1, 0);
        assertThat(split.training()).extracting(Series::rows).containsExactly(160, 80, 20);
        assertThat(judges(split)).extracting(Series::rows).containsExactly(40, 20);
        assertThat(judges(split).get(0).outputs[0]).isEqualTo(data.get(0).outputs[160]);
        assertThat(split.unlabelled().hasRowsLeft()).isTrue();
    }

    @Test
    void ofManyRecordingsTheLastAreHeldOutWhole() {
        List<Series> data = recordings(100, 100, 100, 100, 50, 50);
        Split split = Split.of(data, 0.2, 1, 0);
        assertThat(split.training()).isEqualTo(data.subList(0, 4));
        assertThat(judges(split))
                .extracting(series -> series.outputs[0])
                .containsExactly(data.get(4).outputs[0], data.get(5).outputs[0]);
    }

    @Test
    void aLastRecordingThatHoldsMostRowsGivesOnlyItsTail() {
        assertThat(judges(Split.of(recordings(20, 20, 20, 500), 0.2, 1, 0)))
                .extracting(Series::rows)
                .containsExactly(100);
    }

    @Test
    void theTailIsAShareOfTheMeasuredRows() {
        Split split = Split.of(List.of(recordings(500).get(0).blindFrom(200)), 0.2, 1, 0);
        assertThat(split.training()).extracting(Series::rows).containsExactly(160);
        assertThat(Split.measuredRows(judges(split))).isEqualTo(40);
    }

    @Test
    void tooFewRowsToJudgeByAreNotHeldOut() {
        Split split = Split.of(recordings(100), 0.2, 1, 0);
        assertThat(judges(split)).isEmpty();
        assertThat(split.training()).extracting(Series::rows).containsExactly(100);
    }
}

package org.switchid.report.internal.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;

class PackingTest {
    @Test
    void aRareStretchKeepsItsRowWhileFlickerIsMerged() {
        int[] modes =
                IntStream.range(0, 10_000).map(row -> row == 777 ? 2 : row % 2).toArray();
        Strip strip = Strip.of("", List.of("a", "b", "rare"), modes, 100);
        assertThat(strip.grain()).isGreaterThan(1);
        assertThat(strip.stretches().get(0)).isEqualTo(Strip.pack(IntStream.of(0, 9999)));
        assertThat(strip.stretches().get(2)).isEqualTo(Strip.pack(IntStream.of(777, 1)));
    }

    @Test
    void stampsKeepTheirOwnClockAndAGapGetsAnAnchor() {
        double six = (double) Instant.parse("2026-03-02T06:00:00Z").getEpochSecond();
        Recording stamped =
                timed("2026-03-02T06:00:00+02:00", "2026-03-02T06:00:10+02:00", "2026-03-02T07:00:00+02:00");
        assertThat(TimeAxis.of(List.of(stamped.withStep(10))).orElseThrow().anchors())
                .containsExactly(new double[] {0, six, 10}, new double[] {2, six + 3600, 10});
    }

    @Test
    void theMonthComesFirstWhereThatMakesMidnightOneStep() {
        double[] anchor = TimeAxis.of(List.of(timed("03/01/2026 23:59:59", "03/02/2026 00:00:00")))
                .orElseThrow()
                .anchors()
                .get(0);
        assertThat(Instant.ofEpochSecond((long) anchor[1])).isEqualTo("2026-03-01T23:59:59Z");
    }

    @Test
    void textsThatAreNoTimesGiveNoAxis() {
        assertThat(TimeAxis.of(List.of(timed("first", "second")))).isEmpty();
    }

    private static Recording timed(String... times) {
        return Recording.of(new double[0][], new double[times.length][1]).withTimes(List.of(times));
    }
}

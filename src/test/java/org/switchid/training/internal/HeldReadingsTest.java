package org.switchid.training.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.sensors.HeldReadings;

class HeldReadingsTest {
    @Test
    void onlyTheRepeatsOfASlowSensorAreLeftOut() {
        double[][] outputs = IntStream.range(0, 600)
                .mapToObj(t -> {
                    int reading = t / 3;
                    double slow = Math.sin(reading);
                    double timer = t / 10 % 2;
                    double oftenOff = t % 100 < 70 ? 0 : Math.sin(t);
                    double rounded = Math.rint(20 * Math.sin(t / 40.0));
                    return new double[] {slow, timer, oftenOff, rounded};
                })
                .toArray(double[][]::new);
        double[][] left = HeldReadings.withoutRepeats(List.of(new Series(new double[600][0], outputs, new int[600])))
                .get(0)
                .outputs;
        assertThat(IntStream.range(0, 4)
                        .mapToLong(o -> Arrays.stream(left)
                                .filter(row -> Double.isNaN(row[o]))
                                .count()))
                .containsExactly(400L, 0L, 0L, 0L);
        assertThat(left[3][0]).isEqualTo(Math.sin(1));
    }
}

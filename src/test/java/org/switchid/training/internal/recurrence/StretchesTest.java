package org.switchid.training.internal.recurrence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.RegressionTable;

class StretchesTest {
    private static Blocks blocks(int... lengths) {
        List<Series> data = Arrays.stream(lengths)
                .mapToObj(rows -> new Series(new double[rows][0], new double[rows][1], new int[rows]))
                .toList();
        return new Blocks(new RegressionTable(Design.ofOrder(0), data, new double[1]));
    }

    /** A set is worth the square of its sum over its size, which makes the cut one of least squares. */
    @Test
    void stretchesOfOneLevelBecomeOneMode() {
        int[] levels = {0, 0, 0, 5, 5, 9, 9, 9, 0, 5};
        Blocks blocks = blocks(100);
        Stretches stretches = new Stretches(
                blocks,
                IntStream.of(levels).mapToObj(level -> new double[] {1, level}).toArray(double[][]::new),
                sums -> sums[1] * sums[1] / sums[0]);
        assertThat(ModeAgreement.of(stretches.path(3), blocks.spread(levels)).accuracy())
                .isEqualTo(1);
        int[] highOrLow = IntStream.of(levels).map(Integer::signum).toArray();
        assertThat(ModeAgreement.of(stretches.path(2), blocks.spread(highOrLow)).accuracy())
                .isEqualTo(1);
    }

    @Test
    void aBlockEndsWhereARecordingDoes() {
        Blocks blocks = blocks(33, 67);
        assertThat(IntStream.of(29, 32, 33, 39, 40).map(blocks::of)).containsExactly(2, 2, 3, 3, 4);
    }
}

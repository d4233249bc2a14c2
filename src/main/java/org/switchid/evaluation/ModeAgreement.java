package org.switchid.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.switchid.data.internal.Assignment;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;

/** How well estimated modes match true ones, under the one-to-one renumbering that matches best. */
public final class ModeAgreement implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_MODES = 256;

    private final int[][] counts;
    private final int[] estimatedOfTrue;

    ModeAgreement(int[][] counts) {
        this.counts = counts;
        estimatedOfTrue = Assignment.maximise(counts);
    }

    /** Compares row by row. Rows in which either mode is {@link org.switchid.data.Recording#UNKNOWN_MODE} are left out. */
    public static ModeAgreement of(int[] truth, int[] estimated) {
        Checks.require(
                truth.length == estimated.length,
                "there are %d true modes and %d estimated ones",
                truth.length,
                estimated.length);
        int highest = truth.length == 0 ? 0 : Math.max(NumberUtils.max(truth), NumberUtils.max(estimated));
        int size = Math.max(0, checked(highest)) + 1;
        int[][] counts = new int[size][size];
        for (int row = 0; row < truth.length; row++) {
            if (truth[row] >= 0 && estimated[row] >= 0) {
                counts[truth[row]][estimated[row]]++;
            }
        }
        return new ModeAgreement(counts);
    }

    static int checked(int mode) {
        return Checks.inRange("the highest mode", mode, -1, MOST_MODES - 1);
    }

    int commonest() {
        return Vectors.argMax(Arrays.stream(counts)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray());
    }

    /** The number of rows compared. */
    public int rows() {
        return Arrays.stream(counts).flatMapToInt(Arrays::stream).sum();
    }

    /** The share of rows that are right under the best renumbering, from 0 to 1. */
    public double accuracy() {
        return share(mode -> counts[mode][estimatedOfTrue[mode]]);
    }

    /** The share of rows that are right with the numbers as they stand. */
    public double accuracyAsNumbered() {
        return share(mode -> counts[mode][mode]);
    }

    /** The share that always guessing the commonest true mode gets right. */
    public double baseline() {
        return (double) Arrays.stream(counts)
                        .mapToInt(row -> Arrays.stream(row).sum())
                        .max()
                        .orElseThrow()
                / rows();
    }

    /** True modes written in the estimate's numbering. Unknown ones, and those above all that were compared, stay. */
    public int[] toEstimatedNumbering(int[] truth) {
        return Arrays.stream(truth)
                .map(mode -> mode < 0 || mode >= counts.length ? mode : estimatedOfTrue[mode])
                .toArray();
    }

    private double share(IntUnaryOperator rightRows) {
        return (double) IntStream.range(0, counts.length).map(rightRows).sum() / rows();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "modes right in %.1f%% of %s; always guessing the commonest gets %.1f%%",
                100 * accuracy(),
                Phrases.count(rows(), "row"),
                100 * baseline());
    }
}

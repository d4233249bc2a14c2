package org.switchid.training.internal.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Vectors;

/**
 * How good a model is, in blocks of the rows that judge it. Higher is better. Two scores of the same rows can be paired.
 *
 * @param blocks whose mean is the score
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Score(double[] blocks) {
    /** The blocks of one split. */
    public static final int BLOCKS = 10;

    /** That of a model which must not be returned. */
    public static final Score FAILED = of(Double.NEGATIVE_INFINITY);

    /** A score of which nothing is known but its value. */
    public static Score of(double value) {
        return new Score(Vectors.filled(BLOCKS, value));
    }

    /** The mean of these values, which are in the order of their rows. */
    public static Score ofRows(double[] values) {
        double[] means = new double[BLOCKS];
        for (int i = 0; i < values.length; i++) {
            means[(int) ((long) i * BLOCKS / values.length)] += values[i] * BLOCKS / values.length;
        }
        return Vectors.allFinite(means) ? new Score(means) : FAILED;
    }

    public double mean() {
        return Vectors.sum(blocks) / blocks.length;
    }

    public boolean isFinite() {
        return Double.isFinite(mean());
    }

    public Score plus(double amount) {
        return new Score(Arrays.stream(blocks).map(block -> block + amount).toArray());
    }

    /** Of the difference from another score. Errors last, so it is the largest of those over blocks, pairs of blocks and folds. */
    public double standardError(Score other) {
        double[] differences = MathArrays.ebeSubtract(blocks, other.blocks);
        return IntStream.of(1, 2, BLOCKS)
                .filter(length -> differences.length > 2 * length)
                .mapToDouble(length -> {
                    double[] means = new double[differences.length / length];
                    Arrays.setAll(means, batch -> StatUtils.mean(differences, batch * length, length));
                    return Math.sqrt(StatUtils.variance(means) / means.length);
                })
                .max()
                .orElse(0);
    }
}

package org.switchid.training.internal.hmm;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StudentT;

/**
 * The density of every row in every mode. It is kept as the errors' squares, since logarithms and exponentials would be
 * most of EM's cost: with whole degrees of freedom, a t density is a small power of its kernel.
 */
final class Densities {
    /** Below this, a product of densities may have lost digits. */
    private static final double TINY = 1e-100;

    private final RegressionTable table;
    private final StudentT tails;
    private final double[][] squares;
    private final double[] logVolumes;
    private final double[][] partLogVolumes;

    /** Each mode's density of a whole row with no error, over the largest. */
    private final double[] peaks;

    private final double logPeak;
    private final double kernelScale;

    /** Twice the power of the kernel; 0 if that is no small whole number. */
    private final int power;

    /**
     * @param squares of each row's standardised errors, {@code [mode][row]}
     * @param logVolumes half the logarithm of the determinant of each mode's covariance
     * @param partLogVolumes the same for the rows that lack some outputs, {@code [mode][row]}
     */
    Densities(
            RegressionTable table,
            double freedom,
            StudentT tails,
            double[][] squares,
            double[] logVolumes,
            double[][] partLogVolumes) {
        this.table = table;
        this.tails = tails;
        this.squares = squares;
        this.logVolumes = logVolumes;
        this.partLogVolumes = partLogVolumes;
        double least = Arrays.stream(logVolumes).min().orElseThrow();
        peaks = Arrays.stream(logVolumes)
                .map(volume -> Math.exp(least - volume))
                .toArray();
        logPeak = tails.logDensity(table.outputs, 0) - least;
        kernelScale = 1 / (freedom - 2);
        power = freedom < 100 && freedom == Math.rint(freedom) ? (int) freedom + table.outputs : 0;
    }

    double logDensity(int mode, int row) {
        int count = table.measured[row];
        return count == 0
                ? 0
                : tails.logDensity(count, squares[mode][row])
                        - (count == table.outputs ? logVolumes[mode] : partLogVolumes[mode][row]);
    }

    /** How much a row counts in a mode's next fit. */
    double weight(int mode, int row) {
        return tails.weight(table.measured[row], squares[mode][row]);
    }

    /**
     * Writes each mode's density of a row, over a factor whose logarithm it returns.
     *
     * @param known the only mode that the row may have, or -1
     */
    double relative(int row, int known, double[] result) {
        if (known >= 0) {
            Arrays.fill(result, 0);
            result[known] = 1;
            return logDensity(known, row);
        }
        double sum = 0;
        for (int mode = 0; power > 0 && table.measured[row] == table.outputs && mode < result.length; mode++) {
            double kernel = 1 / (1 + kernelScale * squares[mode][row]);
            double density = (power & 1) == 0 ? peaks[mode] : peaks[mode] * Math.sqrt(kernel);
            for (int left = power >> 1; left > 0; left >>= 1, kernel *= kernel) {
                density *= (left & 1) == 0 ? 1 : kernel;
            }
            result[mode] = density;
            sum += density;
        }
        if (sum > TINY) {
            return logPeak;
        }
        for (int mode = 0; mode < result.length; mode++) {
            result[mode] = logDensity(mode, row);
        }
        return Vectors.softmax(result);
    }
}

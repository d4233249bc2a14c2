package org.switchid.benchmark.scoreboard;

import java.util.Arrays;
import org.apache.commons.math3.distribution.HypergeometricDistribution;

/** Adjusted mutual information, after Vinh, Epps and Bailey, with the arithmetic mean of the entropies. */
final class MutualInformation {
    private MutualInformation() {}

    static double adjusted(int[] first, int[] second) {
        int n = first.length;
        int[] rows = new int[Arrays.stream(first).max().orElseThrow() + 1];
        int[] columns = new int[Arrays.stream(second).max().orElseThrow() + 1];
        int[][] both = new int[rows.length][columns.length];
        for (int t = 0; t < n; t++) {
            rows[first[t]]++;
            columns[second[t]]++;
            both[first[t]][second[t]]++;
        }
        double shared = 0;
        double expected = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                shared += information(both[i][j], rows[i], columns[j], n);
                HypergeometricDistribution chance = new HypergeometricDistribution(null, n, rows[i], columns[j]);
                for (int count = chance.getSupportLowerBound(); count <= chance.getSupportUpperBound(); count++) {
                    expected += chance.probability(count) * information(count, rows[i], columns[j], n);
                }
            }
        }
        return (shared - expected) / ((entropy(rows, n) + entropy(columns, n)) / 2 - expected);
    }

    private static double information(double count, double row, double column, double n) {
        return count == 0 ? 0 : count / n * Math.log(n * count / (row * column));
    }

    private static double entropy(int[] counts, int n) {
        return Arrays.stream(counts)
                .mapToDouble(count -> information(count, count, count, n))
                .sum();
    }
}

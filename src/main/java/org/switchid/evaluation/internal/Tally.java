package org.switchid.evaluation.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Running means and standard deviations of some columns. NaN is left out, and a column without values has 0 for both. */
final class Tally {
    final double[] counts;
    final double[] means;
    private final double[] squares;

    Tally(int columns) {
        counts = new double[columns];
        means = new double[columns];
        squares = new double[columns];
    }

    static Tally[] array(int length, int columns) {
        return Stream.generate(() -> new Tally(columns)).limit(length).toArray(Tally[]::new);
    }

    void add(int column, double value) {
        if (Double.isFinite(value)) {
            double before = value - means[column];
            counts[column]++;
            means[column] += before / counts[column];
            squares[column] += before * (value - means[column]);
        }
    }

    void add(double[] values) {
        for (int column = 0; column < values.length; column++) {
            add(column, values[column]);
        }
    }

    /** The counts, then the means, then the standard deviations. */
    double[] packed() {
        DoubleStream spreads =
                IntStream.range(0, counts.length).mapToDouble(i -> Math.sqrt(squares[i] / Math.max(1, counts[i])));
        return Stream.of(Arrays.stream(counts), Arrays.stream(means), spreads)
                .flatMapToDouble(part -> part)
                .toArray();
    }
}

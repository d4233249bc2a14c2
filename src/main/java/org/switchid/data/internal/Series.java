package org.switchid.data.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;

/**
 * A recording in scaled units, row by row, as the numerical code reads it. Slices share the rows, and nobody writes to
 * them.
 */
public final class Series {
    /** No rows. */
    public static final Series NONE = new Series(new double[0][], new double[0][], new int[0]);

    /** {@code [row][input]}. */
    public final double[][] inputs;

    /** {@code [row][output]}, NaN where not measured. */
    public final double[][] outputs;

    /** The modes that are imposed, with {@link Recording#UNKNOWN_MODE} elsewhere. */
    public final int[] known;

    /** Wraps the arrays without copying them. */
    public Series(double[][] inputs, double[][] outputs, int[] known) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.known = known;
    }

    /** Scales a recording. Its known modes are imposed. */
    public static Series of(Recording recording, Scaling scaling) {
        double[][] inputs = new double[recording.rows()][scaling.inputs().size()];
        double[][] outputs = new double[recording.rows()][scaling.outputs().size()];
        for (int row = 0; row < recording.rows(); row++) {
            for (int i = 0; i < inputs[row].length; i++) {
                inputs[row][i] = scaling.inputs().get(i).apply(recording.input(row, i));
            }
            for (int i = 0; i < outputs[row].length; i++) {
                outputs[row][i] = scaling.outputs().get(i).apply(recording.output(row, i));
            }
        }
        return new Series(inputs, outputs, recording.modes());
    }

    /** The rows of all the series together. */
    public static int rows(List<Series> data) {
        return data.stream().mapToInt(series -> series.rows()).sum();
    }

    /** What a log-density of the measured outputs loses when it goes from scaled units to the user's. */
    public static double logSpread(List<Series> data, Scaling scaling) {
        double sum = 0;
        for (int o = 0; o < scaling.outputs().size(); o++) {
            int output = o;
            long count = data.stream()
                    .flatMap(series -> Arrays.stream(series.outputs))
                    .filter(row -> !Double.isNaN(row[output]))
                    .count();
            sum += count * Math.log(scaling.outputs().get(o).spread());
        }
        return sum;
    }

    /** The same rows, all in one mode, which may be the unknown one. */
    public static List<Series> inMode(List<Series> data, int mode) {
        return data.stream()
                .map(series -> {
                    int[] modes = new int[series.rows()];
                    Arrays.fill(modes, mode);
                    return series.along(modes);
                })
                .toList();
    }

    /** The number of output values that were measured. */
    public long measuredValues() {
        long count = 0;
        for (double[] row : outputs) {
            for (double value : row) {
                count += Double.isNaN(value) ? 0 : 1;
            }
        }
        return count;
    }

    /** The number of rows. */
    public int rows() {
        return known.length;
    }

    /** The rows from {@code from} up to, but without, {@code to}. */
    public Series slice(int from, int to) {
        return new Series(
                Arrays.copyOfRange(inputs, from, to),
                Arrays.copyOfRange(outputs, from, to),
                Arrays.copyOfRange(known, from, to));
    }

    /** These rows and then the other's. */
    public Series followedBy(Series other) {
        return new Series(
                ArrayUtils.addAll(inputs, other.inputs),
                ArrayUtils.addAll(outputs, other.outputs),
                ArrayUtils.addAll(known, other.known));
    }

    /** The same with other modes imposed. */
    public Series along(int[] modes) {
        return new Series(inputs, outputs, modes);
    }

    /** The same with every output from this row on not measured. */
    public Series blindFrom(int row) {
        return blind(Math.min(row, rows()), rows());
    }

    /** The same with every output before this row not measured. */
    public Series blindBefore(int row) {
        return blind(0, row);
    }

    /** The same with the outputs of only one row in so many measured, from this row on. */
    public Series thinned(int stride, int first) {
        double[][] seen = blindFrom(0).outputs;
        for (int t = first; t < seen.length; t += stride) {
            seen[t] = outputs[t];
        }
        return new Series(inputs, seen, known);
    }

    private Series blind(int from, int to) {
        double[][] seen = outputs.clone();
        Arrays.fill(seen, from, to, Vectors.filled(outputs[0].length, Double.NaN));
        return new Series(inputs, seen, known);
    }
}

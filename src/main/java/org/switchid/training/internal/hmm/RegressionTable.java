package org.switchid.training.internal.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.Activations;

/**
 * The rows of several series, one after another, as a switching regression reads them: 1, the inputs, for each lag the
 * outputs and the inputs, the features, and last the outputs to explain. A missing output is filled with its last value.
 */
public final class RegressionTable {
    /** The regressors. */
    public final Design design;

    /** The number of rows. */
    public final int size;

    /** The number of inputs. */
    public final int inputs;

    /** The number of outputs. */
    public final int outputs;

    /** The number of regressors. */
    public final int regressors;

    /** {@code [regressor or output][row]}. */
    final double[][] columns;

    /** {@code [row][regressor or output]}. */
    final double[][] rows;

    /** {@code [row][output]}, NaN where not measured. */
    final double[][] targets;

    /** How many of each row's outputs are to be explained: none where its lags lie before the recording. */
    final int[] measured;

    /** Whether any row has some of its outputs, and not all. */
    final boolean hasParts;

    final boolean[] startsSeries;
    final double[] noiseFloors;

    /** A table of data in which every output is measured somewhere, and has at least this variance of noise. */
    public RegressionTable(Design design, List<Series> data, double[] noiseFloors) {
        this.design = design;
        this.noiseFloors = noiseFloors;
        size = Series.rows(data);
        inputs = data.get(0).inputs[0].length;
        outputs = noiseFloors.length;
        regressors = 1 + inputs + design.lags().size() * (inputs + outputs) + design.features();
        columns = new double[regressors + outputs][size];
        targets = data.stream().flatMap(series -> Arrays.stream(series.outputs)).toArray(double[][]::new);
        measured = new int[size];
        startsSeries = new boolean[size];
        int first = 0;
        for (Series series : data) {
            fill(series, first);
            first += series.rows();
        }
        hasParts = Arrays.stream(measured).anyMatch(count -> count > 0 && count < outputs);
        addFeatures();
        rows = new double[size][columns.length];
        for (int t = 0; t < size; t++) {
            for (int i = 0; i < columns.length; i++) {
                rows[t][i] = columns[i][t];
            }
        }
    }

    private void fill(Series series, int first) {
        startsSeries[first] = true;
        Arrays.fill(columns[0], first, first + series.rows(), 1);
        int next = delay(series.inputs, 0, first, 1);
        for (int lag : design.lags()) {
            next = delay(series.inputs, lag, first, delay(series.outputs, lag, first, next));
        }
        delay(series.outputs, 0, first, regressors);
        for (int t = design.reach(); t < series.rows(); t++) {
            for (double value : series.outputs[t]) {
                measured[first + t] += Double.isNaN(value) ? 0 : 1;
            }
        }
    }

    /** Writes a column for each signal, from this column on, and returns the next column. */
    private int delay(double[][] signals, int lag, int firstRow, int firstColumn) {
        for (int i = 0; i < signals[0].length; i++) {
            int signal = i;
            double held = Arrays.stream(signals)
                    .mapToDouble(row -> row[signal])
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElse(0);
            for (int t = 0; t < signals.length; t++) {
                double value = signals[Math.max(0, t - lag)][i];
                held = Double.isNaN(value) ? held : value;
                columns[firstColumn + i][firstRow + t] = held;
            }
        }
        return firstColumn + signals[0].length;
    }

    /**
     * Each feature bends one recent variable, which is how most plants are nonlinear. The bends are spread evenly over its usual
     * range, so the same design always has the same features, and a regression can move from one table to another.
     */
    private void addFeatures() {
        int linear = regressors - design.features();
        int variables = Math.min(linear - 1, 2 * inputs + outputs);
        for (int f = 0; f < design.features(); f++) {
            int bends = (design.features() - f % variables + variables - 1) / variables;
            double slope = Math.max(1.5, bends / 2.5);
            double[] feature = columns[linear + f];
            int bend = f / variables;
            Arrays.fill(feature, slope * 3.5 * (0.5 - (bend + 0.5) / bends));
            Vectors.addScaled(feature, slope, columns[1 + f % variables]);
            Activations.tanh(feature, 0, size);
        }
    }

    /** A copy of a regressor over all rows, or after the regressors of an output. */
    public double[] column(int index) {
        return columns[index].clone();
    }

    /** A copy of a row. */
    public double[] row(int row) {
        return rows[row].clone();
    }

    /** A copy of a row's outputs, NaN where they are not to be explained. */
    public double[] targets(int row) {
        return measured[row] == 0 ? Vectors.filled(outputs, Double.NaN) : targets[row].clone();
    }

    /** How many of a row's outputs are to be explained. */
    public int measured(int row) {
        return measured[row];
    }

    /** The rows that a path puts in one mode, and that have anything to explain. */
    public int[] rowsOf(int mode, int[] path) {
        return IntStream.range(0, size)
                .filter(t -> path[t] == mode && measured[t] > 0)
                .toArray();
    }

    /** Whether a row is the first of its recording. */
    public boolean startsSeries(int row) {
        return startsSeries[row];
    }

    /** The number of changes of mode within the recordings. */
    public int switches(int[] path) {
        int switches = 0;
        for (int t = 1; t < size; t++) {
            switches += !startsSeries[t] && path[t] != path[t - 1] ? 1 : 0;
        }
        return switches;
    }
}

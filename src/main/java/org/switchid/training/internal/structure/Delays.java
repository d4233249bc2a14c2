package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.switchid.data.Columns;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.training.internal.regression.NormalEquations;
import org.switchid.training.internal.sampling.Sample;

/**
 * Each input's dead time. Training sees the inputs shifted by it, and the finished model gets a chain of states that does the
 * shifting, so that it is an ordinary model to everything that runs it.
 */
public final class Delays {
    /** The name of each input's delay in rows, among a model's statistics. */
    public static final String STATISTIC = "inputs.delays";

    private static final int OUTPUT_LAGS = 10;
    private static final int MOST_INPUT_LAGS = 120;
    private static final int MOST_REGRESSORS = 240;
    private static final int SAMPLE_ROWS = 10_000;

    /** The lags after a delay that must be left to show the response. */
    private static final int RESPONSE = 5;

    /** The log-likelihood that a lag's coefficient must gain. Three times chance, and still little, for a delay too long cannot be mended. */
    private static final double PRICE_OF_A_LAG = 1.5;

    /** An input whose lags gain less than this each tells too little for its delay to be known. */
    private static final double CLEAR_EFFECT = 2;

    /** A shorter shift costs more states than the dynamics would need for it. */
    private static final int SHORTEST = 2;

    /** The filter's time for a row grows with the cube of the states. */
    private static final int MOST_STATES = 120;

    private final int[] rows;

    private Delays(int[] rows) {
        this.rows = rows;
    }

    /** No delay for any of these inputs. */
    public static Delays none(int inputs) {
        return new Delays(new int[inputs]);
    }

    /** The first lags of each input that add nothing to a long regression on past inputs and outputs. */
    public static Delays of(List<Series> data) {
        List<Series> sample = Sample.of(data, SAMPLE_ROWS);
        int inputs = data.get(0).inputs[0].length;
        int outputs = data.get(0).outputs[0].length;
        int lags = Math.min(
                Math.min(
                        MOST_INPUT_LAGS,
                        sample.stream().mapToInt(Series::rows).max().orElseThrow() / 5),
                (Math.min(MOST_REGRESSORS, Series.rows(sample) / 6) - OUTPUT_LAGS * outputs) / Math.max(1, inputs));
        if (inputs == 0 || lags <= RESPONSE + SHORTEST) {
            return none(inputs);
        }
        int width = 1 + OUTPUT_LAGS * outputs + lags * inputs + outputs;
        NormalEquations moments = new NormalEquations(width);
        long count = sample.stream()
                .mapToLong(series -> add(series, lags, width, moments))
                .sum();
        int[] rows = IntStream.range(0, inputs)
                .map(input -> count < 3L * width ? 0 : delay(gains(moments.matrix(), count, input, lags, outputs)))
                .toArray();
        return Arrays.stream(rows).sum() > MOST_STATES ? none(inputs) : new Delays(rows);
    }

    /** Adds the rows [1, past outputs, each input from its oldest lag to this row, outputs], and returns their number. */
    private static long add(Series series, int lags, int width, NormalEquations moments) {
        double[] row = new double[width];
        long count = 0;
        for (int t = Math.max(OUTPUT_LAGS, lags); t < series.rows(); t++) {
            int at = 0;
            row[at++] = 1;
            for (int lag = 1; lag <= OUTPUT_LAGS; lag++) {
                for (double value : series.outputs[t - lag]) {
                    row[at++] = value;
                }
            }
            for (int input = 0; input < series.inputs[t].length; input++) {
                for (int lag = lags - 1; lag >= 0; lag--) {
                    row[at++] = series.inputs[t - lag][input];
                }
            }
            System.arraycopy(series.outputs[t], 0, row, at, width - at);
            if (Vectors.allFinite(row)) {
                moments.add(1, row);
                count++;
            }
        }
        return count;
    }

    /**
     * What each lag of an input adds to the log-likelihood of the outputs, given its older lags and all else. With
     * that input ordered last, the outputs' rows of the moments' Cholesky factor hold just those gains.
     */
    private static double[] gains(DMatrixRMaj moments, long count, int input, int lags, int outputs) {
        int size = moments.numRows;
        int first = 1 + OUTPUT_LAGS * outputs + input * lags;
        int[] order = IntStream.concat(
                        IntStream.range(0, size - outputs).filter(i -> i < first || i >= first + lags),
                        IntStream.concat(IntStream.range(first, first + lags), IntStream.range(size - outputs, size)))
                .toArray();
        DMatrixRMaj factor = CommonOps_DDRM.extract(moments, order, size, order, size, null);
        IntStream.range(0, size).forEach(i -> factor.add(i, i, 1e-10 * count));
        double[] gains = new double[lags];
        if (DecompositionFactory_DDRM.chol(size, true).decompose(factor)) {
            for (int o = size - outputs; o < size; o++) {
                int output = o;
                double squares = IntStream.rangeClosed(size - outputs, o)
                        .mapToDouble(j -> Math.pow(factor.get(output, j), 2))
                        .sum();
                for (int lag = 0; lag < lags; lag++) {
                    double explained = Math.pow(factor.get(o, size - outputs - 1 - lag), 2);
                    gains[lag] += 0.5 * count * Math.log1p(explained / squares) / outputs;
                    squares += explained;
                }
            }
        }
        return gains;
    }

    /** One row less than the lags that are best left out, since the maps can use an input in its own row. */
    private static int delay(double[] gains) {
        double[] saved = new double[gains.length - RESPONSE];
        for (int lags = 1; lags < saved.length; lags++) {
            saved[lags] = saved[lags - 1] + PRICE_OF_A_LAG - gains[lags - 1];
        }
        int silent = Vectors.argMax(saved);
        boolean responds = Arrays.stream(gains, silent, gains.length).sum() > CLEAR_EFFECT * gains.length;
        return responds && silent - 1 >= SHORTEST ? silent - 1 : 0;
    }

    /** The data with each input as it was so many rows before. The first rows, which have no such past, are left out. */
    public List<Series> shifted(List<Series> data) {
        int longest = Arrays.stream(rows).max().orElse(0);
        return longest == 0
                ? data
                : data.stream()
                        .filter(series -> series.rows() > longest)
                        .map(series -> shifted(series, longest))
                        .toList();
    }

    private Series shifted(Series series, int first) {
        Series rest = series.slice(first, series.rows());
        double[][] inputs = new double[rest.rows()][rows.length];
        for (int t = 0; t < inputs.length; t++) {
            for (int i = 0; i < rows.length; i++) {
                inputs[t][i] = series.inputs[first + t - rows[i]][i];
            }
        }
        return new Series(inputs, rest.outputs, rest.known);
    }

    /** A model of shifted inputs, whose hidden layers have this activation, as one of the inputs as they come. */
    public SwitchingModel restored(SwitchingModel model, Activation activation) {
        return Arrays.stream(rows).sum() == 0 ? model : new DelayLine(rows, model.states()).before(model, activation);
    }

    /** The model with these delays among its statistics. */
    public SwitchingModel notedIn(SwitchingModel model) {
        return Statistics.with(
                model, STATISTIC, Arrays.stream(rows).asDoubleStream().toArray());
    }

    /** A sentence on each delay. */
    public List<String> reasons(Columns columns) {
        return IntStream.range(0, rows.length)
                .filter(i -> rows[i] > 0)
                .mapToObj(i -> "input '" + columns.inputs().get(i) + "' is delayed by " + rows[i]
                        + " rows, in as many further states: the outputs show nothing of it sooner")
                .toList();
    }
}

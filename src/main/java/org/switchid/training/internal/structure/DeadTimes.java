package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.init.Subspace;
import org.switchid.training.internal.regression.NormalEquations;
import org.switchid.training.internal.sampling.Sample;

/** Proposes each input's delay, from a long regression. */
public final class DeadTimes {

    private static final int OUTPUT_LAGS = 10;
    /** Also of all delays together, since the filter's time for a row grows with the cube of the states. */
    private static final int MOST_INPUT_LAGS = 120;

    /** The lags after a delay that must be left to show the response. */
    private static final int RESPONSE = 5;

    /** An input whose lags gain less than this each tells too little for its delay to be known. */
    private static final double CLEAR_EFFECT = 2;

    private DeadTimes() {}

    /** The first lags of each input that add nothing to a long regression on past inputs and outputs. */
    public static Delays of(List<Series> data) {
        List<Series> sample = Sample.of(data, Sample.LARGE);
        int inputs = data.get(0).inputs[0].length;
        int outputs = data.get(0).outputs[0].length;
        int lags = Math.min(
                Math.min(
                        MOST_INPUT_LAGS,
                        sample.stream().mapToInt(Series::rows).max().orElseThrow() / 5),
                (Math.min(Subspace.MOST_REGRESSORS, Series.rows(sample) / 6) - OUTPUT_LAGS * outputs)
                        / Math.max(1, inputs));
        if (inputs == 0 || lags <= RESPONSE) {
            return Delays.none(inputs);
        }
        int width = 1 + OUTPUT_LAGS * outputs + lags * inputs + outputs;
        NormalEquations moments = new NormalEquations(width);
        long count = sample.stream()
                .mapToLong(series -> add(series, lags, width, moments))
                .sum();
        int[] rows = IntStream.range(0, inputs)
                .map(input ->
                        count < 3L * width ? 0 : delay(gains(moments.matrix(), count, input, lags, outputs), count))
                .toArray();
        return Arrays.stream(rows).sum() > MOST_INPUT_LAGS
                ? Delays.none(inputs)
                : new Delays(Arrays.stream(rows).boxed().toList());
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

    /** One row less than the lags that are best left out by Schwarz's rule, since the maps can use an input in its own row. */
    private static int delay(double[] gains, long count) {
        double[] saved = new double[gains.length - RESPONSE];
        for (int lags = 1; lags < saved.length; lags++) {
            saved[lags] = saved[lags - 1] + 0.5 * Math.log((double) count) - gains[lags - 1];
        }
        int silent = Vectors.argMax(saved);
        boolean responds = Arrays.stream(gains, silent, gains.length).sum() > CLEAR_EFFECT * gains.length;
        return responds ? Math.max(0, silent - 1) : 0;
    }
}

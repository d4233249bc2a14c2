package org.switchid.benchmark.scoreboard;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;

/** The simple baselines, and the errors by which they are compared with models. */
final class Rivals {
    private static final int LAGS = 12;

    private Rivals() {}

    /** The one-step RMSE from a row on, of a regression of the one output on its last 12 values that learned from the rows before. */
    static double arx(double[] values, int firstTestRow) {
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                Arrays.copyOfRange(values, LAGS, firstTestRow),
                IntStream.range(LAGS, firstTestRow)
                        .mapToObj(t -> Arrays.copyOfRange(values, t - LAGS, t))
                        .toArray(double[][]::new));
        double[] slopes = regression.estimateRegressionParameters();
        return rmse(
                firstTestRow,
                values.length,
                t -> values[t]
                        - slopes[0]
                        - IntStream.range(0, LAGS)
                                .mapToDouble(i -> slopes[1 + i] * values[t - LAGS + i])
                                .sum());
    }

    /** A model's RMSE so many rows ahead over that of repeating the last value: the geometric mean over the outputs. */
    static double overLastValue(Inference model, List<Recording> tests, int horizon) {
        List<Scores.Output> outputs = Scores.of(
                        tests.stream().map(test -> model.predict(test, horizon)).toList(), tests, LAGS + horizon)
                .outputs();
        return StatUtils.geometricMean(IntStream.range(0, outputs.size())
                .mapToDouble(o -> outputs.get(o).rmse() / lastValue(tests, o, horizon))
                .toArray());
    }

    private static double lastValue(List<Recording> tests, int output, int horizon) {
        return Math.sqrt(tests.stream()
                .flatMapToDouble(test -> IntStream.range(LAGS + horizon, test.rows())
                        .mapToDouble(t -> Math.pow(test.output(t, output) - test.output(t - horizon, output), 2)))
                .filter(Double::isFinite)
                .average()
                .orElseThrow());
    }

    /** The percentage of the rows that have the commonest label. */
    static double commonestLabel(List<Recording> tests) {
        int[] truth =
                tests.stream().flatMapToInt(test -> Arrays.stream(test.modes())).toArray();
        return 100 * ModeAgreement.of(truth, new int[truth.length]).accuracy();
    }

    /** The best fit rate of these values for the first output, from a row on. */
    static double bfr(double[] modelled, Recording measured, int from) {
        double[] values = measured.outputColumn(0);
        double spread = Math.sqrt(StatUtils.populationVariance(values, from, values.length - from));
        return 100 * (1 - rmse(from, values.length, t -> values[t] - modelled[t]) / spread);
    }

    static double rmse(int from, int to, IntToDoubleFunction error) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(error)
                .map(value -> value * value)
                .average()
                .orElseThrow());
    }
}

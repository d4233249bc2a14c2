package org.switchid.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;

/** The rules that an engineer would try first. Each gives a score for every row, which is larger where the row is stranger. */
final class SimpleAlarms {

    private SimpleAlarms() {}

    private static double[][] rows(Recording recording) {
        return IntStream.range(0, recording.rows()).mapToObj(recording::outputs).toArray(double[][]::new);
    }

    /** Hotelling's T², by the training rows' mean and covariance. */
    static Function<Recording, double[]> hotelling(Recording train) {
        double[] mean = IntStream.range(0, train.columns().outputs().size())
                .mapToDouble(o -> StatUtils.mean(train.outputColumn(o)))
                .toArray();
        RealMatrix precision = new SingularValueDecomposition(new Covariance(rows(train)).getCovarianceMatrix())
                .getSolver()
                .getInverse();
        return test -> Arrays.stream(rows(test))
                .map(row -> MathArrays.ebeSubtract(row, mean))
                .mapToDouble(row -> MathArrays.linearCombination(row, precision.operate(row)))
                .toArray();
    }

    /** The largest z-score of any output's mean over 15 rows, by the recording's own first 40. */
    static double[] ownScores(Recording recording) {
        double[] scores = new double[recording.rows()];
        for (int o = 0; o < recording.columns().outputs().size(); o++) {
            double[] values = recording.outputColumn(o);
            for (int t = 40; t < values.length; t++) {
                scores[t] = Math.max(
                        scores[t],
                        Math.abs(StatUtils.mean(values, t - 14, 15) - StatUtils.mean(values, 0, 40))
                                / Math.sqrt(StatUtils.variance(values, 0, 40)));
            }
        }
        return scores;
    }

    /** Flags the rows whose score passes all but this share of those of the usual recordings. */
    static Function<Recording, IntPredicate> above(
            Function<Recording, double[]> score, double share, List<Recording> usual) {
        double limit = StatUtils.percentile(
                usual.stream().map(score).flatMapToDouble(Arrays::stream).toArray(), 100 * (1 - share));
        return recording -> {
            double[] scores = score.apply(recording);
            return t -> scores[t] > limit;
        };
    }
}

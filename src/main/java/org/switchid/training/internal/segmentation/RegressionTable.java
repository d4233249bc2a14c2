package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;

/** The rows of several series, one after another, as a switching regression reads them. */
final class RegressionTable {
    /** {@code [regressor][row]}. */
    final double[][] columns;

    /** {@code [row][regressor]}. */
    final double[][] rows;

    /** {@code [row][output]}, NaN where a value is not to be regressed. */
    final double[][] targets;

    final int[] known;
    final boolean[] startsSeries;

    /** Whether every row has all of its targets or none, so that the outputs can share their normal equations. */
    final boolean outputsAlike;

    RegressionTable(Regressors regressors, List<Series> data) {
        int total = Series.rows(data);
        columns = new double[regressors.count()][total];
        rows = new double[total][regressors.count()];
        targets = new double[total][];
        known = new int[total];
        startsSeries = new boolean[total];
        double[] nothing = Vectors.filled(data.get(0).outputs[0].length, Double.NaN);
        int first = 0;
        for (Series series : data) {
            startsSeries[first] = true;
            double[][] own = regressors.columns(series);
            for (int t = 0; t < series.rows(); t++) {
                targets[first + t] = regressors.usable(series, t) ? series.outputs[t] : nothing;
                known[first + t] = series.known[t];
                for (int i = 0; i < own.length; i++) {
                    columns[i][first + t] = own[i][t];
                    rows[first + t][i] = own[i][t];
                }
            }
            first += series.rows();
        }
        outputsAlike = Arrays.stream(targets).allMatch(row -> Vectors.allFinite(row) || !Vectors.anyMeasured(row));
    }
}

package org.switchid.benchmark;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.switchid.data.Recording;
import org.switchid.inference.Trajectory;

/**
 * How the first output's mean ± 1.96 standard deviations did.
 *
 * @param coverage the percentage of values inside
 * @param score the mean width plus 40 times each miss, so that widening alone gains nothing
 */
public record IntervalScore(double coverage, double score) {
    public static IntervalScore of(List<Trajectory> runs, List<Recording> measured, int skip) {
        DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
        int inside = 0;
        for (int r = 0; r < runs.size(); r++) {
            for (int t = skip; t < runs.get(r).rows(); t++) {
                double reach = 1.96 * runs.get(r).std(t, 0);
                double miss =
                        Math.abs(runs.get(r).output(t, 0) - measured.get(r).output(t, 0)) - reach;
                inside += miss < 0 ? 1 : 0;
                scores.accept(2 * reach + 40 * Math.max(0, miss));
            }
        }
        return new IntervalScore(100.0 * inside / scores.getCount(), scores.getAverage());
    }
}

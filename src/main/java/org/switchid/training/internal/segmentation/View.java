package org.switchid.training.internal.segmentation;

import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;

/** One way in which modes may differ: a kind of switching regression on the data, and how well one mode does there. */
final class View {

    /** More change no ranking. */
    static final int REWEIGHTINGS = 2;

    /** In the log-density of a row. */
    private static final double LEAST_REACH = 0.05;

    final RegressionTable table;
    final Tying tying;

    /** The evidence of one mode. */
    final double baseline;

    private final int modes;

    /** More than reweighting will add to the evidence of any path. */
    private final double reach;

    View(RegressionTable table, Tying tying, int modes) {
        this.table = table;
        this.tying = tying;
        this.modes = modes;
        int[] single = new int[table.size];
        SwitchingRegression regression =
                new SwitchingRegression(table, 1, tying, ModeRegressions.USUAL_FREEDOM, 0, single);
        double first = regression.evidence(single);
        baseline = regression.reweighted(REWEIGHTINGS).evidence(single);
        reach = 2 * Math.abs(baseline - first) + LEAST_REACH * table.size;
    }

    /** A regression along a path, from which EM can start. */
    SwitchingRegression along(int[] path, double switchCost) {
        return new SwitchingRegression(table, modes, tying, ModeRegressions.USUAL_FREEDOM, switchCost, path);
    }

    /** How much better than one mode the modes of this path explain the rows, after paying for their coefficients. */
    double gain(int[] path) {
        return gainIfAbove(path, Double.NEGATIVE_INFINITY);
    }

    /** The same, unless a first, unweighted fit shows that it cannot reach this gain: then that fit's. */
    double gainIfAbove(int[] path, double least) {
        SwitchingRegression regression = along(path, 0);
        double first = regression.evidence(path) - baseline;
        return first + reach < least
                ? first
                : regression.reweighted(REWEIGHTINGS).evidence(path) - baseline;
    }
}

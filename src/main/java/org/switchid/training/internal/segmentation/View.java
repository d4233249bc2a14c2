package org.switchid.training.internal.segmentation;

import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;

/** One way in which modes may differ: a kind of switching regression on the data, and how well one mode does there. */
final class View {
    /** Tails heavy enough for spikes and for the rows after a switch, and light enough to tell variances apart. */
    private static final double DEGREES_OF_FREEDOM = 5;

    /** More change no ranking. */
    private static final int REWEIGHTINGS = 2;

    final RegressionTable table;
    final Tying tying;

    /** The evidence of one mode. */
    final double baseline;

    private final int modes;

    View(RegressionTable table, Tying tying, int modes) {
        this.table = table;
        this.tying = tying;
        this.modes = modes;
        baseline = evidence(1, new int[table.size]);
    }

    /** A regression along a path, from which EM can start. */
    SwitchingRegression along(int[] path, double switchCost) {
        return new SwitchingRegression(table, modes, tying, DEGREES_OF_FREEDOM, switchCost, path);
    }

    /** How much better than one mode the modes of this path explain the rows, after paying for their coefficients. */
    double gain(int[] path) {
        return evidence(modes, path) - baseline;
    }

    private double evidence(int count, int[] path) {
        return new SwitchingRegression(table, count, tying, DEGREES_OF_FREEDOM, 0, path)
                .reweighted(REWEIGHTINGS)
                .evidence(path);
    }
}

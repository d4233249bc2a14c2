package org.switchid.training.internal.mstep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Switcher;
import org.switchid.model.Transitions;

/** Transition probabilities from the switches along mode paths. */
public final class TransitionCounts {
    /** Added to every count, so that a switch that was not seen stays possible and no row is empty. A forbidden switch gets none. */
    public static final double PRIOR_COUNT = 0.1;

    private TransitionCounts() {}

    /** Sets the matrix from the counts, and the first row's probabilities from the modes' shares. See {@link SwitchCosts}. */
    public static void update(Switcher switcher, int modes, List<Series> paths, double switchCost) {
        double[][] counts = new double[modes][];
        Arrays.setAll(
                counts,
                from -> Arrays.stream(switcher.row(from))
                        .map(old -> old == 0 ? 0 : PRIOR_COUNT)
                        .toArray());
        for (Series series : paths) {
            for (int t = 1; t < series.rows(); t++) {
                counts[series.known[t - 1]][series.known[t]]++;
            }
        }
        for (int from = 0; from < modes; from++) {
            for (int to = 0; to < modes; to++) {
                counts[from][to] *= from == to ? 1 : Math.exp(-switchCost);
            }
        }
        double[] shares = Arrays.stream(counts).mapToDouble(Vectors::normalise).toArray();
        Vectors.normalise(shares);
        switcher.set(counts, shares);
    }

    /** The same as a chain in which no switch is forbidden. */
    public static Transitions of(int modes, List<Series> paths, double switchCost) {
        Switcher switcher = new Switcher(modes, null);
        update(switcher, modes, paths, switchCost);
        return Transitions.markov(
                        IntStream.range(0, modes).mapToObj(switcher::row).toArray(double[][]::new))
                .startingFrom(switcher.row(switcher.start()));
    }

    /** The number of rows in each mode. */
    public static int[] rows(int modes, List<Series> paths) {
        int[] rows = new int[modes];
        paths.forEach(series -> Arrays.stream(series.known).forEach(mode -> rows[mode]++));
        return rows;
    }
}

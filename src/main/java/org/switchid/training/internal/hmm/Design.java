package org.switchid.training.internal.hmm;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a switching regression regresses a row's outputs on, beside 1 and that row's inputs.
 *
 * @param lags the earlier rows whose inputs and outputs count, by their distance, nearest first
 * @param features the number of tanh features of all those, which let modes differ in their nonlinearity alone
 */
public record Design(List<Integer> lags, int features) {
    /** How often a design with features bends each recent signal of a small plant. With fewer, a few waves of a sine are lost. */
    private static final int BENDS = 8;

    private static final int MOST_LAGGED_SIGNALS = 18;

    /** The last so many rows; none gives levels. */
    public static Design ofOrder(int order) {
        return new Design(IntStream.rangeClosed(1, order).boxed().toList(), 0);
    }

    /** The last row, and bends in its signals and in this row's inputs. */
    public static Design bent(int inputs, int outputs) {
        return new Design(List.of(1), BENDS * Math.min(3, 2 * inputs + outputs));
    }

    /** The most lags that keep a regression on so many signals quick, and leave it ten rows for each regressor. */
    public static int longestOrder(int rows, int signals) {
        return Math.min(MOST_LAGGED_SIGNALS, rows / 10) / signals;
    }

    /** How far back it looks. */
    public int reach() {
        return lags.isEmpty() ? 0 : lags.get(lags.size() - 1);
    }
}

package org.switchid.training.internal.shooting;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.scoring.FreeRun;

/**
 * Made-up rows that hold a model to the best linear one where no data lie: inputs several times as large as the real ones, with
 * the linear model's outputs. They count very little, and so move only what the data leave open.
 *
 * @param rows of no known mode
 * @param variance of each one's error, as if they were measurements
 */
public record FarRows(Series rows, double variance) {

    private static final int FEWEST_ROWS = 300;

    /** A miss by the linear model's own error, at that scale, costs as much as so many rows' errors. */
    private static final double WORTH = 30;

    /** On short data it costs no more than this share of the plant's moves. */
    private static final double MOST_SHARE = 0.125;

    /** For a linear model that has this mean squared error on these data. */
    public static FarRows of(Dynamics linear, double error, List<Series> data) {
        Series longest = Collections.max(data, Comparator.comparingInt(Series::rows));
        int rows = (int) Math.min(longest.rows(), Math.max(FEWEST_ROWS, 10 * TimeScale.of(data)));
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        int[] unknown = new int[rows];
        Arrays.fill(unknown, Recording.UNKNOWN_MODE);
        FreeRun run = new FreeRun(linear, new double[linear.states]);
        for (int t = 0; t < rows; t++) {
            inputs[t] = MathArrays.scale(FreeRun.FARTHER, longest.inputs[t]);
            run.step(inputs[t], Recording.UNKNOWN_MODE);
            outputs[t] = run.output.clone();
        }
        return new FarRows(
                new Series(inputs, outputs, unknown),
                FreeRun.FARTHER * FreeRun.FARTHER * error * rows / Math.min(WORTH, MOST_SHARE * TimeScale.moves(data)));
    }
}

package org.switchid.training.internal.sampling;

import java.util.List;
import org.switchid.data.internal.Series;

/** How slowly a plant moves, for lengths that should follow the plant and not its sampling step. */
public final class TimeScale {
    private TimeScale() {}

    /** The rows over which the outputs usually move by one standard deviation, or half the longest recording if they never do. */
    public static double of(List<Series> data) {
        int longest = data.stream().mapToInt(Series::rows).max().orElse(0);
        int lag = 1;
        while (2 * lag < longest && meanSquaredMove(data, lag) < 1) {
            lag = Math.max(lag + 1, (int) (1.25 * lag));
        }
        return lag;
    }

    /** The measured values over the time scale: about how many of them say something new. */
    public static double moves(List<Series> data) {
        return data.stream().mapToLong(Series::measuredValues).sum() / of(data);
    }

    private static double meanSquaredMove(List<Series> data, int lag) {
        int stride = 1 + Series.rows(data) / 2000;
        double squares = 0;
        int count = 0;
        for (Series series : data) {
            for (int t = lag; t < series.rows(); t += stride) {
                for (int o = 0; o < series.outputs[t].length; o++) {
                    double move = series.outputs[t][o] - series.outputs[t - lag][o];
                    squares += Double.isNaN(move) ? 0 : move * move;
                    count += Double.isNaN(move) ? 0 : 1;
                }
            }
        }
        return squares / Math.max(1, count);
    }
}

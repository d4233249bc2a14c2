package org.switchid.training.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.TimeScale;

/**
 * What linear models of rising order show of a plant's free run.
 *
 * @param order the lowest that a higher one does not clearly beat
 * @param error that order's RMSE, in the outputs' standard deviations
 * @param integrates whether its slowest pole cannot be told from 1
 */
public record LinearPlant(int order, double error, boolean integrates) {
    private static final int HORIZON = 10;
    private static final int HIGHEST_ORDER = 12;

    /** The share of the RMSE that one more state must remove, and that two must, as a pair of poles may. */
    private static final double ONE_STATE = 0.01;

    private static final double TWO_STATES = 0.1;

    /** A pole whose time constant is more than this share of the longest recording has no time to show that it is no integrator. */
    private static final double ENDLESS = 0.2;

    /** In fewer rows every slow plant would pass for one. */
    private static final int FEWEST_ROWS_TO_INTEGRATE = 200;

    private static final int FEWEST_STATES = 3;

    /**
     * Fits orders from 1 up, unless the rows allow no fit.
     *
     * @param templates a linear model of one mode for each number of states
     */
    public static Optional<LinearPlant> of(IntFunction<SwitchingModel> templates, List<Series> data, Workers workers) {
        double timeScale = TimeScale.of(data);
        List<Series> sample = Sample.of(data, (int) Math.max(8000, 30 * timeScale));
        int inputs = data.get(0).inputs[0].length;
        int outputs = data.get(0).outputs[0].length;
        long values = sample.stream().mapToLong(Series::measuredValues).sum();
        List<Optional<LinearStart>> fits = new ArrayList<>();
        int order = 1;
        for (boolean rising = true; rising; ) {
            fits.addAll(workers.map(
                    IntStream.rangeClosed(fits.size() + 1, order + 2).boxed().toList(),
                    states -> LinearStart.fit(templates.apply(states), sample, HORIZON, workers::checkpoint)));
            // What a further state gains by chance, after Akaike, if errors last half as long as the outputs' moves.
            double chance = 0.5 * (inputs + outputs + 1) * Math.max(2, timeScale) / values;
            int next = error(fits, order + 1) < (1 - ONE_STATE - chance) * error(fits, order)
                    ? order + 1
                    : error(fits, order + 2) < (1 - TWO_STATES - 2 * chance) * error(fits, order) ? order + 2 : order;
            rising = next > order && next < HIGHEST_ORDER;
            order = next;
        }
        int found = order;
        return fits.get(found - 1).map(fit -> new LinearPlant(found, error(fits, found), integrates(fit, sample)));
    }

    private static double error(List<Optional<LinearStart>> fits, int order) {
        return fits.get(order - 1).map(fit -> Math.sqrt(fit.error)).orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether a fit to these rows has a pole that cannot be told from 1. */
    public static boolean integrates(LinearStart fit, List<Series> data) {
        int longest = data.stream().mapToInt(Series::rows).max().orElseThrow();
        return longest >= FEWEST_ROWS_TO_INTEGRATE
                && fit.slowestPole().stream().anyMatch(pole -> Math.abs(pole - 1) * ENDLESS * longest < 1);
    }

    /** The states for networks. Distortion hides a plant's weaker states from a linear fit, so they get half as many again. */
    public int statesOfNetworks() {
        return integrates ? order + (order - 1) / 2 : Math.max(FEWEST_STATES, order + order / 2);
    }
}

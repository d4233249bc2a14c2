package org.switchid.benchmark;

import java.lang.management.ManagementFactory;
import java.util.function.BiFunction;
import org.switchid.benchmark.baseline.Trainee;
import org.switchid.data.Recording;
import org.switchid.inference.DivergenceException;
import org.switchid.plants.PaperPlants;

/**
 * One contestant's run towards a free-run BFR.
 *
 * @param seconds of this thread's processor time in training, up to the target or the cap
 * @param passes the rows read, over the rows of the training record
 * @param bfr the best that was seen
 */
record Heat(double seconds, double passes, double bfr) {
    static final double TARGET = 94;
    static final int ROWS = 1000;

    /** An LSTM that learns from slices cannot know a record's first state, so nobody's first rows are scored. */
    private static final int UNSCORED = 50;

    /** Scoring waits until the rows read have grown by this factor, which bounds how much a time is overstated. */
    private static final double SCORING_GROWTH = 1.05;

    /** Makes an untrained model of a record from a seed. */
    interface Entrant extends BiFunction<Recording, Long, Trainee> {}

    /** Trains on the seed's record and scores on a fresh one. Neither building the model nor scoring is timed. */
    static Heat run(Entrant entrant, long seed, double capSeconds) {
        Recording fresh = PaperPlants.twoMode().record(3000, -seed);
        Trainee trainee = entrant.apply(PaperPlants.twoMode().record(ROWS, seed), seed);
        double seconds = 0;
        long rows = 0;
        double best = Double.NEGATIVE_INFINITY;
        while (best < TARGET && seconds < capSeconds) {
            double nextScoring = Math.max((double) rows + ROWS, rows * SCORING_GROWTH);
            double begin = threadSeconds();
            try {
                while (rows < nextScoring) {
                    rows += trainee.advance();
                }
            } catch (DivergenceException e) {
                return new Heat(capSeconds, (double) rows / ROWS, best);
            }
            seconds += threadSeconds() - begin;
            best = Math.max(best, Errors.of(trainee::simulate, fresh, UNSCORED).bfr());
        }
        return new Heat(seconds, (double) rows / ROWS, best);
    }

    static double threadSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    boolean arrived() {
        return bfr >= TARGET;
    }
}

package org.switchid.inference;

import java.time.LocalDateTime;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.WallClock;

/**
 * Follows a system row by row, in the user's units. {@link #update} and the getters of single numbers allocate nothing. A filter
 * has a state, so each thread needs its own. The getters of the last row throw an {@link IllegalStateException} before the first.
 * Not for others to implement: a release may add methods.
 */
public interface OnlineFilter {
    /**
     * Gives the time of the row to come, as a {@link org.switchid.model.Season} counts it. A model with seasons needs that before the
     * first row of a recording, and after a gap or a change of the clock. Between those, rows lie one sampling step apart.
     */
    default void at(double time) {}

    /** The same for a stamp of the data's own clock. */
    default void at(LocalDateTime time) {
        at(WallClock.DAY * time.toLocalDate().toEpochDay() + time.toLocalTime().toNanoOfDay() / 1e9);
    }

    /** Takes a row in which no output was measured. */
    void update(double[] inputs);

    /**
     * Takes a row. A row that is refused leaves the filter as it was.
     *
     * @param outputs NaN where not measured
     * @throws DivergenceException if the state is no longer finite; {@link #reset} the filter then
     */
    void update(double[] inputs, double[] outputs);

    /** The likeliest mode of the last row. */
    int mode();

    /** The probability of a mode in the last row, given the outputs up to it. */
    double probability(int mode);

    /** Every mode's probability in the last row. */
    double[] probabilities();

    /** One entry of the last row's mean state. */
    double state(int index);

    /** The last row's mean state. */
    double[] state();

    /** The mean of an output in the last row, from that row's inputs and the outputs before it. */
    double output(int output);

    /** The standard deviation that goes with {@link #output}. */
    double std(int output);

    /** The interval that goes with {@link #output}, as in {@link Trajectory#interval}. */
    Interval interval(int output, double probability);

    /** Whether an output of the last row was passed over as an outlier. */
    boolean isOutlier(int output);

    /** How strange the last row is, as in {@link Alarms#novelty}. */
    double novelty();

    /** Whether the last row is stranger than this share of usual rows, such as {@link Alarms#FALSE_ALARMS}. */
    boolean isAlarm(double falseAlarms);

    /** The index of the output that is most to blame for the last row's novelty. */
    int blame();

    /** The last row's novelty with its kind and size, as an {@link EventDetector} takes it. */
    default Event.Evidence evidence() {
        return new Event.Evidence(novelty(), Event.Kind.SHIFT, blame(), 0);
    }

    /** The log-density of all outputs measured so far. */
    double logLikelihood();

    /**
     * The rows to come, one for each row of inputs, with their intervals. One row gives the next output. The filter stays
     * where it is.
     */
    Trajectory forecast(double[]... futureInputs);

    /** Futures of the same rows in which the noise and the modes are drawn, as in {@link Inference#sample}. The filter stays where it is. */
    default Stream<Recording> sample(int count, long seed, double[]... futureInputs) {
        throw new UnsupportedOperationException(getClass().getName() + " draws no samples");
    }

    /** Goes back to the start of a recording. */
    void reset();

    /** Everything that the rows so far have left in the filter, fit to store. Its size does not grow with the rows. */
    byte[] snapshot();

    /**
     * Goes to where a filter of the same kind on the same model stood, and gives the same numbers from there on.
     *
     * @throws org.switchid.data.BadInputException for any other snapshot, which leaves the filter as it was
     */
    void restore(byte[] snapshot);
}

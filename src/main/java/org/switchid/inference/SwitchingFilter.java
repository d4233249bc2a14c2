package org.switchid.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.ScaledRow;
import org.switchid.model.SwitchingModel;

/**
 * Follows a system row by row, in the user's units. {@link #update} and the getters of single values allocate nothing. A
 * filter has a state, so each thread needs its own: get one from {@link Inference#filter()}.
 */
public final class SwitchingFilter {
    private final SwitchingModel model;
    private final Dynamics dynamics;
    private final ModeFilter filter;
    private final ModeFilter ahead;
    private final ScaledRow row;
    private final double[] logSpreads;

    private double logLikelihood;
    private boolean started;

    SwitchingFilter(SwitchingModel model) {
        this.model = model;
        dynamics = Dynamics.of(model);
        filter = new ModeFilter(dynamics);
        ahead = new ModeFilter(dynamics);
        row = new ScaledRow(model.scaling());
        logSpreads = model.scaling().outputs().stream()
                .mapToDouble(scale -> Math.log(scale.spread()))
                .toArray();
    }

    /** Takes a row in which no output was measured. */
    public void update(double[] inputs) {
        update(inputs, row.unmeasured);
    }

    /**
     * Takes a row. A row that is refused leaves the filter as it was.
     *
     * @param outputs NaN where not measured
     * @throws DivergenceException if the state is no longer finite; {@link #reset} the filter then
     */
    public void update(double[] inputs, double[] outputs) {
        row.set(inputs, outputs);
        logLikelihood += filter.step(row.input, row.output, Recording.UNKNOWN_MODE);
        for (int o = 0; o < outputs.length; o++) {
            logLikelihood -= Double.isNaN(outputs[o]) || dynamics.isRedundant(o, outputs) ? 0 : logSpreads[o];
        }
        started = true;
    }

    /** The likeliest mode of the last row. */
    public int mode() {
        return Vectors.argMax(afterRow().shares);
    }

    /** The probability of a mode in the last row, given the outputs up to it. */
    public double probability(int mode) {
        return afterRow().shares[mode];
    }

    /** Every mode's probability in the last row. */
    public double[] probabilities() {
        return afterRow().shares.clone();
    }

    /** One entry of the last row's mean state. */
    public double state(int index) {
        return filter.state(index);
    }

    /** The last row's mean state. */
    public double[] state() {
        return IntStream.range(0, dynamics.states).mapToDouble(filter::state).toArray();
    }

    /** The mean of an output in the last row, from that row's inputs and the outputs before it. */
    public double output(int output) {
        return row.mean(afterRow().prediction, output);
    }

    /** The standard deviation that goes with {@link #output}. */
    public double std(int output) {
        return row.std(afterRow().prediction, output);
    }

    /** Whether an output of the last row was passed over as an outlier. */
    public boolean isOutlier(int output) {
        return afterRow().passedOver[output];
    }

    /** The log-density of all outputs measured so far. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /**
     * The rows to come, one for each row of inputs, with their intervals. One row gives the next output. The filter stays
     * where it is.
     */
    public Trajectory forecast(double[]... futureInputs) {
        Checks.require(futureInputs.length > 0, "a forecast needs at least one row of inputs");
        double[][] outputs = new double[futureInputs.length][];
        Arrays.fill(outputs, row.unmeasured);
        Series future = Series.of(Recording.of(model.columns(), futureInputs, outputs), model.scaling());
        ahead.set(filter);
        return new Trajectory(Kind.PREDICTION, 0, model, Track.of(ahead, dynamics, future));
    }

    /** Goes back to the start of a recording. */
    public void reset() {
        filter.reset();
        logLikelihood = 0;
        started = false;
    }

    private ModeFilter afterRow() {
        if (!started) {
            throw new IllegalStateException("the filter has not been given a row yet");
        }
        return filter;
    }
}

package org.switchid.inference;

import java.util.Arrays;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.inference.internal.streaming.Readout;
import org.switchid.inference.internal.streaming.Snapshots;
import org.switchid.model.SwitchingModel;

/** The streaming filter of a model that stays as it is. Get one from {@link Inference#filter()}. */
public final class SwitchingFilter implements OnlineFilter {
    private final SwitchingModel model;
    private final Dynamics dynamics;
    private final ModeFilter filter;

    private final Readout readout;
    private final Snapshots snapshots;

    /** Whether a row has had {@link #correct}, and not yet {@link #advance}. */
    private boolean halfway;

    /** A snapshot holds what the rows to come need, which the last row's covariance is not. */
    private boolean restored;

    SwitchingFilter(SwitchingModel model) {
        this.model = model;
        dynamics = Dynamics.of(model);
        filter = new ModeFilter(dynamics);

        readout = new Readout(model, dynamics, filter);
        snapshots = new Snapshots(model, false, readout::copy);
    }

    @Override
    public void at(double time) {
        readout.row.at(time);
    }

    @Override
    public void update(double[] inputs) {
        update(inputs, readout.row.unmeasured);
    }

    @Override
    public void update(double[] inputs, double[] outputs) {
        correct(inputs, outputs);
        halfway = false;
        filter.advance(readout.row.input);
    }

    /**
     * The first half of {@link #update}, for a controller: it takes a row's outputs. The state, its covariance and the modes' probabilities are then that row's. {@link #advance} must follow.
     *
     * @param inputs those that acted while the outputs were read, which are usually the last row's. They matter only to a feedthrough or a gate
     */
    public void correct(double[] inputs, double[] outputs) {
        requireWholeRow();
        readout.row.set(inputs, outputs);
        readout.record(filter.correct(readout.row.input, readout.row.output, Recording.UNKNOWN_MODE));
        halfway = true;
        restored = false;
    }

    /** The second half: these inputs, which may have been chosen from the corrected state, move it to the next row. Allocates nothing. */
    public void advance(double[] inputs) {
        if (!halfway) {
            throw new IllegalStateException("advance ends a row, and so must follow correct");
        }
        readout.row.replaceInputs(inputs);
        filter.advance(readout.row.input);
        halfway = false;
    }

    private void requireWholeRow() {
        if (halfway) {
            throw new IllegalStateException("the filter is in the middle of a row: call advance first");
        }
    }

    /** The covariance that goes with {@link #state()}, with the spread between the modes. After {@link #restore} it needs a new row. */
    public double[][] stateCovariance() {
        if (restored) {
            throw new IllegalStateException(
                    "a snapshot does not hold the last row's covariance: give the filter a row first");
        }
        return filter.stateCovariance();
    }

    @Override
    public Trajectory forecast(double[]... futureInputs) {
        ScaledRows future = scaled(future(futureInputs));
        return new Trajectory(
                Kind.PREDICTION,
                0,
                model,
                Track.of(copy(), dynamics, future.series()).withSeasons(future));
    }

    @Override
    public Stream<Recording> sample(int count, long seed, double[]... futureInputs) {
        Recording rows = future(futureInputs);
        return Samples.of(model, copy(), rows, scaled(rows), 0, count, seed);
    }

    private Recording future(double[][] inputs) {
        requireWholeRow();
        Checks.require(inputs.length > 0, "a forecast needs at least one row of inputs");
        double[][] outputs = new double[inputs.length][];
        Arrays.fill(outputs, readout.row.unmeasured);
        return Recording.of(model.columns(), inputs, outputs);
    }

    private ScaledRows scaled(Recording future) {
        ScaledRow ahead = new ScaledRow(model);
        ahead.follow(readout.row);
        return ahead.take(future);
    }

    private ModeFilter copy() {
        ModeFilter ahead = new ModeFilter(dynamics);
        ahead.set(filter);
        return ahead;
    }

    @Override
    public void reset() {
        filter.reset();
        readout.reset();
        halfway = false;
        restored = false;
    }

    @Override
    public int mode() {
        return Vectors.argMax(readout.shares());
    }

    @Override
    public double probability(int mode) {
        return readout.shares()[mode];
    }

    @Override
    public double[] probabilities() {
        return readout.shares().clone();
    }

    @Override
    public double state(int index) {
        return readout.state(index);
    }

    @Override
    public double[] state() {
        return readout.state();
    }

    @Override
    public double output(int output) {
        return readout.output(output);
    }

    @Override
    public double std(int output) {
        return readout.std(output);
    }

    @Override
    public Interval interval(int output, double probability) {
        return readout.interval(output, probability);
    }

    @Override
    public boolean isOutlier(int output) {
        return readout.isOutlier(output);
    }

    @Override
    public double novelty() {
        return readout.novelty();
    }

    @Override
    public boolean isAlarm(double falseAlarms) {
        return readout.isAlarm(falseAlarms);
    }

    @Override
    public int blame() {
        return readout.blame();
    }

    @Override
    public Event.Evidence evidence() {
        return readout.evidence();
    }

    @Override
    public double logLikelihood() {
        return readout.logLikelihood();
    }

    @Override
    public byte[] snapshot() {
        requireWholeRow();
        return snapshots.take();
    }

    @Override
    public void restore(byte[] snapshot) {
        snapshots.restore(snapshot);
        halfway = false;
        restored = true;
    }

    @Override
    public String toString() {
        return "SwitchingFilter of " + model;
    }
}

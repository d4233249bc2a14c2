package org.switchid.inference;

import java.util.Arrays;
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
    private final ModeFilter ahead;
    private final ScaledRow aheadRow;
    private final Readout readout;
    private final Snapshots snapshots;

    SwitchingFilter(SwitchingModel model) {
        this.model = model;
        dynamics = Dynamics.of(model);
        filter = new ModeFilter(dynamics);
        ahead = new ModeFilter(dynamics);
        aheadRow = new ScaledRow(model);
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
        readout.row.set(inputs, outputs);
        readout.record(filter.step(readout.row.input, readout.row.output, Recording.UNKNOWN_MODE));
    }

    @Override
    public Trajectory forecast(double[]... futureInputs) {
        Checks.require(futureInputs.length > 0, "a forecast needs at least one row of inputs");
        double[][] outputs = new double[futureInputs.length][];
        Arrays.fill(outputs, readout.row.unmeasured);
        aheadRow.follow(readout.row);
        ScaledRows future = aheadRow.take(Recording.of(model.columns(), futureInputs, outputs));
        ahead.set(filter);
        return new Trajectory(
                Kind.PREDICTION,
                0,
                model,
                Track.of(ahead, dynamics, future.series()).withSeasons(future));
    }

    @Override
    public void reset() {
        filter.reset();
        readout.reset();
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
    public double logLikelihood() {
        return readout.logLikelihood();
    }

    @Override
    public byte[] snapshot() {
        return snapshots.take();
    }

    @Override
    public void restore(byte[] snapshot) {
        snapshots.restore(snapshot);
    }

    @Override
    public String toString() {
        return "SwitchingFilter of " + model;
    }
}

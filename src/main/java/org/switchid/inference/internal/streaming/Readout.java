package org.switchid.inference.internal.streaming;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.data.Scale;
import org.switchid.inference.Event;
import org.switchid.inference.Interval;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.StateCopier;
import org.switchid.inference.internal.StudentT;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.model.SwitchingModel;

/** What a streaming filter says of its last row, in the user's units. */
public final class Readout {
    /** Where the caller scales each row. */
    public final ScaledRow row;

    private final Dynamics dynamics;
    private final Scale[] scales;
    private final double[] logSpreads;
    private final StudentT tails;
    private final NoveltyDetector detector;
    private ModeFilter filter;
    private double logLikelihood;
    private boolean started;

    /** Before any row of this filter. */
    public Readout(SwitchingModel model, Dynamics dynamics, ModeFilter filter) {
        this.dynamics = dynamics;
        this.filter = filter;
        row = new ScaledRow(model);
        scales = model.scaling().outputs().toArray(Scale[]::new);
        logSpreads = Arrays.stream(scales)
                .mapToDouble(scale -> Math.log(scale.spread()))
                .toArray();
        tails = new StudentT(model.degreesOfFreedom(), 1);
        detector = new NoveltyDetector(model);
    }

    /** Answers from this filter from now on. */
    public void follow(ModeFilter other) {
        filter = other;
    }

    /** The filter has taken the {@link #row}, with this log-density in scaled units. */
    public void record(double logDensity) {
        logLikelihood += logDensity;
        for (int o = 0; o < scales.length; o++) {
            logLikelihood -= Double.isNaN(row.output[o]) || dynamics.isRedundant(o, row.output) ? 0 : logSpreads[o];
        }
        detector.observe(filter, row.input, row.output, row.read);
        started = true;
    }

    public double[] shares() {
        return afterRow().shares;
    }

    public double state(int index) {
        return filter.state(index);
    }

    public double[] state() {
        return IntStream.range(0, dynamics.states).mapToDouble(filter::state).toArray();
    }

    public double output(int output) {
        return scales[output].undo(afterRow().prediction.mean(output) + row.season[output]);
    }

    public double std(int output) {
        return scales[output].spread() * Math.sqrt(afterRow().prediction.variance(output));
    }

    public Interval interval(int output, double probability) {
        Scale scale = scales[output];
        return afterRow()
                .prediction
                .interval(output, probability, tails, new Scale(scale.undo(row.season[output]), scale.spread()));
    }

    public boolean isOutlier(int output) {
        return afterRow().passedOver[output];
    }

    public double novelty() {
        afterRow();
        return detector.novelty();
    }

    public boolean isAlarm(double falseAlarms) {
        return novelty() > NoveltyDetector.threshold(falseAlarms);
    }

    public int blame() {
        afterRow();
        return detector.blamed();
    }

    public Event.Evidence evidence() {
        afterRow();
        return detector.evidence();
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** Forgets the rows. The caller resets the filter. */
    public void reset() {
        detector.reset();
        row.reset();
        logLikelihood = 0;
        started = false;
    }

    /** Saves or restores it, with the filter that it follows. That is all the state of a filter that does not adapt. */
    public void copy(StateCopier copier) {
        filter.copy(copier);
        detector.copy(copier);
        logLikelihood = copier.copy(logLikelihood);
        started = copier.copy(started);
        row.copy(copier);
    }

    private ModeFilter afterRow() {
        if (!started) {
            throw new IllegalStateException("the filter has not been given a row yet");
        }
        return filter;
    }
}

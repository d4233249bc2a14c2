package org.switchid.training.internal.scoring;

import java.util.function.IntConsumer;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.novelty.Channels;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.model.SwitchingModel;

/**
 * What the slow tests see of one piece of a recording.
 *
 * @param modes the likeliest of each row
 * @param outputs NaN where missing or passed over
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Trace(int[] modes, double[][] inputs, double[][] outputs, double[][] innovations) {

    static Trace of(SwitchingModel model, Dynamics dynamics, Series series) {
        ModeFilter filter = new ModeFilter(dynamics);
        NoveltyDetector detector = new NoveltyDetector(model);
        Trace trace = new Trace(
                new int[series.rows()], series.inputs, new double[series.rows()][], new double[series.rows()][]);
        for (int t = 0; t < series.rows(); t++) {
            filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
            detector.observe(filter, series.inputs[t], series.outputs[t], series.outputs[t]);
            trace.modes[t] = detector.mode();
            trace.outputs[t] = detector.trusted.clone();
            trace.innovations[t] = detector.innovations.clone();
        }
        return trace;
    }

    int rows() {
        return modes.length;
    }

    /** Gives the channels one row after another. */
    void replay(Channels channels, IntConsumer afterRow) {
        channels.reset();
        for (int t = 0; t < rows(); t++) {
            channels.add(modes[t], inputs[t], outputs[t], innovations[t]);
            afterRow.accept(t);
        }
    }
}

package org.switchid.inference;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.Sampler;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;

/** Draws runs as recordings in the user's units. */
final class Samples {
    private Samples() {}

    /**
     * Runs over these rows from where a filter stands, drawn as the stream asks for them. The filter takes the first rows as they were measured, and is then no longer the caller's.
     *
     * @param like the same rows, whose inputs and times each run has
     */
    static Stream<Recording> of(
            SwitchingModel model, ModeFilter start, Recording like, ScaledRows rows, int warmup, int count, long seed) {
        Checks.inRange("the number of samples", count, 1, Integer.MAX_VALUE);
        Series series = rows.series();
        int[] firstModes = new int[series.rows()];
        double[][] first = new double[model.columns().outputs().size()][series.rows()];
        for (int t = 0; t < warmup; t++) {
            start.step(series.inputs[t], series.outputs[t], series.known[t]);
            firstModes[t] = Vectors.argMax(start.shares);
            for (int o = 0; o < first.length; o++) {
                first[o][t] = Double.isNaN(like.output(t, o))
                        ? inUsersUnits(model, rows, t, o, start.prediction.mean(o))
                        : like.output(t, o);
            }
        }
        double[][] inputs = IntStream.range(0, like.columns().inputs().size())
                .mapToObj(like::inputColumn)
                .toArray(double[][]::new);
        return new SplittableRandom(seed).longs(count).mapToObj(own -> {
            Sampler sampler =
                    new Sampler(Dynamics.of(model), start, model.degreesOfFreedom(), new SplittableRandom(own));
            int[] modes = firstModes.clone();
            double[][] outputs = Vectors.copy(first);
            for (int t = warmup; t < modes.length; t++) {
                modes[t] = sampler.step(series.inputs[t], series.known[t]);
                for (int o = 0; o < outputs.length; o++) {
                    outputs[o][t] = inUsersUnits(model, rows, t, o, sampler.output[o]);
                }
            }
            return RecordingAccess.get()
                    .withValues(like.withoutModes(), inputs, outputs)
                    .withModes(modes);
        });
    }

    private static double inUsersUnits(SwitchingModel model, ScaledRows rows, int row, int output, double value) {
        return model.scaling().outputs().get(output).undo(value + rows.season(output, row));
    }
}

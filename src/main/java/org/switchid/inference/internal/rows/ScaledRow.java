package org.switchid.inference.internal.rows;

import java.util.function.IntToDoubleFunction;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.inference.internal.StateCopier;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;

/** One row after another from the user's units to what a model's maps see. Allocates nothing for a row. */
public final class ScaledRow {
    /** The last row's scaled inputs. */
    public final double[] input;

    /** The last row's scaled outputs, without their seasons. */
    public final double[] output;

    /** The last row's outputs as they were read. */
    public final double[] read;

    /** What was taken off the scaled ones. */
    public final double[] season;

    /** Outputs of which none was measured. */
    public final double[] unmeasured;

    private final SwitchingModel model;
    private final Scale[] inputScales;
    private final Scale[] outputScales;
    private final Season[] seasons;
    private final WildInputs wild;
    private final double step;

    /** Of the row to come; NaN if it is not known. */
    private double time = Double.NaN;

    /** At the start of a recording. */
    public ScaledRow(SwitchingModel model) {
        this.model = model;
        inputScales = model.scaling().inputs().toArray(Scale[]::new);
        outputScales = model.scaling().outputs().toArray(Scale[]::new);
        seasons = model.seasons().toArray(Season[]::new);
        wild = new WildInputs(model);
        step = model.samplingStep().orElse(Double.NaN);
        input = new double[inputScales.length];
        output = new double[outputScales.length];
        season = new double[outputScales.length];
        read = new double[outputScales.length];
        unmeasured = Vectors.filled(outputScales.length, Double.NaN);
    }

    /** Takes the time of the row to come. */
    public void at(double next) {
        if (!Double.isFinite(next)) {
            throw new BadInputException("the time is " + next);
        }
        time = next;
    }

    /** Checks and takes a row. */
    public void set(double[] inputs, double[] outputs) {
        if (seasons.length > 0 && Double.isNaN(time)) {
            throw new BadInputException(
                    "the model has seasons, and so needs the row's time: call OnlineFilter.at first");
        }
        scale("input", inputs, inputScales, input, false);
        scale("output", outputs, outputScales, output, true);
        adjust(input, output);
        Vectors.copyInto(outputs, read);
    }

    /** Checks and takes other inputs for the same row. They are a program's choice, and so never wild. */
    public void replaceInputs(double[] inputs) {
        scale("input", inputs, inputScales, input, false);
    }

    private void adjust(double[] scaledInputs, double[] scaledOutputs) {
        wild.screen(scaledInputs);
        for (int o = 0; seasons.length > 0 && o < season.length; o++) {
            season[o] = 0;
            for (Season one : seasons) {
                season[o] += one.value(time, o) / outputScales[o].spread();
            }
            scaledOutputs[o] -= season[o];
        }
        time += step;
    }

    /** Takes a recording's rows. If it has no times, they follow the last row at the model's step. */
    public ScaledRows take(Recording recording) {
        boolean timed = seasons.length > 0
                && (Double.isNaN(time + step) || !recording.times().isEmpty());
        if (timed) {
            Seasons.requireTimes(model, recording);
        }
        IntToDoubleFunction times = WallClock.of(recording);
        Series series = Series.of(recording, model.scaling());
        double[][] taken = new double[seasons.length == 0 ? 0 : season.length][series.rows()];
        for (int t = 0; t < series.rows(); t++) {
            if (timed) {
                at(times.applyAsDouble(t));
            }
            adjust(series.inputs[t], series.outputs[t]);
            for (int o = 0; o < taken.length; o++) {
                taken[o][t] = season[o];
            }
        }
        return new ScaledRows(series, taken);
    }

    /** Goes back to the start of a recording, whose time is not known. */
    public void reset() {
        time = Double.NaN;
        wild.reset();
    }

    /** Goes to where another on the same model stands. */
    public void follow(ScaledRow other) {
        time = other.time;
        wild.set(other.wild);
    }

    /** Saves or restores it. A model of an earlier release has nothing here. */
    public void copy(StateCopier copier) {
        wild.copy(copier);
        if (seasons.length > 0) {
            time = copier.copy(time);
            copier.copy(season);
        }
    }

    private static void scale(String what, double[] values, Scale[] scales, double[] scaled, boolean mayBeMissing) {
        if (values.length != scales.length) {
            throw new BadInputException(
                    "the row has " + values.length + " " + what + "s, but the model " + scales.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i]) || (Double.isNaN(values[i]) && !mayBeMissing)) {
                throw new BadInputException(what + " " + i + " is " + values[i]);
            }
            scaled[i] = scales[i].apply(values[i]);
        }
    }
}

package org.switchid.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Applicability;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.inference.internal.rows.InputWarnings;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;

/**
 * What a model says about recordings. A recording's columns are taken in the model's order. Its known modes play no part,
 * except in {@link #simulateAlongModes}. A model with seasons needs its times. Immutable and thread-safe. Every method throws a {@link DivergenceException}
 * rather than return a number that is not finite.
 */
public final class Inference {
    private final SwitchingModel model;

    private Inference(SwitchingModel model) {
        this.model = model;
    }

    /** Inference with this model. */
    public static Inference of(SwitchingModel model) {
        return new Inference(model);
    }

    /** Segments with {@link Decoder#BEAM}, or with the decoder that the model was trained with if that was another. */
    public Trajectory segment(Recording recording) {
        return segment(recording, Decoding.usual(model));
    }

    /** The decoded modes, their probabilities, and one-step predictions along those modes. */
    public Trajectory segment(Recording recording, Decoder decoder) {
        return Piecewise.segment(model, decoder).apply(Piece.of(recording));
    }

    /** Predicts one step ahead. */
    public Trajectory predict(Recording recording) {
        return predict(recording, 1);
    }

    /** Row t's outputs from the measured outputs up to row t - horizon, and its mode and state from those up to row t. */
    public Trajectory predict(Recording recording, int horizon) {
        return Piecewise.predict(model, horizon).apply(Piece.of(recording));
    }

    /**
     * The rows that follow a recording, from all its outputs and the inputs of {@code future}, whose outputs are not read, and whose times may be left out. Row
     * h, counted from 1, is what {@link #predict(Recording, int)} says of it at horizon h.
     */
    public Trajectory forecast(Recording past, Recording future) {
        Dynamics dynamics = Dynamics.of(model);
        Applicability.requireColumns(model, past);
        Applicability.requireColumns(model, future);
        ScaledRow rows = new ScaledRow(model);
        Series series = rows.take(past).series();
        ScaledRows ahead = rows.take(future.withoutModes());
        ModeFilter filter = new ModeFilter(dynamics);
        for (int t = 0; t < series.rows(); t++) {
            filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
        }
        return new Trajectory(
                Kind.PREDICTION,
                0,
                model,
                Track.of(filter, dynamics, ahead.series().blindFrom(0)).withSeasons(ahead));
    }

    /** A free run from the inputs. Outputs are read in the first {@code warmup} rows only, to set the state. */
    public Trajectory simulate(Recording recording, int warmup) {
        return freeRun(Kind.SIMULATION, recording.withoutModes(), warmup);
    }

    /** A free run with the recording's known modes imposed, in the model's numbering. Other rows' modes are left to the model. */
    public Trajectory simulateAlongModes(Recording recording, int warmup) {
        return freeRun(Kind.SIMULATION_MODES_GIVEN, recording, warmup);
    }

    /**
     * Free runs in which the noise and the modes are drawn, each as a recording with these inputs. Their spread is about the standard deviation of {@link #simulate}.
     * The first {@code warmup} rows keep their measured outputs. The same seed gives the same runs, which are drawn as the stream is read.
     */
    public Stream<Recording> sample(Recording recording, int warmup, int count, long seed) {
        return sampleAlongModes(recording.withoutModes(), warmup, count, seed);
    }

    /** The same with the recording's known modes imposed. */
    public Stream<Recording> sampleAlongModes(Recording recording, int warmup, int count, long seed) {
        requireOwnModes(model, recording.modes(), recording.name());
        Checks.inRange("warmup", warmup, 0, recording.rows());
        return Samples.of(
                model,
                new ModeFilter(Dynamics.of(model)),
                recording,
                ScaledRows.of(model, recording),
                warmup,
                count,
                seed);
    }

    static void requireOwnModes(SwitchingModel model, int[] modes, String recording) {
        int highest = Arrays.stream(modes).max().orElseThrow();

        Checks.require(
                highest < model.modes().size(),
                "%s has mode %d, but the model's modes are 0 to %d",
                recording,
                highest,
                model.modes().size() - 1);
    }

    private Trajectory freeRun(Kind kind, Recording recording, int warmup) {
        return new Run.Free(model, kind, Checks.inRange("warmup", warmup, 0, recording.rows()))
                .apply(Piece.of(recording));
    }

    /** The rows that fit no known mode, at the usual rate of false alarms. */
    public Alarms alarms(Recording recording) {
        return alarms(recording, Alarms.FALSE_ALARMS);
    }

    /** The same, with a threshold that this share of usual rows exceed, up to 0.1. */
    public Alarms alarms(Recording recording, double falseAlarms) {
        return Piecewise.alarms(model, falseAlarms).apply(Piece.of(recording));
    }

    /** The log-density of the measured outputs in the user's units, each given the rows before it. Duplicates do not count. */
    public double logLikelihood(Recording recording) {
        return predict(recording).logLikelihood();
    }

    /** What speaks against trusting the model on this recording, in sentences: inputs well outside their training range, and wild ones. */
    public List<String> warnings(Recording recording) {
        return new InputWarnings(model).apply(Piece.of(recording));
    }

    /** A new streaming filter at the start of a recording. */
    public SwitchingFilter filter() {
        return new SwitchingFilter(model);
    }

    @Override
    public String toString() {
        return "Inference with " + model;
    }
}

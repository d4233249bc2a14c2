package org.switchid.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Applicability;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.inference.internal.rows.WildInputs;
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
        Dynamics dynamics = Dynamics.of(model);
        ScaledRows rows = ScaledRows.of(model, recording.withoutModes());
        Series series = rows.series();
        if (dynamics.modes == 1) {
            // One mode or a blend leaves nothing to decode.
            return new Trajectory(
                    Kind.FITTED,
                    0,
                    model,
                    Track.of(new ModeFilter(dynamics), dynamics, series).withSeasons(rows));
        }
        Decoding decoding = Decoding.of(dynamics, model.window(), decoder, series);
        int[] path = decoding.path();
        Track track = Track.of(new ModeFilter(dynamics), dynamics, series.along(path));
        for (int t = 0; t < path.length; t++) {
            track.setProbabilities(t, decoding.probabilities()[t]);
        }
        return new Trajectory(Kind.FITTED, 0, model, track.withSeasons(rows));
    }

    /** Predicts one step ahead. */
    public Trajectory predict(Recording recording) {
        return predict(recording, 1);
    }

    /** Row t's outputs from the measured outputs up to row t - horizon, and its mode and state from those up to row t. */
    public Trajectory predict(Recording recording, int horizon) {
        Checks.inRange("horizon", horizon, 1, Integer.MAX_VALUE);
        Dynamics dynamics = Dynamics.of(model);
        ScaledRows rows = ScaledRows.of(model, recording.withoutModes());
        Series series = rows.series();
        ModeFilter filter = new ModeFilter(dynamics);
        ModeFilter ahead = new ModeFilter(dynamics);
        double[] unmeasured = Vectors.filled(dynamics.outputs, Double.NaN);
        Track track = new Track(dynamics, series.rows());
        for (int t = 0; t < series.rows(); t++) {
            if (horizon > 1 && (t == 0 || horizon <= series.rows() - t)) {
                // The run from the start serves all of the first rows; each later one serves its last row.
                ahead.set(filter);
                for (int row = t; row - t < horizon && row < series.rows(); row++) {
                    ahead.step(series.inputs[row], unmeasured, Recording.UNKNOWN_MODE);
                    if (t == 0 || row - t == horizon - 1) {
                        track.setOutputs(row, ahead.prediction);
                    }
                }
            }
            filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
            track.setBelief(t, filter);
            if (horizon == 1) {
                track.setOutputs(t, filter.prediction);
            }
        }
        return new Trajectory(Kind.PREDICTION, 0, model, track.withSeasons(rows));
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
        requireOwnModes(recording);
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
        requireOwnModes(recording);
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

    private void requireOwnModes(Recording recording) {
        int highest = Arrays.stream(recording.modes()).max().orElseThrow();

        Checks.require(
                highest < model.modes().size(),
                "%s has mode %d, but the model's modes are 0 to %d",
                recording.name(),
                highest,
                model.modes().size() - 1);
    }

    private Trajectory freeRun(Kind kind, Recording recording, int warmup) {
        Checks.inRange("warmup", warmup, 0, recording.rows());
        Dynamics dynamics = Dynamics.of(model);
        ScaledRows rows = ScaledRows.of(model, recording);
        return new Trajectory(
                kind,
                warmup,
                model,
                Track.of(new ModeFilter(dynamics), dynamics, rows.series().blindFrom(warmup))
                        .withSeasons(rows));
    }

    /** The rows that fit no known mode, at the usual rate of false alarms. */
    public Alarms alarms(Recording recording) {
        return alarms(recording, Alarms.FALSE_ALARMS);
    }

    /** The same, with a threshold that this share of usual rows exceed, up to 0.1. */
    public Alarms alarms(Recording recording, double falseAlarms) {
        return new Alarms(model, scaled(recording), falseAlarms);
    }

    /** The log-density of the measured outputs in the user's units, each given the rows before it. Duplicates do not count. */
    public double logLikelihood(Recording recording) {
        Dynamics dynamics = Dynamics.of(model);
        Series series = scaled(recording.withoutModes());
        for (double[] row : series.outputs) {
            Arrays.setAll(row, o -> dynamics.isRedundant(o, row) ? Double.NaN : row[o]);
        }
        return ModeFilter.logLikelihood(dynamics, List.of(series)) - Series.logSpread(List.of(series), model.scaling());
    }

    /** What speaks against trusting the model on this recording, in sentences: inputs well outside their training range, and wild ones. */
    public List<String> warnings(Recording recording) {
        Applicability.requireColumns(model, recording);
        Seasons.requireTimes(model, recording);
        return Stream.concat(
                        Applicability.warnings(model, recording).stream(),
                        WildInputs.warnings(model, recording).stream())
                .toList();
    }

    /** A new streaming filter at the start of a recording. */
    public SwitchingFilter filter() {
        return new SwitchingFilter(model);
    }

    private Series scaled(Recording recording) {
        return ScaledRows.of(model, recording).series();
    }

    @Override
    public String toString() {
        return "Inference with " + model;
    }
}

package org.switchid.evaluation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;

/** What the training rows of each mode were like, kept in scaled units among a model's statistics. */
public final class ModeStatistics {
    static final String INPUTS = "modes.inputs";
    static final String SLOW_INPUTS = "modes.slowInputs";
    static final String OUTPUTS = "modes.outputs";
    static final String CHANGES = "modes.changes";
    static final String STATES = "modes.states";
    static final String ERRORS = "modes.errors";
    static final String ROWS = "modes.rows";
    static final String STAYS = "modes.stays";
    static final String SWITCHES = "modes.switches";
    static final String STEP_IN_SECONDS = "step.seconds";

    /** The time constant, in rows, of the two lags through which the inputs pass to leave their slow part. */
    static final double SMOOTHING = 20;

    /** The errors of the first rows after a start or a switch tell of that, and not of the mode's noise. */
    private static final int WARMUP = 12;

    /** With fewer rows past their warm-up, a mode's noise is taken from all its rows. */
    private static final int FEWEST_ERRORS = 50;

    /** A clock or a date. The step of a column of plain numbers has a unit that only the user knows. */
    private static final Pattern STAMP = Pattern.compile("\\d:\\d\\d|\\d[-/. ]\\w+[-/. ]\\d");

    private ModeStatistics() {}

    /** Some columns in one mode; NaN where training saw too little of them. */
    static final class Measured {
        final double[] means;
        final double[] spreads;

        private Measured(double[] means, double[] spreads) {
            this.means = means;
            this.spreads = spreads;
        }
    }

    /** The model with the statistics of these rows, each of which has its mode. */
    public static SwitchingModel on(SwitchingModel model, List<Series> paths) {
        return withErrors(withSignals(withStays(model, paths), paths), paths);
    }

    /** The model, remembering that its step is in seconds if the recording that gave it had stamps or clocks. */
    public static SwitchingModel withTimeUnit(SwitchingModel model, List<Recording> recordings) {
        boolean seconds = recordings.stream()
                .filter(recording -> recording.step().isPresent())
                .findFirst()
                .flatMap(recording -> recording.times().stream().findFirst())
                .filter(time -> STAMP.matcher(time).find())
                .isPresent();
        return seconds ? Statistics.with(model, STEP_IN_SECONDS, new double[] {1}) : model;
    }

    /** Whether the model's step is known to be in seconds. */
    public static boolean isStepInSeconds(SwitchingModel model) {
        return model.samplingStep().isPresent()
                && Statistics.of(model, STEP_IN_SECONDS, 1).isPresent();
    }

    private static SwitchingModel withStays(SwitchingModel model, List<Series> paths) {
        int modes = model.modes().size();
        double[] rows = new double[modes];
        double[] stays = new double[modes];
        double[][] switches = new double[modes][modes];
        for (Series path : paths) {
            for (int t = 0; t < path.rows(); t++) {
                int mode = path.known[t];
                rows[mode]++;
                if (t == 0) {
                    stays[mode]++;
                } else if (path.known[t - 1] != mode) {
                    stays[mode]++;
                    switches[path.known[t - 1]][mode]++;
                }
            }
        }
        return Statistics.with(Statistics.with(Statistics.with(model, ROWS, rows), STAYS, stays), SWITCHES, switches);
    }

    private static SwitchingModel withSignals(SwitchingModel model, List<Series> paths) {
        int modes = model.modes().size();
        Tally[] inputs = Tally.array(modes, model.columns().inputs().size());
        Tally[] outputs = Tally.array(modes, model.columns().outputs().size());
        Tally[] changes = Tally.array(modes, model.columns().outputs().size());
        for (Series path : paths) {
            for (int t = 0; t < path.rows(); t++) {
                int mode = path.known[t];
                inputs[mode].add(path.inputs[t]);
                outputs[mode].add(path.outputs[t]);
                if (t > 0 && path.known[t - 1] == mode) {
                    changes[mode].add(MathArrays.ebeSubtract(path.outputs[t], path.outputs[t - 1]));
                }
            }
        }
        SwitchingModel levels = with(with(model, INPUTS, inputs), OUTPUTS, outputs);
        return with(with(levels, CHANGES, changes), SLOW_INPUTS, slowParts(inputs, paths));
    }

    private static Tally[] slowParts(Tally[] inputs, List<Series> paths) {
        int width = inputs[0].means.length;
        Tally[] slow = Tally.array(inputs.length, width);
        double[][] once = new double[inputs.length][width];
        double[][] twice = new double[inputs.length][width];
        for (Series path : paths) {
            for (int t = 0; t < path.rows(); t++) {
                int mode = path.known[t];
                for (int i = 0; i < width; i++) {
                    once[mode][i] += (path.inputs[t][i] - inputs[mode].means[i] - once[mode][i]) / SMOOTHING;
                    twice[mode][i] += (once[mode][i] - twice[mode][i]) / SMOOTHING;
                }
                slow[mode].add(twice[mode]);
            }
        }
        return slow;
    }

    /** One filter along the modes, which costs a small part of what finding them did. */
    private static SwitchingModel withErrors(SwitchingModel model, List<Series> paths) {
        Dynamics dynamics = Dynamics.of(model);
        StateEkf ekf = new StateEkf(dynamics);
        Tally[] states = Tally.array(dynamics.modelModes, dynamics.states);
        Tally[] errors = Tally.array(dynamics.modelModes, dynamics.outputs);
        Tally[] lateErrors = Tally.array(dynamics.modelModes, dynamics.outputs);
        Gaussian prior = new Gaussian(dynamics.states);
        Gaussian posterior = new Gaussian(dynamics.states);
        for (Series path : paths) {
            prior.set(dynamics.initial);
            for (int t = 0, age = 0; t < path.rows(); t++) {
                int mode = path.known[t];
                age = t > 0 && path.known[t - 1] == mode ? age + 1 : 0;
                int maps = dynamics.blend == null ? mode : 0;
                ekf.observe(maps, prior, path.inputs[t], path.outputs[t], posterior);
                states[mode].add(prior.mean);
                for (int o = 0; t >= WARMUP && o < dynamics.outputs; o++) {
                    if (ekf.used[model.duplicates().getOrDefault(o, o)]) {
                        double error = path.outputs[t][o] - ekf.predictedMean(maps, o);
                        errors[mode].add(o, error);
                        lateErrors[mode].add(o, age >= WARMUP ? error : Double.NaN);
                    }
                }
                ekf.advance(maps, posterior, path.inputs[t], prior);
            }
        }
        Arrays.setAll(
                errors,
                k -> Arrays.stream(lateErrors[k].counts).allMatch(count -> count >= FEWEST_ERRORS)
                        ? lateErrors[k]
                        : errors[k]);
        return with(with(model, STATES, states), ERRORS, errors);
    }

    private static SwitchingModel with(SwitchingModel model, String name, Tally[] byMode) {
        return Statistics.with(
                model, name, Arrays.stream(byMode).map(Tally::packed).toArray(double[][]::new));
    }

    static Measured read(SwitchingModel model, String name, int mode, int columns) {
        double[] means = Vectors.filled(columns, Double.NaN);
        double[] spreads = Vectors.filled(columns, Double.NaN);
        Statistics.of(model, name, model.modes().size(), 3 * columns).ifPresent(all -> {
            for (int i = 0; i < columns; i++) {
                if (all[mode][i] >= 2) {
                    means[i] = all[mode][columns + i];
                    spreads[i] = all[mode][2 * columns + i];
                }
            }
        });
        return new Measured(means, spreads);
    }
}

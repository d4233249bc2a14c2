package org.switchid.inference.internal;

import org.switchid.data.internal.Vectors;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.FunctionMap;
import org.switchid.network.internal.Structure;

/**
 * A model at work: its maps as evaluators and its numbers as arrays, in scaled units. Inference only reads it; training
 * changes it in place. One thread at a time may use it.
 */
public final class Dynamics {
    /** The number of modes. */
    public final int modes;

    /** The length of the state. */
    public final int states;

    /** The number of outputs. */
    public final int outputs;

    /** Each mode's f. */
    public final DifferentiableMap[] stateMaps;

    /** Each mode's g. */
    public final DifferentiableMap[] outputMaps;

    /** Variances, {@code [mode][state]}. */
    public final double[][] processNoise;

    /** Variances, {@code [mode][output]}. */
    public final double[][] measurementNoise;

    /** The law of the modes. */
    public final Switcher switcher;

    /** The state in a recording's first row. */
    public final Gaussian initial;

    /** A model with these maps. The caller fills in the noise and the initial state. */
    public Dynamics(DifferentiableMap[] stateMaps, DifferentiableMap[] outputMaps, Switcher switcher) {
        this.stateMaps = stateMaps;
        this.outputMaps = outputMaps;
        this.switcher = switcher;
        modes = stateMaps.length;
        states = stateMaps[0].value.length;
        outputs = outputMaps[0].value.length;
        processNoise = new double[modes][states];
        measurementNoise = new double[modes][outputs];
        initial = new Gaussian(states);
    }

    /** A working copy of a model. */
    public static Dynamics of(SwitchingModel model) {
        int outputs = model.columns().outputs().size();
        DifferentiableMap gate = model.transitions()
                .gate()
                .map(map -> evaluator(model, map, model.modes().size()))
                .orElse(null);
        Dynamics dynamics = new Dynamics(
                model.modes().stream()
                        .map(mode -> evaluator(model, mode.stateMap(), model.states()))
                        .toArray(DifferentiableMap[]::new),
                model.modes().stream()
                        .map(mode -> evaluator(model, mode.outputMap(), outputs))
                        .toArray(DifferentiableMap[]::new),
                new Switcher(model.modes().size(), gate));
        dynamics.loadNumbers(model);
        return dynamics;
    }

    /** Takes the noise, the transition probabilities and the initial state of a model of the same sizes. */
    public void loadNumbers(SwitchingModel model) {
        for (int k = 0; k < modes; k++) {
            Mode mode = model.modes().get(k);
            Vectors.copyInto(mode.processNoise(), processNoise[k]);
            for (int i = 0; i < outputs; i++) {
                double spread = model.scaling().outputs().get(i).spread();
                measurementNoise[k][i] = mode.measurementNoise()[i] / (spread * spread);
            }
        }
        switcher.set(model.transitions().matrix(), model.transitions().initial());
        Vectors.copyInto(model.initialState().mean(), initial.mean);
        System.arraycopy(model.initialState().covariance(), 0, initial.covariance, 0, states);
    }

    private static DifferentiableMap evaluator(SwitchingModel model, ModeMap map, int outputs) {
        if (map instanceof ModeMap.Neural neural) {
            return Structure.of(neural.network()).map(neural.network().weights(), 0);
        }
        return new FunctionMap(
                ((ModeMap.Custom) map).function(),
                model.states(),
                model.columns().inputs().size(),
                outputs);
    }
}

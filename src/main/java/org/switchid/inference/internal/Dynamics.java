package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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
    /** Ways this unlikely change a row's log-density in about the fifth decimal. Half as much loses switches that show late. */
    private static final double PRUNING = 10;

    /** The number of modes. */
    public final int modes;

    /** The length of the state. */
    public final int states;

    /** The number of outputs. */
    public final int outputs;

    /** Each mode's f. */
    final DifferentiableMap[] stateMaps;

    /** Each mode's g. */
    final DifferentiableMap[] outputMaps;

    /** Variances, {@code [mode][state]}. */
    final double[][] processNoise;

    /** Variances, {@code [mode][output]}. */
    final double[][] measurementNoise;

    /** The law of the modes. */
    public final Switcher switcher;

    /** The state in a recording's first row. */
    public final Gaussian initial;

    /** The blend, if the one mode here stands for several. */
    public final @Nullable Blend blend;

    /** The number of modes as the user counts them. */
    public final int modelModes;

    /** See {@link OutlierRule}. */
    double outlierThreshold;

    /** See {@link OutlierRule#WILD_BURST}; 0 for a model without it. */
    public int wildBurst;

    /** Whether the user listed the switches that can happen. */
    public boolean listsSwitches;

    /** See {@link org.switchid.model.Transitions#endChances}. */
    double[][] endChances = new double[0][];

    /** The law of a row's standardised innovations. */
    StudentT tails;

    /** What the model does not know. */
    ModelError error;

    /** For each output, the one that it duplicates, or -1. */
    private final int[] originals;

    /** A way into a mode is not followed if, before the row is seen, its log-weight lies this far below the leader's way. */
    double pruning = Double.POSITIVE_INFINITY;

    double freeRunNoise = 1;
    /** A free run whose output lies farther from the mean has diverged. Only a trained model's scaling gives that a meaning. */
    double outputLimit = Double.MAX_VALUE;

    /** A model with these maps, whose numbers are yet to be {@link #loaded}. */
    public Dynamics(DifferentiableMap[] stateMaps, DifferentiableMap[] outputMaps, Switcher switcher) {
        this(stateMaps, outputMaps, switcher, null);
    }

    private Dynamics(
            DifferentiableMap[] stateMaps, DifferentiableMap[] outputMaps, Switcher switcher, @Nullable Blend blend) {
        this.stateMaps = stateMaps;
        this.outputMaps = outputMaps;
        this.switcher = switcher;
        this.blend = blend;
        modelModes = blend == null ? stateMaps.length : blend.shares.length;
        modes = stateMaps.length;
        states = stateMaps[0].value.length;
        outputs = outputMaps[0].value.length;
        processNoise = new double[modes][states];
        measurementNoise = new double[modes][outputs];
        initial = new Gaussian(states);
        tails = new StudentT(Double.POSITIVE_INFINITY, outputs);
        error = new ModelError(states, outputs);
        originals = new int[outputs];
        Arrays.fill(originals, -1);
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
        return dynamics.loaded(model, 0);
    }

    /** The same for the many passes of training, whose filters and beams follow about 2 K pairs of modes in place of K². */
    public static Dynamics pruned(SwitchingModel model) {
        Dynamics dynamics = of(model);
        dynamics.pruning = dynamics.endChances.length == 0 ? PRUNING : dynamics.pruning;
        return dynamics;
    }

    /** See {@link #pruned}; infinite if every way is followed. */
    public double pruning() {
        return pruning;
    }

    /** Writes the log-weight of the leading belief's way into each mode. */
    public void leadersWeights(int from, double logWeight, double[] state, double[] input, int known, double[] result) {
        double[] switches = switcher.logProbabilities(from, state, input, known);
        for (int to = 0; to < modes; to++) {
            result[to] = logWeight + switches[to];
        }
    }

    /**
     * These maps with the numbers of a model of the same sizes, and as one mode if its modes are blended.
     *
     * @param weightCount the length of the one vector that the maps read, or 0 if nothing will learn
     */
    public Dynamics loaded(SwitchingModel model, int weightCount) {
        Dynamics running = this;
        if (model.transitions().isBlended()) {
            Blend mixing = new Blend(Objects.requireNonNull(switcher.gate));
            running = new Dynamics(
                    new DifferentiableMap[] {mixing.of(stateMaps, weightCount)},
                    new DifferentiableMap[] {mixing.of(outputMaps, weightCount)},
                    new Switcher(1, null),
                    mixing);
        } else {
            switcher.set(model.transitions().matrix(), model.transitions().initial());
        }
        running.loadNumbers(model);
        return running;
    }

    /** The index of the maps that serve a row of this known mode. A blend imposes the mode, if known, until the next call. */
    public int select(int known) {
        if (blend != null) {
            blend.imposed = known;
        }
        return modes == 1 ? 0 : known;
    }

    /** A mode's f. */
    public DifferentiableMap stateMap(int mode) {
        return stateMaps[mode];
    }

    /** A mode's g. */
    public DifferentiableMap outputMap(int mode) {
        return outputMaps[mode];
    }

    /** A copy of a mode's variance for each state. */
    public double[] processNoise(int mode) {
        return processNoise[mode].clone();
    }

    /** A copy of a mode's variance for each output. */
    public double[] measurementNoise(int mode) {
        return measurementNoise[mode].clone();
    }

    /** Takes a mode's variances. */
    public void setNoise(int mode, double[] process, double[] measurement) {
        Vectors.copyInto(process, processNoise[mode]);
        Vectors.copyInto(measurement, measurementNoise[mode]);
    }

    /** See {@link OutlierRule}. */
    public double outlierThreshold() {
        return outlierThreshold;
    }

    /** See {@link OutlierRule}; 0 turns the rule off. */
    public void setOutlierThreshold(double deviations) {
        outlierThreshold = deviations;
    }

    /** How far from the mean a free run's output may lie before it has diverged. */
    public double outputLimit() {
        return outputLimit;
    }

    /** Whether an output only repeats another that this row has too. */
    public boolean isRedundant(int output, double[] row) {
        return originals[output] >= 0 && !Double.isNaN(row[originals[output]]);
    }

    private void loadNumbers(SwitchingModel model) {
        freeRunNoise = model.freeRunNoise();
        error = ModelError.of(model);
        tails = new StudentT(model.degreesOfFreedom(), outputs);
        model.duplicates().forEach((copy, original) -> originals[copy] = original);
        outlierThreshold = model.outlierThreshold();
        wildBurst = OutlierRule.wildBurst(model);
        listsSwitches = model.provenance()
                .map(from -> from.settings().get("transitions"))
                .filter(pairs -> !pairs.equals("[]"))
                .isPresent();
        endChances = model.transitions().endChances();
        outputLimit = model.provenance().isPresent() ? 1e6 : Double.MAX_VALUE;
        for (int k = 0; k < modes; k++) {
            Mode mode = model.modes().get(k);
            Vectors.copyInto(mode.processNoise(), processNoise[k]);
            for (int i = 0; i < outputs; i++) {
                double spread = model.scaling().outputs().get(i).spread();
                measurementNoise[k][i] = mode.measurementNoise()[i] / (spread * spread);
            }
        }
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

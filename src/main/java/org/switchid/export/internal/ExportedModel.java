package org.switchid.export.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.StudentT;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.inference.internal.novelty.TrendScale;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;

/** Every number that the filter, its intervals and its alarm need, in scaled units. Nobody writes to the arrays. */
public final class ExportedModel {
    /** The model itself, for its names, scaling, input ranges and sampling step. */
    public final SwitchingModel model;

    /** The number of inputs, which may be 0. */
    public final int inputs;

    /** The number of outputs. */
    public final int outputs;

    /** The length of the state. */
    public final int states;

    /** The number of modes as the user counts them. */
    public final int modes;

    /** Whether the modes act on one state together, each by its share softmax(gate). */
    public final boolean blended;

    /** The number of modes that the filter tells apart: 1 in a blend. */
    public final int filterModes;

    /** Each mode's f. */
    public final List<ExportedMap> stateMaps;

    /** Each mode's g. */
    public final List<ExportedMap> outputMaps;

    /** The logits of driven or blended modes. */
    public final Optional<ExportedMap> gate;

    /** Probabilities {@code [from][to]} between the filter's modes, with one more row for a recording's first mode. */
    public final double[][] transitions;

    /** For each mode, its chance to end at each age; no modes if age plays no part. */
    public final double[][] endChances;

    /** The most rows in a row whose wild cells are passed over; 0 if no cell counts as wild. */
    public final int wildBurst;

    /** The column in which a script looks for the times that seasons need. */
    public final String timeColumn;

    /** Whether those must be dates. */
    public final boolean needsDates;

    /** Variances, {@code [filter mode][state]}. */
    public final double[][] processNoise;

    /** Variances, {@code [filter mode][output]}. */
    public final double[][] measurementNoise;

    /** The mean of the first row's state. */
    public final double[] initialMean;

    /** The covariance of the first row's state. */
    public final double[][] initialCovariance;

    /** The factor on the process noise after a row with no measured output. */
    public final double freeRunNoise;

    /** In standard deviations; 0 turns the outlier rule off. */
    public final double outlierThreshold;

    /** A row with no measured output whose prediction is larger than this has diverged. */
    public final double outputLimit;

    /** Of Student's t; infinite for Gaussian noise. */
    public final double degreesOfFreedom;

    /** The log-density at 0 of this many standardised innovations, from none to all outputs. */
    public final double[] logConstants;

    /** For each output, the one that it duplicates, or -1. */
    public final int[] originals;

    /** The middle of each input's training range; empty if the noise does not grow outside it. */
    public final double[] middles;

    /** Half the width of each of those ranges. */
    public final double[] reaches;

    /** For each state and then each output, see {@link ModelError#BENDS}. */
    public final double[] bends;

    /** The factor on each output's reported variance. */
    public final double[] optimism;

    /** The alarm's scale. Without directions, too little scatter is not strange. */
    public final NoveltyScale novelty;

    /** What is usual for the slow tests, if the model has them. */
    public final Optional<TrendScale> trends;

    private ExportedModel(SwitchingModel model) {
        this.model = model;
        stateMaps = maps(model, Mode::stateMap, "state");
        outputMaps = maps(model, Mode::outputMap, "output");
        gate = model.transitions().gate().map(map -> ExportedMap.of(map, "the gate"));
        Dynamics dynamics = Dynamics.of(model);
        inputs = model.columns().inputs().size();
        outputs = dynamics.outputs;
        states = dynamics.states;
        modes = dynamics.modelModes;
        blended = dynamics.blend != null;
        filterModes = dynamics.modes;
        transitions = blended ? new double[][] {{1}, {1}} : transitions(model);
        processNoise =
                IntStream.range(0, filterModes).mapToObj(dynamics::processNoise).toArray(double[][]::new);
        measurementNoise = IntStream.range(0, filterModes)
                .mapToObj(dynamics::measurementNoise)
                .toArray(double[][]::new);
        endChances = model.transitions().endChances();
        wildBurst = dynamics.wildBurst;
        timeColumn = Seasons.column(model).orElse("time");
        needsDates = Seasons.needDates(model);
        initialMean = dynamics.initial.mean;
        initialCovariance = dynamics.initial.covariance;
        freeRunNoise = model.freeRunNoise();
        outlierThreshold = model.outlierThreshold();
        outputLimit = dynamics.outputLimit();
        degreesOfFreedom = model.degreesOfFreedom();
        StudentT tails = new StudentT(degreesOfFreedom, outputs);
        logConstants = IntStream.rangeClosed(0, outputs)
                .mapToDouble(count -> tails.logDensity(count, 0))
                .toArray();
        originals = IntStream.range(0, outputs)
                .map(output -> model.duplicates().getOrDefault(output, -1))
                .toArray();
        ModelError error = ModelError.of(model);
        middles = error.middles();
        reaches = error.reaches();
        bends = error.bends();
        optimism = IntStream.range(0, outputs).mapToDouble(error::optimism).toArray();
        novelty = NoveltyScale.saved(model).orElse(NoveltyScale.ideal(outputs, new double[0][]));
        trends = TrendScale.saved(model);
    }

    /** Refuses a model with a map that is a Java function, or has a layer that does not compile. */
    public static ExportedModel of(SwitchingModel model) {
        return new ExportedModel(model);
    }

    /** What the user should know, whatever the target. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (NoveltyScale.saved(model).isEmpty()) {
            notes.add(
                    "this model has no threshold from held-out rows, so alarms go by its nominal noise: fit it again");
        }
        if (!model.seasons().isEmpty()) {
            notes.add(
                    "this model has seasons, and so needs the time"
                            + (needsDates ? ", in seconds from the start of 1970 on the log's own clock" : "")
                            + ": model_at gives it in C, Filter.at in Python, and the FMU adds clock_offset to the simulation's");
        }
        return notes;
    }

    private static List<ExportedMap> maps(SwitchingModel model, Function<Mode, ModeMap> part, String name) {
        return IntStream.range(0, model.modes().size())
                .mapToObj(k -> ExportedMap.of(part.apply(model.modes().get(k)), "the " + name + " map of mode " + k))
                .toList();
    }

    private static double[][] transitions(SwitchingModel model) {
        double[][] rows =
                Arrays.copyOf(model.transitions().matrix(), model.modes().size() + 1);
        rows[rows.length - 1] = model.transitions().initial();
        return rows;
    }
}

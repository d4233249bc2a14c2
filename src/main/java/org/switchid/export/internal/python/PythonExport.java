package org.switchid.export.internal.python;

import static org.switchid.export.internal.python.Literals.array;
import static org.switchid.export.internal.python.Literals.call;
import static org.switchid.export.internal.python.Literals.enclosed;
import static org.switchid.export.internal.python.Literals.list;
import static org.switchid.export.internal.python.Literals.number;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.switchid.data.Scale;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.Templates;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.inference.internal.novelty.TrendScale;
import org.switchid.model.SwitchingModel;

/** Puts a model's numbers into the fixed Python file. */
public final class PythonExport {
    private static final String FILE = "model.py";

    /** The line of the fixed file that the numbers replace. */
    private static final String DECLARATION = "\nMODEL: Model = NotImplemented\n";

    private PythonExport() {}

    /** The text of {@code model.py}, by name. */
    public static Map<String, String> files(ExportedModel model) {
        String fixed = Templates.read(PythonExport.class, FILE);
        return Map.of(FILE, fixed.replace(DECLARATION, "\nMODEL: Model = " + numbers(model) + "\n"));
    }

    private static String numbers(ExportedModel exported) {
        SwitchingModel model = exported.model;
        OptionalDouble step = model.samplingStep();
        return call(
                "Model",
                "inputs=" + names(model.columns().inputs()),
                "outputs=" + names(model.columns().outputs()),
                "mode_names=" + names(model.modeNames()),
                "sampling_step=" + (step.isPresent() ? number(step.getAsDouble()) : "None"),
                "input_ranges=" + ranges(model),
                "input_scale=" + scale(model.scaling().inputs()),
                "output_scale=" + scale(model.scaling().outputs()),
                "initial_state=" + array(exported.initialMean),
                "initial_covariance=" + array(exported.initialCovariance),
                "initial_probabilities=" + array(model.transitions().initial()),
                "transitions=" + array(model.transitions().matrix()),
                "end_chances=" + list(Arrays.stream(exported.endChances).map(Literals::array)),
                "seasons="
                        + list(model.seasons().stream()
                                .map(one -> call(
                                        "Season", number(one.period()), number(one.origin()), array(one.values())))),
                "time_column=" + Literals.text(exported.timeColumn),
                "needs_dates=" + (exported.needsDates ? "True" : "False"),
                "wild_burst=" + exported.wildBurst,
                "blended=" + (exported.blended ? "True" : "False"),
                "free_run_noise=" + number(exported.freeRunNoise),
                "outlier_threshold=" + number(exported.outlierThreshold),
                "degrees_of_freedom=" + number(exported.degreesOfFreedom),
                "output_limit=" + number(exported.outputLimit),
                "duplicates=" + duplicates(model),
                "error=" + error(exported),
                "novelty=" + novelty(exported.novelty),
                "trends=" + exported.trends.map(PythonExport::trends).orElse("None"),
                "gate=" + exported.gate.map(Networks::of).orElse("None"),
                "modes=" + list(IntStream.range(0, exported.modes).mapToObj(k -> mode(exported, k))));
    }

    private static String names(List<String> names) {
        return list(names.stream().map(Literals::text));
    }

    private static String ranges(SwitchingModel model) {
        return list(model.inputRanges().stream().map(range -> call("", number(range.least()), number(range.most()))));
    }

    private static String scale(List<Scale> scales) {
        return call(
                "Scale",
                "centres=" + array(scales.stream().mapToDouble(Scale::centre).toArray()),
                "spreads=" + array(scales.stream().mapToDouble(Scale::spread).toArray()));
    }

    private static String duplicates(SwitchingModel model) {
        List<String> entries = model.duplicates().entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .toList();
        return enclosed("{", entries, "}");
    }

    private static String error(ExportedModel model) {
        return call(
                "ModelError",
                "middles=" + array(model.middles),
                "reaches=" + array(model.reaches),
                "state_bends=" + array(Arrays.copyOf(model.bends, model.states)),
                "output_bends=" + array(Arrays.copyOfRange(model.bends, model.states, model.bends.length)),
                "optimism=" + array(model.optimism));
    }

    private static String novelty(NoveltyScale scale) {
        return call(
                "NoveltyScale",
                "centres=" + array(scale.centres()),
                "spreads=" + array(scale.spreads()),
                "directions=" + array(scale.directions()),
                "level=" + number(scale.level()),
                "decade=" + number(scale.decade()));
    }

    private static String trends(TrendScale scale) {
        return call(
                "TrendScale",
                "weights=" + array(scale.weights()),
                "relations=" + array(scale.relations()),
                "centres=" + array(scale.centres()),
                "units=" + array(scale.units()),
                "spreads=" + array(scale.spreads()),
                "freedoms=" + array(scale.freedoms()),
                "patience=" + array(scale.patience()),
                "settling=" + number(scale.settling()),
                "chance=" + number(scale.chance()));
    }

    private static String mode(ExportedModel model, int mode) {
        int noise = model.blended ? 0 : mode;
        return call(
                "Mode",
                "state_map=" + Networks.of(model.stateMaps.get(mode)),
                "output_map=" + Networks.of(model.outputMaps.get(mode)),
                "process_noise=" + array(model.processNoise[noise]),
                "measurement_noise=" + array(model.measurementNoise[noise]));
    }
}

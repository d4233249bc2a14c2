package org.switchid.export.internal.c;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;
import org.switchid.data.Columns;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.export.internal.ExportedModel;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.OutlierRule;
import org.switchid.inference.internal.novelty.Channels;
import org.switchid.inference.internal.novelty.Levels;
import org.switchid.inference.internal.novelty.TrendScale;
import org.switchid.inference.internal.novelty.Trends;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;

/** A model's sizes for {@code model.h}, and its constants for {@code model.c}. */
final class Numbers {
    private Numbers() {}

    static String sizes(ExportedModel model) {
        return new Source()
                .comment("This model's sizes. The filter keeps a belief for each mode, or one if they are blended.")
                .define("MODEL_INPUTS", model.inputs)
                .define("MODEL_OUTPUTS", model.outputs)
                .define("MODEL_STATES", model.states)
                .define("MODEL_MODES", model.modes)
                .define("MODEL_BLENDED", model.blended)
                .define("MODEL_BELIEFS", model.filterModes)
                .define("MODEL_SEASONS", model.model.seasons().size())
                .define("MODEL_AGES", ages(model))
                .define("MODEL_TRENDS", model.trends.isPresent())
                .toString();
    }

    static String tables(ExportedModel model) {
        Source source = new Source();
        signals(model.model.columns(), model.model.scaling(), source);
        Networks.write(model, source);
        switching(model, source);
        durations(model, source);
        seasons(model.model, source);
        noise(model, source);
        modelError(model, source);
        alarm(model, source);
        trends(model, source);
        return source.toString();
    }

    private static void signals(Columns columns, Scaling scaling, Source source) {
        List<Scale> scales = Stream.concat(scaling.inputs().stream(), scaling.outputs().stream())
                .toList();
        source.comment("The inputs, and then the outputs.")
                .array(
                        "char *const NAMES[]",
                        Stream.concat(columns.inputs().stream(), columns.outputs().stream())
                                .map(Source::string)
                                .toList())
                .vector("CENTRES", scales.stream().mapToDouble(Scale::centre).toArray())
                .vector("SPREADS", scales.stream().mapToDouble(Scale::spread).toArray());
    }

    private static void switching(ExportedModel model, Source source) {
        double[][] logarithms = Arrays.stream(model.transitions)
                .map(row -> Arrays.stream(row).map(Math::log).toArray())
                .toArray(double[][]::new);
        source.comment("The switches, [from][to], with a last row for the first mode; and the first state.")
                .define("DRIVEN", model.gate.isPresent() && !model.blended)
                .matrix("LOG_TRANSITIONS", model.filterModes, logarithms)
                .vector("INITIAL_MEAN", model.initialMean)
                .matrix("INITIAL_COVARIANCE", model.states, model.initialCovariance);
    }

    private static int ages(ExportedModel model) {
        return Arrays.stream(model.endChances).mapToInt(row -> row.length).max().orElse(0);
    }

    private static void durations(ExportedModel model, Source source) {
        source.comment("Each mode's chance to end at each of its ages.")
                .integers("AGE_COUNTS", Arrays.stream(model.endChances).mapToInt(row -> row.length))
                .matrix("END_CHANCES", Math.max(1, ages(model)), model.endChances);
    }

    private static void seasons(SwitchingModel model, Source source) {
        List<Season> seasons = model.seasons();
        source.comment(
                        "Each season's period and first knot's time, and its values in the user's units, output by output.")
                .matrix(
                        "double SEASON_TIMES",
                        2,
                        seasons.stream()
                                .map(one -> new double[] {one.period(), one.origin()})
                                .toArray(double[][]::new),
                        Double::toString)
                .integers("KNOT_COUNTS", seasons.stream().mapToInt(one -> one.values()[0].length))
                .vector(
                        "KNOTS",
                        seasons.stream()
                                .flatMap(one -> Arrays.stream(one.values()))
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                .constant(
                        "double STEP",
                        model.samplingStep().isPresent()
                                ? Double.toString(model.samplingStep().getAsDouble())
                                : "(double)NAN");
    }

    private static void noise(ExportedModel model, Source source) {
        boolean heavy = Double.isFinite(model.degreesOfFreedom);
        source.comment("Each mode's variances, the tails of Student's t, and the output that each one repeats.")
                .matrix("PROCESS_NOISE", model.states, model.processNoise)
                .matrix("MEASUREMENT_NOISE", model.outputs, model.measurementNoise)
                .scalar("FREE_RUN_NOISE", model.freeRunNoise)
                .scalar("OUTLIER_THRESHOLD", model.outlierThreshold)
                .define("WILD_BURST", model.wildBurst)
                .scalar("WILD", OutlierRule.WILD)
                .scalar("OUTPUT_LIMIT", model.outputLimit)
                .define("HEAVY_TAILS", heavy)
                .scalar("FREEDOM", model.degreesOfFreedom)
                .scalar("LOG_BETA", heavy ? Beta.logBeta(model.degreesOfFreedom / 2, 0.5) : 0)
                .vector("LOG_CONSTANTS", model.logConstants)
                .integers("ORIGINALS", Arrays.stream(model.originals));
    }

    private static void modelError(ExportedModel model, Source source) {
        source.comment("What the model does not know, outside the inputs' training ranges and on new data.")
                .define("RANGE_COUNT", model.middles.length)
                .vector("MIDDLES", model.middles)
                .vector("REACHES", model.reaches)
                .scalar("NOISE_GROWTH", ModelError.GROWTH)
                .vector("BENDS", model.bends)
                .vector("OPTIMISM", model.optimism);
    }

    private static void alarm(ExportedModel model, Source source) {
        source.comment("What is usual for the alarm's tests.")
                .matrix("TEST_CENTRES", model.outputs, model.novelty.centres())
                .matrix("TEST_SPREADS", model.outputs, model.novelty.spreads())
                .define("DIRECTION_COUNT", model.novelty.directions().length)
                .matrix("DIRECTIONS", model.inputs + model.outputs + 1, model.novelty.directions())
                .scalar("NOVELTY_LEVEL", model.novelty.level())
                .scalar("NOVELTY_DECADE", model.novelty.decade());
    }

    private static void trends(ExportedModel model, Source source) {
        double[][] none = {};
        TrendScale scale = model.trends.orElse(new TrendScale(none, none, none, none, none, none, none, 0));
        int tests = Channels.COUNT * Trends.SPANS;
        // Without the slow tests nothing reads these, but compilers check their indices.
        BiFunction<double[][], Integer, double[][]> padded =
                (rows, count) -> rows.length > 0 ? rows : new double[count][1];
        source.comment("What is usual for the slow tests.")
                .matrix(
                        "LEVEL_WEIGHTS",
                        Levels.size(model.inputs),
                        padded.apply(scale.weights(), model.filterModes * model.outputs))
                .matrix("RELATIONS", model.outputs, padded.apply(scale.relations(), model.outputs))
                .matrix("CHANNEL_CENTRES", model.outputs, padded.apply(scale.centres(), Channels.COUNT))
                .matrix("CHANNEL_UNITS", model.outputs, padded.apply(scale.units(), Channels.COUNT))
                .matrix("TREND_SPREADS", model.outputs, padded.apply(scale.spreads(), tests))
                .matrix("TREND_FREEDOMS", model.outputs, padded.apply(scale.freedoms(), tests))
                .matrix("PATIENCE", model.outputs, padded.apply(scale.patience(), 2))
                .scalar("SETTLING", scale.settling())
                .scalar("CHANCE", scale.chance());
    }
}

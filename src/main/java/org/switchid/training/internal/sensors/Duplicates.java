package org.switchid.training.internal.sensors;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.training.internal.parameters.Layers;

/**
 * Outputs that repeat another, perhaps in other units. They add nothing to learn from, and a model that matched them ever more
 * exactly would win every comparison. So training leaves them out, and the finished model gets them back.
 */
public final class Duplicates {
    /**
     * What a straight line leaves of a duplicate is at most this share of its mean squared change from row to row. Two sensors
     * of one slow signal each have noise of their own, and leave far more.
     */
    private static final double LEFT_OVER = 1e-3;

    private static final int FEWEST_ROWS = 10;

    private final Columns columns;
    private final Scaling scaling;
    private final Map<Integer, Line> lines = new TreeMap<>();

    /** A scaled output as a straight line of an earlier one. */
    private record Line(int original, double slope, double intercept) {}

    private Duplicates(Columns columns, Scaling scaling) {
        this.columns = columns;
        this.scaling = scaling;
    }

    /** Treats every output as its own. */
    public static Duplicates none(Columns columns, Scaling scaling) {
        return new Duplicates(columns, scaling);
    }

    /** Finds the duplicates in this data. */
    public static Duplicates of(Dataset data, Scaling scaling) {
        Duplicates found = new Duplicates(data.columns(), scaling);
        int outputs = data.columns().outputs().size();
        List<Series> scaled = outputs == 1
                ? List.of()
                : data.recordings().stream().map(run -> Series.of(run, scaling)).toList();
        for (int o = 1; o < outputs; o++) {
            double moves = Arrays.stream(Resolution.changes(scaled, o))
                    .map(change -> change * change)
                    .average()
                    .orElse(0);
            for (int other = 0; other < o && !found.lines.containsKey(o); other++) {
                if (!found.lines.containsKey(other)) {
                    int output = o;
                    // A few rows rule out nearly every pair.
                    if (!isRuledOut(scaled.get(0), o, other, LEFT_OVER * moves * Series.rows(scaled))) {
                        line(scaled, o, other, LEFT_OVER * moves).ifPresent(line -> found.lines.put(output, line));
                    }
                }
            }
        }
        return found;
    }

    /** Whether the first rows alone leave more than all may. */
    private static boolean isRuledOut(Series series, int output, int original, double squares) {
        SimpleRegression line = new SimpleRegression();
        for (int t = 0; t < series.rows() && !(line.getSumSquaredErrors() > squares); t++) {
            if (!Double.isNaN(series.outputs[t][output] + series.outputs[t][original])) {
                line.addData(series.outputs[t][original], series.outputs[t][output]);
            }
        }
        return line.getSumSquaredErrors() > squares;
    }

    /** A duplicate that was measured where its original was not has something to teach, and so is none. */
    private static Optional<Line> line(List<Series> data, int output, int original, double tolerance) {
        SimpleRegression line = new SimpleRegression();
        long alone = 0;
        for (Series series : data) {
            for (double[] row : series.outputs) {
                if (!Double.isNaN(row[output]) && !Double.isNaN(row[original])) {
                    line.addData(row[original], row[output]);
                } else if (!Double.isNaN(row[output])) {
                    alone++;
                }
            }
        }
        return line.getN() >= Math.max(FEWEST_ROWS, alone) && line.getMeanSquareError() < tolerance
                ? Optional.of(new Line(original, line.getSlope(), line.getIntercept()))
                : Optional.empty();
    }

    private int[] kept() {
        return IntStream.range(0, columns.outputs().size())
                .filter(o -> !lines.containsKey(o))
                .toArray();
    }

    /** The columns that train. */
    public Columns columns() {
        return new Columns(
                columns.inputs(),
                Arrays.stream(kept()).mapToObj(columns.outputs()::get).toList());
    }

    /** Their scaling. */
    public Scaling scaling() {
        return new Scaling(
                scaling.inputs(),
                Arrays.stream(kept()).mapToObj(scaling.outputs()::get).toList());
    }

    /** A recording with those columns alone. */
    public Recording without(Recording recording) {
        return lines.isEmpty()
                ? recording
                : Recording.ofColumns(
                                columns(),
                                IntStream.range(0, columns.inputs().size())
                                        .mapToObj(recording::inputColumn)
                                        .toArray(double[][]::new),
                                Arrays.stream(kept())
                                        .mapToObj(recording::outputColumn)
                                        .toArray(double[][]::new))
                        .withModes(recording.modes())
                        .named(recording.name());
    }

    /** A sentence on each duplicate. */
    public List<String> warnings() {
        return lines.entrySet().stream()
                .map(entry -> "output '" + columns.outputs().get(entry.getKey()) + "' repeats '"
                        + columns.outputs().get(entry.getValue().original())
                        + "', so it counts only where that is missing")
                .toList();
    }

    /** A model of the columns that train, whose output networks have this architecture, as one of all columns. */
    public SwitchingModel restored(SwitchingModel model, Architecture architecture) {
        if (lines.isEmpty()) {
            return model;
        }
        Network shape = architecture.network(
                model.states() + columns.inputs().size(), columns.outputs().size());
        Map<Integer, Integer> originals = new TreeMap<>();
        lines.forEach((output, line) -> originals.put(output, line.original()));
        return SwitchingModel.builder(columns)
                .scaling(scaling)
                .modes(model.modes().stream().map(mode -> restored(mode, shape)).toList())
                .transitions(model.transitions())
                .initialState(model.initialState())
                .window(model.window())
                .freeRunNoise(model.freeRunNoise())
                .outlierThreshold(model.outlierThreshold())
                .degreesOfFreedom(model.degreesOfFreedom())
                .duplicates(originals)
                .build();
    }

    /** Rows of the columns that train, as rows of all columns. */
    public List<Series> restored(List<Series> data) {
        return lines.isEmpty()
                ? data
                : data.stream()
                        .map(series -> new Series(
                                series.inputs,
                                Arrays.stream(series.outputs)
                                        .map(this::restored)
                                        .toArray(double[][]::new),
                                series.known))
                        .toList();
    }

    private double[] restored(double[] row) {
        int[] kept = kept();
        return IntStream.range(0, columns.outputs().size())
                .mapToObj(o -> lines.getOrDefault(o, new Line(o, 1, 0)))
                .mapToDouble(line -> line.slope() * row[ArrayUtils.indexOf(kept, line.original())] + line.intercept())
                .toArray();
    }

    private Mode restored(Mode mode, Network shape) {
        int[] kept = kept();
        int[] sources = new int[shape.outputSize()];
        double[] slopes = new double[sources.length];
        double[] intercepts = new double[sources.length];
        double[] noise = new double[sources.length];
        for (int o = 0; o < sources.length; o++) {
            Line line = lines.getOrDefault(o, new Line(o, 1, 0));
            sources[o] = ArrayUtils.indexOf(kept, line.original());
            slopes[o] = line.slope();
            intercepts[o] = line.intercept();
            double gain = line.slope()
                    * scaling.outputs().get(o).spread()
                    / scaling.outputs().get(line.original()).spread();
            noise[o] = gain * gain * mode.measurementNoise()[sources[o]];
        }
        return Mode.of(
                        mode.stateMap(),
                        ModeMap.of(Layers.withOutputs(mode.outputNetwork(), shape, sources, slopes, intercepts)))
                .withNoise(mode.processNoise(), noise);
    }
}

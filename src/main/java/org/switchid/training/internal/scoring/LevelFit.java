package org.switchid.training.internal.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.novelty.Channels;
import org.switchid.inference.internal.novelty.Levels;
import org.switchid.training.internal.regression.NormalEquations;

/** The regressions behind the {@link Channels}: each mode's levels, and the relations between them. */
final class LevelFit {

    /** So many rows' worth of belief that a slope is 0. */
    private static final double RIDGE = 1;

    /** Of each output's variance. It leaves twins their difference, and keeps exact copies solvable. */
    private static final double RELATION_RIDGE = 1e-6;

    /** Intercepts get next to none of the ridge. */
    private static final double FREE_INTERCEPT = 1e3;

    final double[][] weights;
    final double[][] relations;

    private final double settling;
    private final int inputs;
    private final int outputs;

    /** @param learns whether a row counts, by its number among those of all traces */
    LevelFit(List<Trace> traces, int modes, double settling, IntPredicate learns) {
        this.settling = settling;
        inputs = traces.get(0).inputs()[0].length;
        outputs = traces.get(0).outputs()[0].length;
        weights = levels(traces, modes, learns);
        relations = new double[outputs][outputs];
        relate(traces, learns);
    }

    Channels channels() {
        return new Channels(inputs, weights, relations, settling);
    }

    /** A missing output counts with its last value, so that all outputs share one system of equations. */
    private double[][] levels(List<Trace> traces, int modes, IntPredicate learns) {
        int size = Levels.size(inputs);
        NormalEquations[] equations =
                Stream.generate(() -> new NormalEquations(size)).limit(modes).toArray(NormalEquations[]::new);
        double[][][] sides = new double[modes][outputs][size];
        int row = 0;
        for (Trace trace : traces) {
            Levels levels = new Levels(inputs);
            levels.regressors[size - 1] = FREE_INTERCEPT;
            double[] held = new double[outputs];
            for (int t = 0; t < trace.rows(); t++) {
                levels.add(trace.inputs()[t]);
                double[] output = trace.outputs()[t];
                Arrays.setAll(held, o -> Double.isNaN(output[o]) ? held[o] : output[o]);
                if (learns.test(row++) && t >= settling && Vectors.anyMeasured(output)) {
                    equations[trace.modes()[t]].add(1, levels.regressors);
                    for (int o = 0; o < outputs; o++) {
                        Vectors.addScaled(sides[trace.modes()[t]][o], held[o], levels.regressors);
                    }
                }
            }
        }
        double[][] solved = IntStream.range(0, modes)
                .mapToObj(mode -> equations[mode].solve(RIDGE, sides[mode]).orElse(new double[outputs][size]))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        Arrays.stream(solved).forEach(one -> one[size - 1] *= FREE_INTERCEPT);
        return solved;
    }

    /** A row of the precision, over its diagonal, leaves what the other outputs do not explain. */
    private void relate(List<Trace> traces, IntPredicate learns) {
        NormalEquations products = new NormalEquations(outputs);
        Channels channels = channels();
        int first = 0;
        for (Trace trace : traces) {
            int offset = first;
            trace.replay(channels, t -> {
                if (learns.test(offset + t) && Vectors.allFinite(channels.values[Channels.LEVEL])) {
                    products.add(1, channels.values[Channels.LEVEL]);
                }
            });
            first += trace.rows();
        }
        double[][] units = new double[outputs][outputs];
        IntStream.range(0, outputs).forEach(o -> units[o][o] = 1);
        double[][] precision = products.solve(RELATION_RIDGE * first, units).orElse(units);
        for (int o = 0; o < outputs; o++) {
            Vectors.addScaled(relations[o], 1 / precision[o][o], precision[o]);
        }
    }
}

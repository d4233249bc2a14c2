package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.training.ModesBy;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;

/** The views in which segmentations are sought and judged, and the merit that they give a path. */
final class Views {
    /** The distance of the view that looks several rows ahead, in which slow differences outweigh a sensor's noise. */
    private static final int AHEAD = 4;

    /** With more outputs, a few features explain nothing. */
    private static final int MOST_BENT_OUTPUTS = 3;

    /** Added to every path's switches, so that one switch is not thought far better than five. */
    static final double SPARE_SWITCHES = 20;

    final RegressionTable levels;
    final RegressionTable oneLag;

    /** The first two are where every start begins. */
    final List<View> all = new ArrayList<>();

    private final List<Series> data;
    private final double[] noiseFloors;
    private final int modes;
    private final ModesBy modesBy;
    private final int dwell;
    private final Optional<View> ahead;

    Views(List<Series> data, double[] noiseFloors, int modes, ModesBy hint, int dwell, Labels labels) {
        this.dwell = dwell;
        this.data = data;
        this.noiseFloors = noiseFloors;
        this.modes = modes;
        levels = new RegressionTable(Design.ofOrder(0), data, noiseFloors);
        oneLag = new RegressionTable(Design.ofOrder(1), data, noiseFloors);
        // Labelled rows that plain levels tell apart say as much as the hint would.
        modesBy = hint == ModesBy.AUTO && labels.lieApart(new View(levels, Tying.OFFSET, modes)) ? ModesBy.LEVEL : hint;
        // Among many signals, further lags and bends cost much and show little.
        boolean few = Design.longestOrder(Integer.MAX_VALUE, levels.inputs + levels.outputs) > 0;
        boolean lagged = modesBy == ModesBy.AUTO || modesBy == ModesBy.DYNAMICS;
        RegressionTable longest = new RegressionTable(
                Design.ofOrder(
                        Math.max(1, Math.min(4, Design.longestOrder(levels.size, levels.inputs + levels.outputs)))),
                data,
                noiseFloors);
        if (modesBy == ModesBy.LEVEL) {
            // With noise of their own, the modes would rather be "quiet" and "noisy".
            add(levels, Tying.COEFFICIENTS);
            add(levels, Tying.OFFSET);
        } else if (modesBy == ModesBy.NOISE) {
            add(longest, Tying.NOISE);
        } else {
            if (modesBy == ModesBy.AUTO) {
                add(levels, Tying.FREE);
            }
            add(oneLag, Tying.FREE);
            if (few) {
                add(
                        new RegressionTable(Design.ofOrder(longest.design.reach() > 3 ? 3 : 2), data, noiseFloors),
                        Tying.FREE);
            }
            add(longest, Tying.OFFSET);
            if (modesBy == ModesBy.AUTO) {
                add(oneLag, Tying.NOISE);
            }
            if (few && levels.outputs <= MOST_BENT_OUTPUTS) {
                add(new RegressionTable(Design.bent(levels.inputs, levels.outputs), data, noiseFloors), Tying.FREE);
            }
        }
        ahead = lagged
                ? Optional.of(
                        add(new RegressionTable(new Design(List.of(AHEAD), 0), data, noiseFloors), Tying.COEFFICIENTS))
                : Optional.empty();
    }

    private View add(RegressionTable table, Tying tying) {
        View view = new View(table, tying, modes);
        all.add(view);
        return view;
    }

    /** The first two views of one output alone. */
    List<View> ofOutput(int output) {
        List<Series> alone = data.stream()
                .map(series -> new Series(
                        series.inputs,
                        Arrays.stream(series.outputs)
                                .map(row -> new double[] {row[output]})
                                .toArray(double[][]::new),
                        series.known))
                .toList();
        return all.stream()
                .limit(2)
                .map(view -> new View(
                        new RegressionTable(view.table.design, alone, new double[] {noiseFloors[output]}),
                        view.tying,
                        modes))
                .toList();
    }

    /** The view in which a path explains the rows best. */
    View best(int[] path) {
        return all.get(Vectors.argMax(all.stream()
                .mapToDouble(view -> view.baseline + view.gain(path))
                .toArray()));
    }

    /**
     * Judges a path. Its gain is how much better its best view explains the rows than one mode does in any view, less what
     * the path itself costs to describe. The likeliest path often follows something that nobody means, such as the ticks of a
     * rounded sensor. So the merit adds what the modes tell of the mean of rows farther ahead, and prefers few switches to many.
     * A path without any gain keeps half of it.
     */
    Segmentation judge(int[] path, double switchCost) {
        List<View> strongestFirst = all.stream()
                .sorted(Comparator.comparingDouble(view -> -view.baseline))
                .toList();
        double baseline = strongestFirst.get(0).baseline;
        double best = Double.NEGATIVE_INFINITY;
        double farther = 0;
        for (View view : strongestFirst) {
            if (ahead.filter(view::equals).isPresent()) {
                // Each row's noise is in that many errors.
                farther = Math.max(0, view.gain(path)) / AHEAD;
            } else {
                // A user who says that the dynamics differ has vouched for them, so no richer view explains them away.
                double handicap = modesBy == ModesBy.AUTO ? baseline - view.baseline : 0;
                best = Math.max(best, view.gainIfAbove(path, best + handicap) - handicap);
            }
        }
        if (modesBy == ModesBy.AUTO) {
            best = Math.max(best, evidenceAboutLevels(path) - baseline);
        }
        double cost = Paths.cost(levels, modes, path);
        // Nobody prefers stays that are far longer than they said.
        double switches = Math.max(levels.switches(path), dwell > 1 ? 0.5 * levels.size / dwell : 0);
        double merit = (best + farther - cost) / Math.cbrt(switches + SPARE_SWITCHES);
        return new Segmentation(path, switchCost, best - cost, best < cost && merit > 0 ? merit / 2 : merit);
    }

    /**
     * Hamilton's model: each mode has its level, about which all share one autoregression. To a regression on the outputs
     * themselves, a step between levels in slow noise is only an outlier.
     */
    private double evidenceAboutLevels(int[] path) {
        SwitchingRegression offsets =
                new SwitchingRegression(levels, modes, Tying.OFFSET, Double.POSITIVE_INFINITY, 0, path);
        double[][][] coefficients = IntStream.range(0, modes)
                .mapToObj(offsets.regressions::coefficients)
                .toArray(double[][][]::new);
        List<Series> centred = new ArrayList<>();
        int row = 0;
        for (Series series : data) {
            double[][] outputs = Vectors.copy(series.outputs);
            for (double[] values : outputs) {
                double[][] own = coefficients[path[row++]];
                Arrays.setAll(values, o -> values[o] - own[o][0]);
            }
            centred.add(new Series(series.inputs, outputs, series.known));
        }
        int[] single = new int[levels.size];
        return new SwitchingRegression(
                                new RegressionTable(oneLag.design, centred, noiseFloors),
                                1,
                                Tying.FREE,
                                ModeRegressions.USUAL_FREEDOM,
                                0,
                                single)
                        .reweighted(View.REWEIGHTINGS)
                        .evidence(single)
                - 0.5 * (modes - 1) * levels.outputs * Math.log(levels.size);
    }
}

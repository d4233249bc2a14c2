package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.novelty.Leverage;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.regression.Moments;
import org.switchid.training.internal.sampling.Sample;

/** Measures what is usual for the tests of novelty, on rows that were held out. No test is made keener than its ideal. */
public final class NoveltyCalibration {
    /** All but this share of the jumps count as usual, so that one that comes with every switch is no alarm. */
    private static final double RARE_JUMP = 0.002;

    /** The Gaussian's quantile for that share. */
    private static final double RARE_GAUSSIAN = 3.09;

    private final NoveltyScale ideal;
    private final int outputs;

    /** The tests' values in each row, {@code [test][output]}. */
    private final List<double[][]> rows = new ArrayList<>();

    private NoveltyCalibration(int outputs, List<Series> data) {
        this.outputs = outputs;
        ideal = NoveltyScale.ideal(outputs, directions(data));
    }

    /** The model with its scale, if any fold has rows to judge by. */
    public static SwitchingModel of(SwitchingModel model, List<Series> data, List<Fold> folds) {
        NoveltyCalibration calibration =
                new NoveltyCalibration(model.columns().outputs().size(), data);
        folds.forEach(calibration::collect);
        return calibration.rows.size() < 2 * NoveltyDetector.ROWS
                ? model
                : calibration.scale().savedIn(model);
    }

    private static double[][] directions(List<Series> data) {
        int inputs = data.get(0).inputs[0].length;
        double[] signals = new double[inputs + data.get(0).outputs[0].length];
        Moments moments = new Moments(signals.length);
        for (Series series : Sample.representative(data)) {
            for (int t = 0; t < series.rows(); t++) {
                Vectors.copyInto(series.inputs[t], signals);
                for (int o = 0; o < signals.length - inputs; o++) {
                    signals[inputs + o] =
                            Double.isNaN(series.outputs[t][o]) ? signals[inputs + o] : series.outputs[t][o];
                }
                moments.add(signals);
            }
        }
        Gaussian spread = new Gaussian(signals.length);
        moments.about(moments.mean(), spread);
        return Leverage.directions(spread, Series.rows(data));
    }

    private void collect(Fold fold) {
        NoveltyDetector detector =
                new NoveltyDetector(fold.model(), NoveltyScale.ideal(outputs, directions(fold.seen())));
        ModeFilter filter = new ModeFilter(Dynamics.pruned(fold.model()));
        for (Series series : Sample.representative(fold.unseen())) {
            filter.reset();
            detector.reset();
            try {
                for (int t = 0; t < series.rows(); t++) {
                    filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
                    detector.observe(filter, series.inputs[t], series.outputs[t], series.outputs[t]);
                    if (t >= NoveltyDetector.ROWS && Vectors.anyMeasured(series.outputs[t])) {
                        detector.judge();
                        rows.add(Vectors.copy(detector.values));
                    }
                }
            } catch (DivergenceException e) {
                // The rows so far still count.
            }
        }
    }

    private NoveltyScale scale() {
        double[][] centres = Vectors.copy(ideal.centres());
        double[][] spreads = Vectors.copy(ideal.spreads());
        for (int o = 0; o < outputs; o++) {
            centres[NoveltyDetector.SCATTER][o] = Arrays.stream(values(NoveltyDetector.SCATTER, o))
                    .average()
                    .orElse(centres[NoveltyDetector.SCATTER][o]);
            for (int test = 0; test < NoveltyDetector.TESTS; test++) {
                spreads[test][o] = Math.max(spreads[test][o], spread(test, values(test, o), centres[test][o]));
            }
        }
        NoveltyScale tests = new NoveltyScale(centres, spreads, ideal.directions(), ideal.level(), ideal.decade());
        double[] worst =
                rows.stream().mapToDouble(row -> worstSquare(tests, row)).toArray();
        double level = quantile(worst, 0.9);
        return new NoveltyScale(
                centres,
                spreads,
                ideal.directions(),
                Math.max(1, level),
                Math.max(ideal.decade(), decade(worst, level)));
    }

    /** The tail's slope as far out as two windows of rows still lie beyond; 0 if the rows are too few to show it. */
    private static double decade(double[] worst, double level) {
        double share = Math.max(0.01, 2.0 * NoveltyDetector.ROWS / worst.length);
        return share > 0.05 ? 0 : (quantile(worst, 1 - share) - level) / Math.log10(0.1 / share);
    }

    private double[] values(int test, int output) {
        return rows.stream()
                .mapToDouble(row -> row[test][output])
                .filter(Double::isFinite)
                .toArray();
    }

    private static double spread(int test, double[] values, double centre) {
        return test == NoveltyDetector.JUMP
                ? spreadOfRare(values)
                : Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - centre) * (value - centre))
                        .average()
                        .orElse(0));
    }

    /** The standard deviation of a Gaussian whose rare values are as large as those of these. */
    static double spreadOfRare(double[] values) {
        return values.length == 0
                ? 0
                : new Percentile()
                                .withEstimationType(Percentile.EstimationType.R_3)
                                .evaluate(Arrays.stream(values).map(Math::abs).toArray(), 100 * (1 - RARE_JUMP))
                        / RARE_GAUSSIAN;
    }

    private double worstSquare(NoveltyScale scale, double[][] row) {
        return IntStream.range(0, NoveltyDetector.TESTS * outputs)
                .mapToDouble(i -> scale.square(i / outputs, i % outputs, row[i / outputs][i % outputs]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static double quantile(double[] values, double level) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (level * (sorted.length - 1))];
    }
}

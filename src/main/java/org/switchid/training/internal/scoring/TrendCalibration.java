package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.novelty.Channels;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.inference.internal.novelty.TrendScale;
import org.switchid.inference.internal.novelty.Trends;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.TimeScale;

/**
 * Measures what is usual for the {@link Trends}. Each quarter of the rows is judged by the levels and relations of the others. A
 * signal that wanders has shown few independent values, and so must go far before it is strange.
 */
public final class TrendCalibration {

    private static final int FOLDS = 4;

    /** The channels of about so many outputs and rows are measured. */
    private static final int CELLS = 200_000;

    /** With fewer recordings nothing is known of how they differ. */
    private static final int FLEET = 5;

    /** The independent values that the mean, the spread and their own count cost. */
    private static final double SPENT = 4;

    /** However many rows there are, no plant's tails are taken for lighter than those of Student's t with this. */
    private static final double MOST_FREEDOM = 20;

    /** Errors may grow by this factor on new rows, and on another machine of a fleet, without a fault. */
    private static final double USUAL_GROWTH = 1.2;

    /** Of an output's spread: less than this is rounding. */
    private static final double LEAST_UNIT = 1e-4;

    /** A patience that never runs out. */
    private static final double ENDLESS = 1e30;

    private final List<Trace> traces;
    private final double settling;
    private final int rows;
    private final int outputs;

    /** Held out, {@code [channel][output][row]}. */
    private final float[][][] values;

    private final double[][] centres;
    private final double[][] units;
    private final double[][] spreads;
    private final double[][] freedoms;

    private TrendCalibration(List<Trace> traces, int outputs, double settling) {
        this.settling = settling;
        this.traces = traces;
        this.outputs = outputs;
        rows = traces.stream().mapToInt(Trace::rows).sum();
        values = new float[Channels.COUNT][outputs][rows];
        centres = new double[Channels.COUNT][outputs];
        units = new double[Channels.COUNT][outputs];
        spreads = new double[Channels.COUNT * Trends.SPANS][outputs];
        freedoms = new double[Channels.COUNT * Trends.SPANS][outputs];
    }

    /** The model with its scale, if it has one for the fast tests and can be run on its training data. */
    public static SwitchingModel of(SwitchingModel model, Dataset data, Goal goal) {
        Optional<NoveltyScale> fast = NoveltyScale.saved(model);
        int outputs = model.columns().outputs().size();
        List<Series> rows = Sample.of(
                data.recordings().stream()
                        .map(one -> ScaledRows.of(model, one).series())
                        .toList(),
                Math.max(Sample.SMALL, Math.min(4 * Sample.LARGE, CELLS / outputs)));
        Dynamics dynamics = Dynamics.pruned(model);
        try {
            return fast.isEmpty()
                    ? model
                    : new TrendCalibration(
                                    rows.stream()
                                            .map(series -> Trace.of(model, dynamics, series))
                                            .toList(),
                                    outputs,
                                    settling(rows))
                            .scale(dynamics.modes, fast.get(), data, goal)
                            .savedIn(model);
        } catch (DivergenceException e) {
            return model;
        }
    }

    /** Three of the plant's time scales beyond the first window, but no more than a quarter of a usual recording. */
    private static double settling(List<Series> data) {
        return data.get(0).inputs[0].length == 0
                ? 0
                : Math.floor(Math.min(
                        NoveltyDetector.ROWS + 3 * TimeScale.of(data), Series.rows(data) / (4.0 * data.size())));
    }

    private TrendScale scale(int modes, NoveltyScale fast, Dataset data, Goal goal) {
        IntStream.range(0, FOLDS).forEach(fold -> holdOut(modes, fold));
        for (int o = 0; o < outputs; o++) {
            for (int channel = 0; channel < Channels.COUNT; channel++) {
                measure(channel, o);
                // The fast tests have the innovations' shortest span.
                int off = channel < Channels.LEVEL ? 1 : 0;
                if ((channel == Channels.OWN_LEVEL && data.recordings().size() < FLEET)
                        || (channel == Channels.RELATION && outputs == 1)) {
                    off = Trends.SPANS;
                }
                for (int span = 0; span < off; span++) {
                    freedoms[channel * Trends.SPANS + span][o] = 0;
                }
            }
            // The model has seen these rows. The fast test of scatter knows how large its errors are on others.
            centres[Channels.SIZE][o] =
                    USUAL_GROWTH * Math.max(centres[Channels.SIZE][o], Math.sqrt(2 / Math.PI) * fast.heldOutStd(o));
        }
        LevelFit fit = new LevelFit(traces, modes, settling, row -> true);
        return new TrendScale(
                fit.weights, fit.relations, centres, units, spreads, freedoms, patience(data, goal), settling);
    }

    private int fold(int row) {
        return (int) ((long) FOLDS * row / rows);
    }

    private void holdOut(int modes, int fold) {
        Channels channels = new LevelFit(traces, modes, settling, row -> fold(row) != fold).channels();
        int first = 0;
        for (Trace trace : traces) {
            int offset = first;
            first += trace.rows();
            if (fold(offset) <= fold && fold(first - 1) >= fold) {
                trace.replay(channels, t -> {
                    for (int channel = 0; fold(offset + t) == fold && channel < Channels.COUNT; channel++) {
                        for (int o = 0; o < outputs; o++) {
                            values[channel][o][offset + t] = (float) channels.values[channel][o];
                        }
                    }
                });
            }
        }
    }

    private void measure(int channel, int output) {
        float[] own = values[channel][output];
        double centre = channel == Channels.SIZE
                ? IntStream.range(0, rows)
                        .mapToDouble(t -> own[t])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0)
                : 0;
        double[] centred = IntStream.range(0, rows)
                .mapToDouble(t -> own[t] - centre)
                .filter(Double::isFinite)
                .toArray();
        centres[channel][output] = centre;
        units[channel][output] = Math.max(LEAST_UNIT, rootMeanSquare(centred));
        for (int span = 0; span < Trends.SPANS; span++) {
            double rate = Trends.rate(span);
            List<double[]> means = runningMeans(own, centre, units[channel][output], rate);
            double[] all = means.stream().flatMapToDouble(Arrays::stream).toArray();
            int test = channel * Trends.SPANS + span;
            // No test is keener than it would be on independent rows.
            spreads[test][output] = Math.max(
                    Math.sqrt(rate / (2 - rate)), Math.max(rootMeanSquare(all), NoveltyCalibration.spreadOfRare(all)));
            double length = means.stream()
                            .mapToDouble(one -> (double) one.length * one.length)
                            .sum()
                    / Math.max(1, all.length);
            freedoms[test][output] = length * rate < 2
                    ? 0
                    : Math.max(0, Math.min(MOST_FREEDOM, all.length / memory(means, rate) - SPENT));
        }
    }

    private List<double[]> runningMeans(float[] own, double centre, double unit, double rate) {
        List<double[]> means = new ArrayList<>();
        int row = 0;
        for (Trace trace : traces) {
            double[] one = new double[trace.rows()];
            int count = 0;
            double mean = 0;
            for (int t = 0; t < one.length; t++, row++) {
                if (Float.isFinite(own[row])) {
                    mean += rate * ((own[row] - centre) / unit - mean);
                    one[count++] = mean;
                }
            }
            means.add(Arrays.copyOf(one, count));
        }
        return means;
    }

    /** The rows that make one independent square: the sum of the squared autocorrelations, up to the first that has faded. */
    private static double memory(List<double[]> means, double rate) {
        int stride = (int) (0.5 / rate);
        double variance = covariance(means, 0, stride);
        double sum = stride;
        for (int lag = stride; ; lag += Math.max(stride, lag / 4)) {
            double correlation = covariance(means, lag, stride) / variance;
            if (!(correlation > 0.2)) {
                return Math.max(sum, 1 / rate);
            }
            sum += 2 * Math.max(stride, lag / 4.0) * correlation * correlation;
        }
    }

    private static double covariance(List<double[]> means, int lag, int stride) {
        double sum = 0;
        for (double[] one : means) {
            for (int t = lag; t < one.length; t += stride) {
                sum += one[t] * one[t - lag];
            }
        }
        return sum;
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dotAt(values, values, 0) / Math.max(1, values.length));
    }

    /** Three times the longest run that the data have, and a few rows more. A sensor's outputs are missing whenever it is in use. */
    private double[][] patience(Dataset data, Goal goal) {
        double[][] longest = new double[2][outputs];
        for (Recording recording : data.recordings()) {
            for (int o = 0; o < outputs; o++) {
                double last = Double.NaN;
                int stuck = 0;
                int missing = 0;
                for (double value : recording.outputColumn(o)) {
                    missing = Double.isNaN(value) ? missing + 1 : 0;
                    if (missing == 0) {
                        stuck = value == last ? stuck + 1 : 0;
                        last = value;
                    }
                    longest[Trends.STUCK][o] = Math.max(
                            longest[Trends.STUCK][o], stuck > 0 && stuck == recording.rows() - 1 ? ENDLESS : stuck);
                    longest[Trends.MISSING][o] =
                            Math.max(longest[Trends.MISSING][o], goal == Goal.SENSOR ? ENDLESS : missing);
                }
            }
        }
        return Arrays.stream(longest)
                .map(row -> Arrays.stream(row).map(run -> 3 * run + 6).toArray())
                .toArray(double[][]::new);
    }
}

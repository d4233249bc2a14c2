package org.switchid.training.internal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.sampling.Split;

/** Data split for a search, and a model's score on blocks of the held-out part. Thread-safe. */
public final class HeldOut {
    /** The number of blocks that a score has. */
    public static final int BLOCKS = 10;

    /** Up to this many measured rows, one split is too little to choose by. */
    private static final int SHORT = 5000;

    private static final int MOST_FOLDS = 3;
    private static final int FEWEST_ROWS = 30;

    private final TrainingSettings settings;
    private final Dataset training;
    private final Scaling scaling;
    /** Recordings up to their last held-out row, with no mode known. */
    private final List<Series> runs = new ArrayList<>();
    /** The first held-out row of each. */
    private final List<Integer> cuts = new ArrayList<>();

    private final List<Series> tails = new ArrayList<>();

    /** The held-out rows of one recording: from the first up to, but without, the second. */
    private record Span(int from, int to) {}

    private HeldOut(Dataset data, List<Series> all, List<Span> spans, Scaling scaling, TrainingSettings settings) {
        this.settings = settings;
        this.scaling = scaling;
        List<Recording> kept = new ArrayList<>();
        for (int r = 0; r < all.size(); r++) {
            Recording recording = data.recordings().get(r);
            Span span = spans.get(r);
            if (span.from() > 0) {
                kept.add(recording.slice(0, span.from()));
            }
            if (span.to() < recording.rows()) {
                kept.add(recording.slice(span.to(), recording.rows()));
            }
            if (span.from() < span.to()) {
                runs.add(all.get(r).slice(0, span.to()));
                cuts.add(span.from());
                tails.add(all.get(r).slice(span.from(), span.to()));
            }
        }
        training = new Dataset(kept);
    }

    /** Splits that each hold out about this share of the rows: first the last rows, and on short data also those before them. */
    public static List<HeldOut> folds(Dataset data, TrainingSettings settings, double share) {
        Scaling scaling = Scaling.standardising(data);
        List<Series> raw = Series.inMode(
                data.recordings().stream().map(run -> Series.of(run, scaling)).toList(), Recording.UNKNOWN_MODE);
        List<Series> all = settings.outlierThreshold() > 0 ? Outliers.withoutSpikes(raw) : raw;
        Split last = Split.of(all, share);
        long rows = Split.measuredRows(all);
        Checks.require(
                !last.heldOut().isEmpty(),
                "a search must hold out 30 measured rows or more, but the share %s of %d rows is fewer",
                share,
                rows);
        int count = rows > SHORT ? 1 : Math.min(MOST_FOLDS, (int) (1 / share));
        List<HeldOut> folds = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            HeldOut split = new HeldOut(data, all, spans(last, fold), scaling, settings);
            if (fold == 0 || Split.measuredRows(split.tails) >= FEWEST_ROWS) {
                folds.add(split);
            }
        }
        return List.copyOf(folds);
    }

    /** The rows that the last split holds out, moved back by their own length for each fold. */
    private static List<Span> spans(Split last, int fold) {
        int heads = last.training().size();
        int whole = last.all().size() - heads;
        List<Span> spans = new ArrayList<>();
        for (int r = 0; r < last.all().size(); r++) {
            int rows = last.all().get(r).rows();
            if (whole > 0) {
                int moved = r + fold * whole;
                spans.add(new Span(moved >= heads && moved < heads + whole ? 0 : rows, rows));
            } else {
                int length = rows - last.training().get(r).rows();
                int to = Math.max(0, rows - fold * length);
                // A few rows before a fold would be a recording too short to learn from.
                spans.add(new Span(fold > 0 && length > 0 && to - length < FEWEST_ROWS ? 0 : to - length, to));
            }
        }
        return spans;
    }

    /** The rows that are not held out. */
    public Dataset training() {
        return training;
    }

    /**
     * Scores of blocks of rows, whose mean is the whole score.
     *
     * @throws DivergenceException if the model diverges
     */
    public double[] parts(SwitchingModel model) {
        // One threshold for all, or the likelihoods' tails would differ.
        Dynamics dynamics = Dynamics.of(
                model.toBuilder().outlierThreshold(settings.outlierThreshold()).build());
        return settings.goal() == Goal.PREDICTION
                ? likelihoods(dynamics, model.scaling())
                : freeRunErrors(dynamics, model.scaling());
    }

    private double[] likelihoods(Dynamics dynamics, Scaling own) {
        ModeFilter filter = new ModeFilter(dynamics);
        DoubleStream.Builder densities = DoubleStream.builder();
        for (int r = 0; r < runs.size(); r++) {
            Series run = runs.get(r).rescaled(scaling, own);
            filter.reset();
            for (int t = 0; t < run.rows(); t++) {
                double density = filter.step(run.inputs[t], run.outputs[t], run.known[t]);
                if (t >= cuts.get(r) && Vectors.anyMeasured(run.outputs[t])) {
                    densities.add(density);
                }
            }
        }
        double logSpread = logSpread(dynamics, own) / Split.measuredRows(tails);
        return Arrays.stream(blockMeans(densities.build().toArray()))
                .map(mean -> mean - logSpread)
                .toArray();
    }

    /** What the log-density loses in the user's units. An output that only repeats another has no density of its own. */
    private double logSpread(Dynamics dynamics, Scaling own) {
        double sum = 0;
        for (Series tail : tails) {
            for (double[] row : tail.outputs) {
                for (int o = 0; o < row.length; o++) {
                    if (!Double.isNaN(row[o]) && !dynamics.isRedundant(o, row)) {
                        sum += Math.log(own.outputs().get(o).spread());
                    }
                }
            }
        }
        return sum;
    }

    private double[] freeRunErrors(Dynamics dynamics, Scaling own) {
        double[] blocks = blockMeans(new FreeRunError(
                        settings.goal(),
                        tails.stream().map(tail -> tail.rescaled(scaling, own)).toList())
                .squaredErrors(dynamics));
        double mean = StatUtils.mean(blocks) + Double.MIN_NORMAL;
        // The score -log(mean) / 2, linearised about the mean.
        return Arrays.stream(blocks)
                .map(block -> -0.5 * (Math.log(mean) + block / mean - 1))
                .toArray();
    }

    /** Sums over equal blocks, scaled so that their mean is that of the values. */
    private static double[] blockMeans(double[] values) {
        double[] means = new double[BLOCKS];
        for (int i = 0; i < values.length; i++) {
            means[(int) ((long) i * BLOCKS / values.length)] += values[i] * BLOCKS / values.length;
        }
        return means;
    }
}

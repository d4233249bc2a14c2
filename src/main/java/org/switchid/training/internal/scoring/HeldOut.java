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
    private static final int BLOCKS = 10;

    private final TrainingSettings settings;
    private final Dataset training;
    private final Scaling scaling;
    /** Whole recordings, with no mode known. */
    private final List<Series> runs = new ArrayList<>();
    /** The first held-out row of each. */
    private final List<Integer> cuts = new ArrayList<>();

    private final List<Series> tails = new ArrayList<>();

    /** Holds out about this share of the rows. */
    public HeldOut(Dataset data, TrainingSettings settings, double share) {
        this.settings = settings;
        scaling = Scaling.standardising(data);
        List<Series> all = Series.inMode(
                data.recordings().stream().map(run -> Series.of(run, scaling)).toList(), Recording.UNKNOWN_MODE);
        all = settings.outlierThreshold() > 0 ? Outliers.withoutSpikes(all) : all;
        List<Series> heads = Split.of(all, share).training();
        List<Recording> kept = new ArrayList<>();
        for (int r = 0; r < all.size(); r++) {
            int cut = r < heads.size() ? heads.get(r).rows() : 0;
            if (cut > 0) {
                kept.add(data.recordings().get(r).slice(0, cut));
            }
            if (cut < all.get(r).rows()) {
                runs.add(all.get(r));
                cuts.add(cut);
                tails.add(all.get(r).slice(cut, all.get(r).rows()));
            }
        }
        Checks.require(
                !runs.isEmpty(),
                "a search must hold out 30 measured rows or more, but the share %s of %d rows is fewer",
                share,
                Split.measuredRows(all));
        training = new Dataset(kept);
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
        double logSpread = Series.logSpread(tails, own) / Split.measuredRows(tails);
        return Arrays.stream(blockMeans(densities.build().toArray()))
                .map(mean -> mean - logSpread)
                .toArray();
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

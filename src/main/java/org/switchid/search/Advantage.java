package org.switchid.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.training.Goal;
import org.switchid.training.internal.scoring.HeldOut;

/** By how much one trial beats another on the same blocks of held-out rows, and how sure that is. */
final class Advantage {
    /** A difference of scores that is not worth having, however sure it is. */
    static final double NEGLIGIBLE = 0.02;

    /** The chance that any of the challengers seems clearly better though none is. */
    private static final double RISK = 0.05;

    /** Free runs from several starts score each row about this often, so their blocks repeat each other. */
    private static final int REPEATS = 3;

    private static final int FEWEST_BATCHES = 3;

    private final double[] blocks;
    private final boolean freeRun;

    Advantage(Trial of, Trial over) {
        blocks = MathArrays.ebeSubtract(of.result().parts(), over.result().parts());
        freeRun = of.settings().goal() != Goal.PREDICTION;
    }

    double mean() {
        return StatUtils.mean(blocks);
    }

    /** The advantage in the middle fold, which one lucky or unlucky fit cannot move far. */
    double median() {
        return StatUtils.percentile(batchMeans(Math.min(HeldOut.BLOCKS, blocks.length)), 50);
    }

    /** The largest of the standard errors over blocks, runs of blocks and folds, since errors last and a fold has only one fit. */
    double standardError() {
        return IntStream.of(1, 2, HeldOut.BLOCKS / 2, HeldOut.BLOCKS)
                .filter(length -> length == 1 || blocks.length / length >= FEWEST_BATCHES)
                .mapToDouble(this::standardError)
                .max()
                .orElseThrow();
    }

    private double standardError(int length) {
        double[] means = batchMeans(length);
        int repeats = freeRun && length < HeldOut.BLOCKS ? REPEATS : 1;
        return Math.sqrt(repeats * StatUtils.variance(means) / means.length);
    }

    private double[] batchMeans(int length) {
        double[] means = new double[blocks.length / length];
        Arrays.setAll(means, batch -> StatUtils.mean(blocks, batch * length, length));
        return means;
    }

    /** Whether the luckiest of so many challengers would hardly show it: a one-sided t test with Bonferroni's correction. */
    boolean isClear(int challengers) {
        double critical =
                new TDistribution(blocks.length - 1).inverseCumulativeProbability(1 - RISK / Math.max(1, challengers));
        return mean() > Math.max(NEGLIGIBLE, critical * standardError());
    }
}

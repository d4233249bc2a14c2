package org.switchid.training.internal.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.Selection;

/**
 * Proposes that a mode's chance to end depends on its age. Its stays are log-normal, but for a few that may end at any time, so
 * that a mode which is cut short or overruns is still followed. Held-out stays decide between that and the chain.
 */
public final class Durations {
    /** Stays whose logarithms spread more than this are not regular. */
    private static final double REGULAR = 0.35;

    /** For durations that nobody asked for. Those that were asked for need half as many. */
    private static final int FEWEST_STAYS = 2 * Split.FOLDS;

    /** A stay that lies so many standard deviations from the others is not one of the regular ones. */
    private static final double FAR = 4;

    /** The filter's work for a row grows with the ages that it tells apart. */
    private static final int LONGEST = 4096;

    /** Of the logarithm of a regular stay's rows. */
    private final NormalDistribution regular;

    private final double irregularShare;
    private final double meanStay;

    private Durations(double[] stays) {
        double[] logarithms = Arrays.stream(stays).map(Math::log).toArray();
        double median = StatUtils.percentile(logarithms, 50);
        double halfARow = 0.5 / Math.exp(median);
        // The median of a Gaussian's distances from its middle is 0.67 standard deviations.
        double rough = Math.max(
                2 * halfARow,
                StatUtils.percentile(
                                Arrays.stream(logarithms)
                                        .map(one -> Math.abs(one - median))
                                        .toArray(),
                                50)
                        / 0.67);
        double[] usual = Arrays.stream(logarithms)
                .filter(one -> Math.abs(one - median) <= FAR * rough)
                .toArray();
        regular = new NormalDistribution(
                null,
                StatUtils.mean(usual),
                Math.hypot(halfARow / 2, Math.sqrt(StatUtils.variance(usual) * (1 + 2.0 / usual.length))));
        irregularShare = (stays.length - usual.length + 0.5) / (stays.length + 1);
        meanStay = Math.max(1.01, StatUtils.mean(stays));
    }

    /** The model with the durations that the settings and these paths call for, which may be none. */
    public static SwitchingModel on(SwitchingModel model, List<Series> paths, TrainingSettings settings) {
        Transitions transitions = model.transitions();
        boolean open = settings.durations().isEmpty()
                && settings.start() != Start.RANDOM
                && transitions.gate().isEmpty();
        if (transitions.isBlended() || !(open || settings.durations().orElse(false))) {
            return model;
        }
        double[][] chances = new double[transitions.modes()][];
        for (int mode = 0; mode < chances.length; mode++) {
            double leaving = Math.min(Math.nextDown(1.0), 1 - transitions.matrix()[mode][mode]);
            double[] stays = wholeStays(paths, mode);
            chances[mode] = Optional.of(stays)
                    .filter(any -> leaving > 0 && stays.length >= (open ? FEWEST_STAYS : FEWEST_STAYS / 2))
                    .map(Durations::new)
                    .filter(law -> law.longest() <= LONGEST
                            && (!open || (law.regular.getStandardDeviation() < REGULAR && beatTheChain(stays))))
                    .map(law -> law.endChances(Math.min(leaving, 1 / law.meanStay)))
                    .orElse(new double[] {leaving});
        }
        return Arrays.stream(chances).allMatch(row -> row.length == 1)
                ? model
                : model.toBuilder()
                        .transitions(transitions.withEndChances(chances))
                        .build();
    }

    /** Those that neither begin nor end with a recording. */
    private static double[] wholeStays(List<Series> paths, int mode) {
        DoubleStream.Builder stays = DoubleStream.builder();
        for (Series path : paths) {
            for (int t = 1, first = 0; t < path.rows(); t++) {
                if (path.known[t] != path.known[t - 1]) {
                    if (first > 0 && path.known[first] == mode) {
                        stays.add(t - first);
                    }
                    first = t;
                }
            }
        }
        return stays.build().toArray();
    }

    private static boolean beatTheChain(double[] stays) {
        double[] aged = new double[stays.length];
        double[] chain = new double[stays.length];
        for (int fold = 0; fold < Split.FOLDS; fold++) {
            int from = stays.length * fold / Split.FOLDS;
            int to = stays.length * (fold + 1) / Split.FOLDS;
            Durations law = new Durations(IntStream.range(0, stays.length)
                    .filter(i -> i < from || i >= to)
                    .mapToDouble(i -> stays[i])
                    .toArray());
            double rate = 1 / law.meanStay;
            for (int i = from; i < to; i++) {
                aged[i] = Math.log(
                        Math.max(Double.MIN_NORMAL, law.outlasts(stays[i] - 1, rate) - law.outlasts(stays[i], rate)));
                chain[i] = Math.log(rate) + (stays[i] - 1) * Math.log1p(-rate);
            }
        }
        return Selection.beats(new Score(aged), new Score(chain));
    }

    /** The chance that a stay has more than so many rows, if the irregular ones end at this rate. */
    private double outlasts(double rows, double rate) {
        return (1 - irregularShare) * (rows == 0 ? 1 : 1 - regular.cumulativeProbability(Math.log(rows + 0.5)))
                + irregularShare * Math.pow(1 - rate, rows);
    }

    private double longest() {
        return 1 + Math.ceil(Math.exp(regular.getMean() + FAR * Math.min(REGULAR, regular.getStandardDeviation())));
    }

    /** @param rate no more than the chain's, whose switches may have been made dear against flicker */
    private double[] endChances(double rate) {
        double[] chances = Vectors.filled((int) longest(), 1 / meanStay);
        for (int age = 0; age < chances.length - 1; age++) {
            chances[age] = Math.max(0, Math.min(1 - 1e-9, 1 - outlasts(age + 1, rate) / outlasts(age, rate)));
        }
        return chances;
    }
}
